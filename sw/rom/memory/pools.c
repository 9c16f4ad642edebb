// Pools. Each puddle is a small region in one block from the system, and goes back to it once it is
// wholly free.
#include "guard/guard.h"
#include "memory/internal.h"

struct Pool {
  // Shared puddles come first, the one that served last at the head. Behind them are the full
  // puddles of single large blocks.
  struct MinList puddles;
  ULONG flags;
  ULONG puddle_size;
  ULONG threshold;
};

Pool *exec_create_pool(struct ExecBase *exec, ULONG flags, ULONG puddle_size, ULONG threshold) {
  if (threshold > puddle_size) return NULL;
  Pool *pool = exec_alloc_mem(exec, sizeof *pool, MEMF_ANY);
  if (!pool) return NULL;
  NewMinList(&pool->puddles);
  pool->flags = flags;
  pool->puddle_size = puddle_size;
  pool->threshold = threshold;
  return pool;
}

static void free_puddle(struct ExecBase *exec, struct MemHeader *puddle) {
  exec_free_mem(exec, puddle, REGION_HEADER_BYTES + region_capacity(puddle));
}

void exec_delete_pool(struct ExecBase *exec, Pool *pool) {
  if (!pool) return;
  if (POOLS_ARE_GUARDED) guard_empty_pool(pool);
  for (struct MemHeader *puddle; (puddle = list_remove_head(&pool->puddles));)
    free_puddle(exec, puddle);
  exec_free_mem(exec, pool, sizeof *pool);
}

static APTR take_from_puddles(Pool *pool, ULONG size) {
  FOR_EACH_NODE(struct MemHeader, puddle, &pool->puddles) {
    APTR block = puddle->mh_Free >= size ? exec_allocate(puddle, size) : NULL;
    if (!block) continue;
    if ((void *)puddle != pool->puddles.mlh_Head) {
      list_remove(puddle);
      list_add_head(&pool->puddles, puddle);
    }
    return block;
  }
  return NULL;
}

static APTR take_from_new_puddle(struct ExecBase *exec, Pool *pool, ULONG size) {
  const bool shared = size <= pool->threshold;
  const ULONG bytes = add_capped(round_up(shared ? pool->puddle_size : size), REGION_HEADER_BYTES);
  // Blocks are cleared as they are handed out, since their space may be used again.
  void *memory = exec_alloc_mem(exec, bytes, pool->flags & ~MEMF_CLEAR);
  if (!memory) return NULL;
  struct MemHeader *puddle = region_format(memory, bytes);
  if (shared)
    list_add_head(&pool->puddles, puddle);
  else
    list_add_tail(&pool->puddles, puddle);
  return exec_allocate(puddle, size);
}

APTR exec_alloc_pooled(struct ExecBase *exec, Pool *pool, ULONG size) {
  if (!pool || size == 0) return NULL;
  if (POOLS_ARE_GUARDED) return guard_join_pool(pool, exec_alloc_mem(exec, size, pool->flags));
  APTR block = size <= pool->threshold ? take_from_puddles(pool, size) : NULL;
  if (!block) block = take_from_new_puddle(exec, pool, size);
  if (block && pool->flags & MEMF_CLEAR) memory_clear(block, round_up(size));
  return block;
}

void exec_free_pooled(struct ExecBase *exec, Pool *pool, APTR block, ULONG size) {
  if (pool && POOLS_ARE_GUARDED) {
    exec_free_mem(exec, block, size);
    return;
  }
  struct MemHeader *puddle = pool ? region_free_into(&pool->puddles, block, size) : NULL;
  if (!puddle || puddle->mh_Free != region_capacity(puddle)) return;
  list_remove(puddle);
  free_puddle(exec, puddle);
}
