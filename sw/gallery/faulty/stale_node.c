// Frees a list, and reads each node's link after the node has gone.
#include "../gallery.h"

typedef struct Bullet {
  LONG x, y;
  struct Bullet *volatile next;
} Bullet;

int main(void) {
  Bullet *first = NULL;
  for (int i = 0; i < 3; i++) {
    Bullet *bullet = AllocMem(sizeof *bullet, MEMF_CLEAR);  // <- allocated
    if (!bullet) break;
    bullet->next = first;
    first = bullet;
  }
  while (first) {
#ifdef FIXED
    Bullet *next = first->next;
    FreeMem(first, sizeof *first);
#else
    FreeMem(first, sizeof *first);  // <- freed
    Bullet *next = first->next;     // <- fault
#endif
    first = next;
  }
  return EXIT_SUCCESS;
}
