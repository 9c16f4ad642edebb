// Blits, exits and walks at the edge of each rule. The gallery has the plain cases.
#include <dos/dosextens.h>
#include <hardware/intbits.h>

#include "cases.h"

enum { ROWS = 200, WORDS = ROWS * ROW_WORDS, LINE_WIDTH = 2, COPPER_DANGER = 2 };

static volatile UWORD *new_plane(void) { return AllocVec(2 * WORDS, MEMF_CHIP | MEMF_CLEAR); }

static void finish(volatile UWORD *plane) {
  WaitBlit();
  FreeVec((APTR)plane);
}

static void writes_a_source_too_early(void) {
  volatile UWORD *source = new_plane(), *target = new_plane();
  start_copy((APTR)source, (APTR)target, ROWS);
  source[WORDS - 1] = 1;
  finish(source);
  finish(target);
}

static void touch_during_descent(int word) {
  volatile UWORD *plane = new_plane();
  start_clear((APTR)plane, 1);
  WaitBlit();
  custom.bltcon1 = BLITREVERSE;
  custom.bltdpt = (APTR)&plane[WORDS - 1];
  custom.bltsize = ROWS << HSIZEBITS | ROW_WORDS;
  for (volatile int pause = 0; pause < 4; pause++) continue;
  (void)plane[word];
  finish(plane);
}

static void reads_ahead_of_a_descent(void) { touch_during_descent(0); }
static void reads_behind_a_descent(void) { touch_during_descent(WORDS - 1); }

// The line goes one pixel right in each row, so it ends in word 199 / 16 of the last.
static void touch_during_line(int column) {
  enum { STEPS = ROWS - 1 };
  volatile UWORD *plane = new_plane();
  start_clear((APTR)plane, 1);
  WaitBlit();
  custom.bltcon0 = SRCA | SRCC | DEST | A_OR_C;
  custom.bltcon1 = LINEMODE;
  custom.bltadat = 0x8000;
  custom.bltapt = (APTR)(2 * STEPS);
  custom.bltamod = 0;
  custom.bltbmod = 4 * STEPS;
  custom.bltcmod = ROW_BYTES;
  custom.bltcpt = custom.bltdpt = (APTR)plane;
  custom.bltsize = ROWS << HSIZEBITS | LINE_WIDTH;
  (void)plane[STEPS * ROW_WORDS + column];
  WaitBlit();
  if (!plane[STEPS * ROW_WORDS + STEPS / 16]) exit(EXIT_FAILURE);
  finish(plane);
}

static void reads_ahead_of_a_line(void) { touch_during_line((ROWS - 1) / 16); }
static void reads_beside_a_line(void) { touch_during_line(0); }

static void blit_twice_by_copper(BOOL waits) {
  volatile UWORD *plane = new_plane();
  const UWORD size = ROWS / 2 << HSIZEBITS | ROW_WORDS, bltsize = offsetof(struct Custom, bltsize);
  const UWORD between = waits ? 0x0001 : 0x01FE;  // a WAIT for the blitter, or nothing
  const UWORD moves[] = {bltsize, size, between,          0,
                         bltsize, size, COPPER_END_FIRST, COPPER_END_SECOND};
  UWORD *list = memcpy(AllocVec(sizeof moves, MEMF_CHIP), moves, sizeof moves);
  start_clear((APTR)plane, 1);
  WaitBlit();
  custom.bltdpt = (APTR)plane;
  custom.copcon = COPPER_DANGER;
  custom.dmacon = DMAF_SPRITE;
  start_copper(list);
  restore_copper();
  FreeVec(list);
  finish(plane);
}

static void copper_blits_without_waiting(void) { blit_twice_by_copper(FALSE); }
static void copper_waits_for_the_blitter(void) { blit_twice_by_copper(TRUE); }

static void waits_for_the_blit_interrupt(void) {
  for (int i = 0; i < 2; i++) {
    custom.intreq = INTF_BLIT;
    custom.bltcon0 = DEST;
    custom.bltdpt = plane;
    custom.bltsize = PLANE_ROWS << HSIZEBITS | ROW_WORDS;
    while (!(custom.intreqr & INTF_BLIT)) continue;
  }
}

static void blits_from_no_pointer(void) {
  start_clear(plane, 1);
  WaitBlit();
  custom.bltcon0 = SRCB;
  custom.bltsize = 1 << HSIZEBITS | 1;
  WaitBlit();
}

static void uses_a_misaligned_modulo(void) {
  volatile UWORD *plane = new_plane();
  custom.fmode = 1;
  WaitTOF();
  custom.bplpt[0] = (APTR)plane;
  start_display(FETCH_START, 2);
  stop_display();
  finish(plane);
}

static void leaves_a_sample_playing(void) {
  play_sample(plane, ROW_BYTES);
  WaitTOF();
  custom.dmacon = DMAF_SETCLR | DMAF_AUD0;
}

static void leaves_its_copper_list(void) {
  *(ULONG *)plane = COPPER_END_FIRST * 0x10000U | COPPER_END_SECOND;
  custom.cop1lc = (ULONG)plane;
}

static void leaves_a_vector(void) { *(void (*volatile *)(void))0x80 = leaves_a_vector; }

static void leaves_a_vector_and_stays(void) {
  leaves_a_vector();
  ((struct CommandLineInterface *)BADDR(((struct Process *)FindTask(NULL))->pr_CLI))->cli_Module =
      0;
}

static UBYTE before[16], name[16], after[16];

static void copies_past_a_variable(void) {
  static volatile ULONG length = sizeof name + 1;
  memcpy(name, plane, length);
  if (*(volatile UBYTE *)before | *(volatile UBYTE *)after) exit(EXIT_FAILURE);
}

// Sixteen bytes at `first`, and then one at `base` plus `index`.
static void fill_with_a_tail(UBYTE *first, UBYTE *base, LONG index) {
  __asm__ volatile(".rept 4\n move.l %2,(%0)+\n .endr\n lea (%1,%2.l),%0\n move.b %2,(%0)+"
                   : "+&a"(first)
                   : "a"(base), "d"(index)
                   : "memory");
}

static void indexes_past_a_variable(void) { fill_with_a_tail(name, name, sizeof name); }

static void indexes_into_a_neighbour(void) {
  fill_with_a_tail(name, (uintptr_t)before > (uintptr_t)after ? before : after, 0);
}

static void clears_neighbours_in_turn(void) {
  static volatile ULONG length = sizeof name;
  UBYTE *const volatile all[] = {before, name, after, name, before};
  for (size_t i = 0; i < sizeof all / sizeof *all; i++) memset(all[i], 0, length);
}

static __attribute__((noipa)) void overflows_in_a_leaf(void) {
  __asm__ volatile("lea -17000(%%sp),%%sp\n lea 17000(%%sp),%%sp" : :);
}

const Case timing_cases[] = {
    CASE(writes_a_source_too_early),
    CASE(reads_ahead_of_a_descent),
    CASE(reads_behind_a_descent),
    CASE(reads_ahead_of_a_line),
    CASE(reads_beside_a_line),
    CASE(copper_blits_without_waiting),
    CASE(copper_waits_for_the_blitter),
    CASE(waits_for_the_blit_interrupt),
    CASE(blits_from_no_pointer),
    CASE(uses_a_misaligned_modulo),
    CASE(leaves_a_sample_playing),
    CASE(leaves_its_copper_list),
    CASE(leaves_a_vector),
    CASE(leaves_a_vector_and_stays),
    CASE(copies_past_a_variable),
    CASE(indexes_past_a_variable),
    CASE(indexes_into_a_neighbour),
    CASE(clears_neighbours_in_turn),
    CASE(overflows_in_a_leaf),
    {0},
};
