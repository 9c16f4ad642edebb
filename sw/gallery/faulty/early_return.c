// Returns early and leaves a block behind. Exec takes nothing back when a program ends.
#include "../gallery.h"

enum { LEVEL_BYTES = 4096 };

int main(int argc, char **argv) {
  char *level = AllocMem(LEVEL_BYTES, MEMF_CLEAR);  // <- allocated
  if (!level) return EXIT_FAILURE;
#ifndef FIXED
  if (argc < 2) return EXIT_SUCCESS;
#endif
  if (argc >= 2) level[0] = argv[1][0];
  FreeMem(level, LEVEL_BYTES);
  return EXIT_SUCCESS;
}
