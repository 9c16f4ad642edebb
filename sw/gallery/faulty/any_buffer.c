// Gives the channel named on the command line a buffer that did not ask for chip RAM.
#include "../gallery.h"

int main(int argc, char **argv) {
#ifdef FIXED
  UWORD *buffer = AllocMem(PLANE_BYTES, MEMF_CHIP | MEMF_CLEAR);
#else
  UWORD *buffer = AllocMem(PLANE_BYTES, MEMF_ANY | MEMF_CLEAR);  // <- allocated
#endif
  if (!buffer) return EXIT_FAILURE;
  use_channel(argc > 1 ? argv[1] : "blitter", buffer);  // <- fault
  FreeMem(buffer, PLANE_BYTES);
  return EXIT_SUCCESS;
}
