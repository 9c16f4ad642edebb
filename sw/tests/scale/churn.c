// Allocates, touches and frees small blocks for ever, by AllocMem, AllocVec and a pool in turn.
#include <exec/memory.h>
#include <proto/exec.h>

enum { BLOCKS = 48, SMALLEST = 8, SIZE_MASK = 0xF8, PUDDLE_BYTES = 4096 };
enum { BY_MEM, BY_VEC, BY_POOL, WAYS };

typedef struct Block {
  UBYTE *bytes;
  UWORD size, way;
} Block;

static Block blocks[BLOCKS];
static void *pool;
static UWORD seed = 1;

static UWORD next_random(void) {
  seed = seed * 25173 + 13849;
  return seed >> 8;
}

static void *allocate(const Block *block) {
  if (block->way == BY_MEM) return AllocMem(block->size, MEMF_ANY);
  return block->way == BY_VEC ? AllocVec(block->size, MEMF_CLEAR) : AllocPooled(pool, block->size);
}

static void release(const Block *block) {
  if (block->way == BY_MEM) FreeMem(block->bytes, block->size);
  if (block->way == BY_VEC) FreeVec(block->bytes);
  if (block->way == BY_POOL) FreePooled(pool, block->bytes, block->size);
}

int main(void) {
  pool = CreatePool(MEMF_ANY, PUDDLE_BYTES, PUDDLE_BYTES);
  for (UWORD way = 0;; way = way + 1 == WAYS ? 0 : way + 1) {
    Block *block = &blocks[next_random() % BLOCKS];
    if (block->bytes) release(block);
    block->size = SMALLEST + (next_random() & SIZE_MASK);
    block->way = way;
    block->bytes = allocate(block);
    block->bytes[0] = block->bytes[block->size - 1] = 1;
  }
}
