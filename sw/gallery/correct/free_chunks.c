// The allocator splits, links and merges chunks inside freed blocks, and a memory tool may read
// them under Forbid().
#include "../gallery.h"

enum { BLOCKS = 12 };

static ULONG sum_free_lists(void) {
  ULONG bytes = 0;
  for (struct Node *node = SysBase->MemList.lh_Head; node->ln_Succ; node = node->ln_Succ) {
    const struct MemChunk *chunk = ((struct MemHeader *)node)->mh_First;
    for (; chunk; chunk = chunk->mc_Next) bytes += chunk->mc_Bytes;
  }
  return bytes;
}

int main(void) {
  void *blocks[BLOCKS];
  for (int i = 0; i < BLOCKS; i++) blocks[i] = AllocVec(10 * i + 1, MEMF_CLEAR);
  for (int i = 0; i < BLOCKS; i += 2) FreeVec(blocks[i]);

  Forbid();
  const BOOL agree = sum_free_lists() == AvailMem(MEMF_ANY);
  Permit();

  FreeVec(AllocVec(20, MEMF_CLEAR));
  for (int i = 1; i < BLOCKS; i += 2) FreeVec(blocks[i]);
  return agree ? EXIT_SUCCESS : EXIT_FAILURE;
}
