// Every allocation, live or lately freed, and a shadow of the address space that finds the one at
// any address in constant time.
#ifndef CHIPBUS_MONITOR_FACTS_BLOCKS_H
#define CHIPBUS_MONITOR_FACTS_BLOCKS_H

#include "chipbus/machine.h"
#include "machine/amiga/exec.h"

typedef enum CbSource {
  CB_SOURCE_ALLOC_MEM,
  CB_SOURCE_ALLOC_VEC,
  CB_SOURCE_ALLOC_ABS,
  CB_SOURCE_ALLOC_ENTRY,
  CB_SOURCE_ALLOC_POOLED,
  CB_SOURCE_CREATE_POOL,  // stands for the pool, whose header and puddles are private to Exec
  CB_SOURCE_ALLOCATE,
  CB_SOURCE_HUNK,
} CbSource;

const char *cb_source_name(CbSource source);

typedef struct CbBlock {
  uint32_t address, size;   // as the caller sees them
  uint32_t flags;           // MEMF_*
  uint32_t parent;          // the id of its pool, or of the block that holds its private heap
  uint32_t header;          // the MemHeader of its private heap, or 0
  uint32_t previous, next;  // a ring of a pool and its live blocks; `next` also chains spare ids
  uint16_t site;            // see sites.h
  uint16_t freed_at;        // the number of a backtrace
  uint8_t source;           // a CbSource
  uint8_t lead;             // bytes of the allocation before `address`: AllocVec's size, a seglist
  bool live : 1;
  bool programs : 1;      // the program's, not the system's
  bool lent : 1;          // though a foreign system allocated it, in a call from the program
  bool of_library : 1;    // a hunk of a library or device that was loaded for the program
  bool has_children : 1;  // a private heap lies in it
  bool disposed : 1;      // the program has freed a part of it, or tried to free it
} CbBlock;

static inline uint32_t cb_block_end(const CbBlock *block) { return block->address + block->size; }
static inline bool cb_block_holds(const CbBlock *block, uint32_t address) {
  return address - block->address < block->size;
}
// The program asked for it, or was loaded into it.
static inline bool cb_block_is_own(const CbBlock *block) {
  return block && block->programs && !block->lent;
}
// DMA can use it on every machine.
static inline bool cb_block_is_chip(const CbBlock *block) {
  return block && block->live && block->flags & CB_MEMF_CHIP;
}
// What the allocator really set aside.
static inline uint32_t cb_block_lower(const CbBlock *block) {
  return cb_round_down(block->address - block->lead);
}
static inline uint32_t cb_block_upper(const CbBlock *block) {
  return cb_round_up(cb_block_end(block));
}

// A shadow entry is an id, with CB_SHADOW_LOOK set where a CPU access needs a closer look: outside
// live blocks, and in their first and last granules.
enum {
  CB_ID_UNTRACKED,  // no part of the heap, or taken by the system before the monitor could see it
  CB_ID_VACANT,     // free, with no known history
  CB_ID_FIRST_BLOCK,
  CB_SHADOW_LOOK = 1 << 30,
};

typedef struct CbBlocks {
  uint32_t *shadow;  // an entry for each granule
  CbBlock *records;  // by id
  uint32_t id_limit;
  uint32_t spare;        // the first recycled id, or 0
  uint32_t *quarantine;  // a queue of freed blocks' ids
  uint32_t oldest, quarantined;
  uint32_t live_bytes, live_count;  // without the insides of private heaps
} CbBlocks;

void cb_blocks_init(CbBlocks *blocks);
void cb_blocks_free(CbBlocks *blocks);

// The address has 24 bits.
static inline bool cb_blocks_need_look(const CbBlocks *blocks, uint32_t address) {
  return blocks->shadow[address / CB_GRANULE] & CB_SHADOW_LOOK;
}

// The block, live or freed, whose allocation last covered an address; or NULL.
static inline const CbBlock *cb_blocks_at(const CbBlocks *blocks, uint32_t address) {
  if (address >= CB_ADDRESS_SPACE) return NULL;
  uint32_t id = blocks->shadow[address / CB_GRANULE] & ~CB_SHADOW_LOOK;
  if (id < CB_ID_FIRST_BLOCK) return NULL;
  // An entry outlives its record when the id is recycled.
  const CbBlock *block = &blocks->records[id];
  return address >= cb_block_lower(block) && address < cb_block_upper(block) ? block : NULL;
}

static inline const CbBlock *cb_blocks_live_at(const CbBlocks *blocks, uint32_t address) {
  const CbBlock *block = cb_blocks_at(blocks, address);
  return block && block->live ? block : NULL;
}

static inline uint32_t cb_blocks_id(const CbBlocks *blocks, const CbBlock *block) {
  return (uint32_t)(block - blocks->records);
}

static inline const CbBlock *cb_blocks_by_id(const CbBlocks *blocks, uint32_t id) {
  return id ? &blocks->records[id] : NULL;
}

// Only those who may change the blocks can change one.
static inline CbBlock *cb_blocks_edit(CbBlocks *blocks, const CbBlock *block) {
  return block ? &blocks->records[cb_blocks_id(blocks, block)] : NULL;
}

// The pool, live or deleted, whose handle this is; or NULL.
const CbBlock *cb_blocks_pool(const CbBlocks *blocks, uint32_t handle);
bool cb_blocks_untracked(const CbBlocks *blocks, uint32_t address);
// Gives whole granules an entry that is no block's.
void cb_blocks_paint(CbBlocks *blocks, uint32_t lower, uint32_t upper, uint32_t entry);
// Gives them to a live block that they lie in.
void cb_blocks_repaint(CbBlocks *blocks, const CbBlock *block, uint32_t lower, uint32_t upper);
void cb_blocks_set_look(CbBlocks *blocks, uint32_t lower, uint32_t upper, bool look);

// Records a live block. NULL if it lies outside the address space or a million are live.
CbBlock *cb_blocks_add(CbBlocks *blocks, const CbBlock *block);
// Frees a live block, with those of its pool or private heap.
void cb_blocks_release(CbBlocks *blocks, CbBlock *block, uint16_t freed_at);
// Makes the memory of a freed block vacant, as if it had never been there.
void cb_blocks_forget(CbBlocks *blocks, const CbBlock *block);
// Frees the granules of a block that lie in a span, and keeps the rest as blocks of their own.
void cb_blocks_release_part(CbBlocks *blocks, CbBlock *block, uint32_t lower, uint32_t upper,
                            uint16_t freed_at);
// Gives the memory of the private-heap blocks in a span back to the block that holds them. With a
// `header` other than 0, only that heap's.
void cb_blocks_dissolve(CbBlocks *blocks, uint32_t lower, uint32_t upper, uint32_t header);

#endif
