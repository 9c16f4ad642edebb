// Two ways out of a program both clean up, and one run takes both.
#include "../gallery.h"

enum { BUFFER_BYTES = 100 };

static UBYTE *buffer;

static void give_up(void) {
  FreeMem(buffer, BUFFER_BYTES);  // <- freed
#ifdef FIXED
  buffer = NULL;
#endif
}

int main(void) {
  buffer = AllocMem(BUFFER_BYTES, MEMF_ANY);  // <- allocated
  if (!buffer) return EXIT_FAILURE;
  give_up();
  if (buffer) FreeMem(buffer, BUFFER_BYTES);  // <- fault
  return EXIT_SUCCESS;
}
