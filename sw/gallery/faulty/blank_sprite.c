// Hides the sprites behind a blank one that is kept with the ordinary data. The loader puts that in
// fast RAM, so the sprites show whatever chip RAM holds at the same low address bits.
#include "../gallery.h"

#ifdef FIXED
static UWORD __chip blank[2];
#else
static UWORD blank[2];
#endif

int main(void) {
  show_sprite(blank);  // <- fault
  return EXIT_SUCCESS;
}
