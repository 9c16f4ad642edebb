// Clears one row too many, and so the first row of the next plane, which is live and in chip RAM.
#include "../gallery.h"

int main(void) {
  UBYTE *back = AllocMem(PLANE_BYTES, MEMF_CHIP);  // <- allocated
  UBYTE *front = AllocMem(PLANE_BYTES, MEMF_CHIP);
  if (back && front) {
#ifdef FIXED
    start_clear(back, PLANE_ROWS);
#else
    start_clear(back, PLANE_ROWS + 1);  // <- fault
#endif
    WaitBlit();
  }
  if (front) FreeMem(front, PLANE_BYTES);
  if (back) FreeMem(back, PLANE_BYTES);
  return back && front ? EXIT_SUCCESS : EXIT_FAILURE;
}
