// Reads a freed block a million times, and returns.
#include <exec/memory.h>
#include <proto/exec.h>

enum { READS = 1000000, BLOCK_BYTES = 64 };

int main(void) {
  volatile UWORD *block = AllocMem(BLOCK_BYTES, MEMF_ANY);
  FreeMem((APTR)block, BLOCK_BYTES);
  for (long i = 0; i < READS; i++) (void)block[8];
}
