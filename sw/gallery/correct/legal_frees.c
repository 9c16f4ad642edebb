// Frees that do not repeat the allocation's size, and are right all the same.
#include "../gallery.h"

enum { HEAP_BYTES = 1024 };

static void use_private_heap(UBYTE *memory) {
  struct MemChunk *all = (struct MemChunk *)memory;
  *all = (struct MemChunk){NULL, HEAP_BYTES};
  struct MemHeader heap = {
      .mh_First = all, .mh_Lower = memory, .mh_Upper = memory + HEAP_BYTES, .mh_Free = HEAP_BYTES};

  // Deallocate takes any part of a block that starts and ends on a multiple of 8.
  volatile UBYTE *block = Allocate(&heap, 96);
  Deallocate(&heap, (APTR)(block + 32), 32);
  block[31] = block[64] = 1;
  Deallocate(&heap, (APTR)block, 32);
  Deallocate(&heap, (APTR)(block + 64), 32);
}

int main(void) {
  // Both sizes round to 104.
  UBYTE *memory = AllocMem(100, MEMF_ANY);
  if (memory) FreeMem(memory, 97);

  memory = AllocMem(HEAP_BYTES, MEMF_ANY);
  if (!memory) return EXIT_FAILURE;
  use_private_heap(memory);
  memset(memory, 0, HEAP_BYTES);  // it is plain memory again
  FreeMem(memory, HEAP_BYTES);
  return EXIT_SUCCESS;
}
