// Pooled blocks need not be freed one by one: they die with their pool.
#include "../gallery.h"

enum { PUDDLE_BYTES = 512, THRESHOLD = 256, SPRITE_BYTES = 8 };

int main(void) {
  APTR pool = CreatePool(MEMF_CHIP | MEMF_CLEAR, PUDDLE_BYTES, THRESHOLD);
  if (!pool) return EXIT_FAILURE;
  UWORD *sprite = AllocPooled(pool, SPRITE_BYTES);
  UBYTE *plane = AllocPooled(pool, PLANE_BYTES);  // above the threshold, in a puddle of its own
  if (sprite) show_sprite(sprite);
  if (plane) show_plane(plane);
  DeletePool(pool);
  return sprite && plane ? EXIT_SUCCESS : EXIT_FAILURE;
}
