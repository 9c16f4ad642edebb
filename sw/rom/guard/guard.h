// The allocator under --guard-heap, where the host says where each block goes and the ROM keeps the
// free lists in step. That takes a second build of the ROM, with GUARD_HEAP set, so that the usual
// one spends no clock on asking.
#ifndef ROM_GUARD_GUARD_H
#define ROM_GUARD_GUARD_H

#include "host_port.h"
#include "memory/internal.h"

#ifndef GUARD_HEAP
#define GUARD_HEAP 0
#endif

// Either answer holds for a whole run.
#define BLOCKS_ARE_GUARDED (GUARD_HEAP && guard_extent() >= HOST_GUARDS_BLOCKS)
#define POOLS_ARE_GUARDED (GUARD_HEAP && guard_extent() >= HOST_GUARDS_POOLS)

enum HostGuardExtent guard_extent(void);

APTR guard_take(struct MemHeader *region, ULONG size, ULONG flags);
APTR guard_take_span(struct MemHeader *region, Span span);
void guard_free(struct ExecBase *exec, APTR block, ULONG size);
// The free bytes, or with MEMF_LARGEST the largest chunk, that it would have with no guards.
ULONG guard_available(struct MemHeader *region, ULONG flags);

// A pool has no puddles: its blocks come from the system, and the host remembers which they are.
APTR guard_join_pool(Pool *pool, APTR block);  // gives the block back
void guard_empty_pool(Pool *pool);

#endif
