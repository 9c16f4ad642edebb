// A malloc that keeps the size in front of the block, and a free that forgets those four bytes. It
// goes unnoticed until a size is a multiple of 8.
#include "../gallery.h"

static void *my_malloc(ULONG size) {
  ULONG *block = AllocMem(size + sizeof *block, MEMF_ANY);  // <- allocated
  if (!block) return NULL;
  *block = size;
  return block + 1;
}

static void my_free(void *memory) {
  ULONG *block = (ULONG *)memory - 1;
#ifdef FIXED
  FreeMem(block, *block + sizeof *block);
#else
  FreeMem(block, *block);  // <- fault
#endif
}

int main(void) {
  for (ULONG size = 60; size <= 64; size += 2) {
    void *memory = my_malloc(size);
    if (!memory) return EXIT_FAILURE;
    my_free(memory);
  }
  return EXIT_SUCCESS;
}
