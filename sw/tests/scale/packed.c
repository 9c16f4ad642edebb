// Spends some seconds unpacking a picture, as a packed intro does, and then shows it for ever. The
// benchmark fills in its data hunk.
#include <dos/dos.h>
#include <exec/memory.h>
#include <hardware/custom.h>
#include <hardware/dmabits.h>
#include <proto/exec.h>
#include <proto/graphics.h>

#include "coder.h"

extern const UBYTE stream[];
__asm__(".pushsection .data\nstream: .long 0\n.popsection");

// `picture` has a blank row before it.
static bool unpack(UBYTE *picture) {
  uint16_t odds[BEGINNINGS];
  Coder coder = coder_begin(odds);
  const UBYTE *next = stream;
  UBYTE sum = *next++;
  uint32_t code = 0;
  for (int i = 0; i < 4; i++) code = code << 8 | *next++;
  for (UBYTE *byte = picture; byte < picture + PICTURE_BYTES; byte++) {
    uint16_t bits = 1;
    while (bits < BEGINNINGS) {
      const uint32_t middle = coder_middle(&coder, bits);
      coder_narrow(&coder, bits, middle, code <= middle);
      bits = 2 * bits + (code <= middle);
      while (coder_shift(&coder)) code = code << 8 | *next++;
    }
    sum -= *byte = bits ^ byte[-ROW_BYTES];
  }
  return sum == 0;
}

__attribute__((noreturn)) static void show(UBYTE *picture) {
  LoadView(NULL);
  WaitTOF();
  WaitTOF();
  Disable();
  custom.dmacon = DMAF_ALL;
  custom.diwstrt = 0x2C81;
  custom.diwstop = 0x2CC1;
  custom.ddfstrt = 0x38;
  custom.ddfstop = 0xD0;
  custom.bplcon0 = PLANES << 12 | 0x200;
  custom.bplcon1 = 0;
  custom.bpl1mod = custom.bpl2mod = 0;
  for (UWORD frame = 0;; frame++) {
    while (!(custom.vposr & 1)) continue;
    while (custom.vposr & 1) continue;
    for (int plane = 0; plane < PLANES; plane++) {
      custom.bplpt[plane] = picture + plane * ROW_BYTES * ROWS;
    }
    for (int i = 0; i < 1 << PLANES; i++) custom.color[i] = i * 0x440 + (frame >> 2 & 15);
    custom.dmacon = DMAF_SETCLR | DMAF_MASTER | DMAF_RASTER;
  }
}

int main(void) {
  UBYTE *rows = AllocMem(ROW_BYTES + PICTURE_BYTES, MEMF_CHIP | MEMF_CLEAR);
  if (!rows || !unpack(rows + ROW_BYTES)) return RETURN_FAIL;
  show(rows + ROW_BYTES);
}
