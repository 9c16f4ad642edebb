// Allocates a string's length, and forgets its final zero. Rounding to 8 usually hides that.
#include "../gallery.h"

int main(int argc, char **argv) {
  const char *name = argc > 1 ? argv[1] : "Player One";
  const ULONG length = strlen(name);
#ifdef FIXED
  char *copy = AllocVec(length + 1, MEMF_ANY);
#else
  char *copy = AllocVec(length, MEMF_ANY);  // <- allocated
#endif
  if (!copy) return EXIT_FAILURE;
  CopyMem(name, copy, length);
  copy[length] = '\0';  // <- fault
  FreeVec(copy);
  return EXIT_SUCCESS;
}
