// Gives the channel named on the command line a buffer that did not ask for chip RAM.
#include "gallery.h"

enum { SHORT_BYTES = 32 };

static void use(const char *channel, UWORD *buffer) {
  static UBYTE __chip_bss plane[PLANE_BYTES];
  if (strcmp(channel, "bitplane") == 0) {
    show_plane(buffer);
  } else if (strcmp(channel, "sprite") == 0) {
    show_sprite(buffer);
  } else if (strcmp(channel, "audio") == 0) {
    play_sample(buffer, SHORT_BYTES);
  } else if (strcmp(channel, "disk") == 0) {
    read_disk(buffer, SHORT_BYTES);
  } else if (strcmp(channel, "copper") == 0) {
    buffer[0] = COPPER_END_FIRST;
    buffer[1] = COPPER_END_SECOND;
    start_copper(buffer);
    restore_copper();
  } else {
    start_copy(buffer, plane, PLANE_ROWS);
    WaitBlit();
  }
}

int main(int argc, char **argv) {
#ifdef FIXED
  UWORD *buffer = AllocMem(PLANE_BYTES, MEMF_CHIP | MEMF_CLEAR);
#else
  UWORD *buffer = AllocMem(PLANE_BYTES, MEMF_ANY | MEMF_CLEAR);  // <- allocated
#endif
  if (!buffer) return EXIT_FAILURE;
  use(argc > 1 ? argv[1] : "blitter", buffer);  // <- fault
  FreeMem(buffer, PLANE_BYTES);
  return EXIT_SUCCESS;
}
