// Exec's allocator. Each exec_ function is the call of the same name in docs/reference/exec.md.
// They call each other directly, never through the jump table, so a monitor there sees each request
// once.
#ifndef ROM_MEMORY_MEMORY_H
#define ROM_MEMORY_MEMORY_H

#include <exec/execbase.h>
#include <exec/memory.h>

typedef struct Pool Pool;

// One region's free list: chunks.c.
APTR exec_allocate(struct MemHeader *region, ULONG size);
void exec_deallocate(struct MemHeader *region, APTR block, ULONG size);

// The system's regions: regions.c.
void exec_add_mem_list(struct ExecBase *exec, ULONG size, ULONG attributes, LONG priority,
                       APTR base, const char *name);
ULONG exec_avail_mem(struct ExecBase *exec, ULONG flags);
ULONG exec_type_of_mem(struct ExecBase *exec, CONST_APTR address);

// Blocks from those regions, and the handlers that make room: blocks.c.
APTR exec_alloc_mem(struct ExecBase *exec, ULONG size, ULONG flags);
APTR exec_alloc_abs(struct ExecBase *exec, ULONG size, APTR address);
void exec_free_mem(struct ExecBase *exec, APTR block, ULONG size);
void exec_add_mem_handler(struct ExecBase *exec, struct Interrupt *handler);
void exec_rem_mem_handler(struct ExecBase *exec, struct Interrupt *handler);

// Blocks whose size is kept for the caller: tracked.c.
APTR exec_alloc_vec(struct ExecBase *exec, ULONG size, ULONG flags);
void exec_free_vec(struct ExecBase *exec, APTR block);
struct MemList *exec_alloc_entry(struct ExecBase *exec, const struct MemList *wanted);
void exec_free_entry(struct ExecBase *exec, struct MemList *list);

// Pools: pools.c.
Pool *exec_create_pool(struct ExecBase *exec, ULONG flags, ULONG puddle_size, ULONG threshold);
void exec_delete_pool(struct ExecBase *exec, Pool *pool);
APTR exec_alloc_pooled(struct ExecBase *exec, Pool *pool, ULONG size);
void exec_free_pooled(struct ExecBase *exec, Pool *pool, APTR block, ULONG size);

// What the allocator needs from the machine under it. The ROM has these in assembly, and a host
// build brings its own.
void memory_alert(ULONG number);
void memory_clear(APTR block, ULONG size);  // `size` is a multiple of MEM_BLOCKSIZE
LONG exec_call_interrupt(struct ExecBase *exec, const struct Interrupt *interrupt,
                         const void *argument);

#endif
