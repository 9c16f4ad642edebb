// `alias CHANNEL` gives a channel a buffer in fast RAM. Other words lie in the chip RAM that has
// the same low address bits, so the bus shows which were fetched.
#include "../../gallery/gallery.h"

enum { OCS_ADDRESS_BITS = 0x7FFFF, IN_FAST = 0x1234 };

int main(int argc, char **argv) {
  UWORD *fast = AllocMem(PLANE_BYTES, MEMF_FAST | MEMF_REVERSE);
  UWORD *chip = AllocAbs(PLANE_BYTES, (APTR)((ULONG)fast & OCS_ADDRESS_BITS));
  if (argc != 2 || !fast || !chip) return EXIT_FAILURE;
  for (int i = 0; i < PLANE_BYTES / 2; i++) {
    fast[i] = IN_FAST;
    chip[i] = i % 2 ? COPPER_END_SECOND : COPPER_END_FIRST;
  }
  use_channel(argv[1], fast);

  const BOOL chip_written = chip[0] != COPPER_END_FIRST, disk = strcmp(argv[1], "disk") == 0;
  return fast[2] == IN_FAST && chip_written == disk ? EXIT_SUCCESS : EXIT_FAILURE;
}
