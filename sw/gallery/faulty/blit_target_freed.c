// Frees a bitmap that the blitter is still clearing.
#include "../gallery.h"

enum { ROWS = 256 };

int main(void) {
  PLANEPTR bitmap = AllocRaster(ROW_WORDS * 16, ROWS);  // <- allocated
  if (!bitmap) return EXIT_FAILURE;
  start_clear(bitmap, ROWS);  // <- fault
#ifdef FIXED
  WaitBlit();
#endif
  FreeRaster(bitmap, ROW_WORDS * 16, ROWS);  // <- freed
  WaitBlit();
  return EXIT_SUCCESS;
}
