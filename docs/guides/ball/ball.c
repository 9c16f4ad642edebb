// Draws rows of balls with the blitter and waits for a click. It has three bugs on purpose, which
// ../program.md finds and fixes.
#include <exec/memory.h>
#include <hardware/blit.h>
#include <hardware/cia.h>
#include <hardware/custom.h>
#include <hardware/dmabits.h>
#include <proto/exec.h>
#include <proto/graphics.h>

enum { ROW_BYTES = 40, ROWS = 256, SCREEN_BYTES = ROW_BYTES * ROWS, BALL_SIZE = 16 };

static const UWORD ball[BALL_SIZE] = {
    0x07E0, 0x1FF8, 0x3FFC, 0x73FE, 0x67FE, 0xEFFF, 0xFFFF, 0xFFFF,
    0xFFFF, 0xFFFF, 0xFFFF, 0x7FFE, 0x7FFE, 0x3FFC, 0x1FF8, 0x07E0,
};

static UWORD __chip copper_list[] = {
    0x00E0, 0x0000, 0x00E2, 0x0000,  // BPL1PT, which show() fills in
    0x0100, 0x1200,                  // one plane
    0x0180, 0x0014, 0x0182, 0x0FB3,  // gold on dark blue
    0xA007, 0xFFFE, 0x0180, 0x0036,  // a lighter blue from line $A0
    0xFFFF, 0xFFFE,
};

static void draw_ball(UBYTE *place) {
  WaitBlit();
  custom.bltcon0 = SRCA | DEST | A_TO_D;
  custom.bltcon1 = 0;
  custom.bltafwm = 0xFFFF;
  custom.bltalwm = 0xFFFF;
  custom.bltamod = 0;
  custom.bltdmod = ROW_BYTES - BALL_SIZE / 8;
  custom.bltapt = (APTR)ball;
  custom.bltdpt = place;
  custom.bltsize = BALL_SIZE << HSIZEBITS | 1;
}

static void draw_pyramid(UBYTE *screen) {
  OwnBlitter();
  for (int row = 0; row < 9; row++) {
    UBYTE *first = screen + (48 + row * BALL_SIZE) * ROW_BYTES + 18 - 2 * row;
    for (int i = 0; i <= row; i++) draw_ball(first + 4 * i);
  }
  WaitBlit();
  DisownBlitter();
}

static void show(const UBYTE *screen) {
  copper_list[1] = (ULONG)screen >> 16;
  copper_list[3] = (ULONG)screen;
  LoadView(NULL);
  WaitTOF();
  custom.dmacon = DMAF_SPRITE;
  custom.cop1lc = (ULONG)copper_list;
}

static void restore_display(struct View *view) {
  LoadView(view);
  custom.cop1lc = (ULONG)GfxBase->copinit;
  WaitTOF();
  custom.dmacon = DMAF_SETCLR | DMAF_SPRITE;
}

int main(void) {
  struct View *system_view = GfxBase->ActiView;
  UBYTE *screen = AllocMem(SCREEN_BYTES, MEMF_CHIP | MEMF_CLEAR);

  draw_pyramid(screen);
  show(screen);
  while (ciaa.ciapra & CIAF_GAMEPORT0) WaitTOF();

  FreeMem(screen, SCREEN_BYTES);
  restore_display(system_view);
  return 0;
}
