// Pointers that are wrong for a while, or for good, but that no transfer relies on.
#include "../gallery.h"

enum { FAST_RAM_HIGH_WORD = 0x20, FIRST_SHOWN_LINE = 0x80 };

static UBYTE ordinary_data[PLANE_BYTES];
static UBYTE __chip_bss plane[PLANE_BYTES];

int main(void) {
  // The channels behind these are off.
  custom.aud[3].ac_ptr = (UWORD *)ordinary_data;
  custom.bltbpt = ordinary_data;
  custom.bplpt[1] = ordinary_data;
  start_clear(plane, PLANE_ROWS);

  // Here the channel is fetching while the pointer is half one thing and half another.
  volatile UWORD *halves = (volatile UWORD *)&custom.bplpt[0];
  WaitTOF();
  custom.bplpt[0] = plane;
  start_display(FETCH_START, -ROW_BYTES);
  while (custom.vhposr < (FIRST_SHOWN_LINE << 8 | FETCH_START)) continue;
  const ULONG second_row = (ULONG)plane + ROW_BYTES;  // so that the modulo leads back to the first
  halves[0] = FAST_RAM_HIGH_WORD;
  halves[0] = second_row >> 16;
  halves[1] = second_row;
  while (custom.vhposr >> 8 < FIRST_SHOWN_LINE + 2) continue;
  custom.dmacon = DMAF_RASTER;
  return EXIT_SUCCESS;
}
