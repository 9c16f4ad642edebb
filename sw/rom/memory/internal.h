// What the allocator's files share: arithmetic that cannot wrap, and the operations on regions.
#ifndef ROM_MEMORY_INTERNAL_H
#define ROM_MEMORY_INTERNAL_H

#include <exec/alerts.h>
#include <stdbool.h>

#include "exec/list.h"
#include "memory/memory.h"

// Addresses are 32 bits wide on a host too, where the regions must lie below 4 GB.
static inline ULONG address_of(const void *pointer) { return (ULONG)(uintptr_t)pointer; }
static inline void *pointer_to(ULONG address) { return (void *)(uintptr_t)address; }

// Sums stop at the top of the address space. No region holds that much, so a size near 2^32 fails
// as any other that is too large does.
static inline ULONG add_capped(ULONG a, ULONG b) { return a + b < a ? UINT32_MAX : a + b; }
static inline ULONG round_down(ULONG value) { return value & ~(ULONG)MEM_BLOCKMASK; }
static inline ULONG round_up(ULONG value) { return round_down(add_capped(value, MEM_BLOCKMASK)); }

// The whole 8-byte units that a block touches.
typedef struct Span {
  ULONG start, end;
} Span;

static inline Span span_of(const void *block, ULONG size) {
  return (Span){round_down(address_of(block)), round_up(add_capped(address_of(block), size))};
}

// Forbid() and Permit(). With one task there is nothing to switch to, but handlers can see the
// count.
static inline void lock_regions(struct ExecBase *exec) { exec->TDNestCnt++; }
static inline void unlock_regions(struct ExecBase *exec) { exec->TDNestCnt--; }

// The low word of the flags holds the requirements.
static inline bool region_suits(const struct MemHeader *region, ULONG flags) {
  return (UWORD)(flags & ~region->mh_Attributes) == 0;
}

static inline ULONG region_capacity(const struct MemHeader *region) {
  return address_of(region->mh_Upper) - address_of(region->mh_Lower);
}

// The region in a list that holds an address, or NULL.
static inline struct MemHeader *region_find(void *list, const void *address) {
  FOR_EACH_NODE(struct MemHeader, region, list) {
    if (address >= region->mh_Lower && address < region->mh_Upper) return region;
  }
  return NULL;
}

#define REGION_HEADER_BYTES round_up(sizeof(struct MemHeader))

// Makes aligned memory into a region: a header, and the rest free.
struct MemHeader *region_format(void *memory, ULONG size);
APTR region_take_highest(struct MemHeader *region, ULONG size);
APTR region_take_span(struct MemHeader *region, Span span);
// Frees a block into whichever region of a list holds it, and returns that region or NULL.
struct MemHeader *region_free_into(void *list, APTR block, ULONG size);
// Checks the whole free list on the way, and gives 0 after an alert.
ULONG region_largest_chunk(const struct MemHeader *region);

#endif
