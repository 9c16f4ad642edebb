// Gives FreeVec a block from AllocMem, which has no size in front of it.
#include "../gallery.h"

enum { BUFFER_BYTES = 256 };

int main(void) {
  UBYTE *buffer = AllocMem(BUFFER_BYTES, MEMF_ANY);  // <- allocated
  if (!buffer) return EXIT_FAILURE;
#ifdef FIXED
  FreeMem(buffer, BUFFER_BYTES);
#else
  FreeVec(buffer);  // <- fault
#endif
  return EXIT_SUCCESS;
}
