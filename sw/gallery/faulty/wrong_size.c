// FreeMem has no record of a block's size. Given half, it frees half, and the rest is lost.
#include "../gallery.h"

int main(void) {
  UBYTE *buffer = AllocMem(100, MEMF_ANY);  // <- allocated
  if (!buffer) return EXIT_FAILURE;
#ifdef FIXED
  FreeMem(buffer, 100);
#else
  FreeMem(buffer, 50);  // <- fault
#endif
  return EXIT_SUCCESS;
}
