// `blocks N` allocates N blocks, and then visits them in a scattered order for ever. Each
// access is at a block's edge, where the monitors must look the block up.
#include <exec/memory.h>
#include <proto/exec.h>
#include <stdlib.h>

enum { STRIDE = 7919 };  // a prime, so that the visits reach every block

typedef struct Block {
  struct Block *next;
  ULONG visits;
} Block;

int main(int argc, char **argv) {
  if (argc != 2) return EXIT_FAILURE;
  long count = atoi(argv[1]), step = STRIDE % count;
  Block **blocks = AllocVec(count * sizeof(Block *), MEMF_ANY);
  for (long i = 0; i < count; i++) blocks[i] = AllocMem(sizeof(Block), MEMF_ANY);
  for (long i = 0; i < count; i++)
    blocks[i]->next = blocks[i + step - (i + step < count ? 0 : count)];
  for (volatile Block *block = blocks[0];; block = block->next) block->visits++;
}
