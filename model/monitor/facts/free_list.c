// A sound list has aligned chunks in rising order that do not overlap and add up to mh_Free.
#include "monitor/facts/free_list.h"

#include "machine/amiga/exec.h"

enum { MAX_PRIVATE_CHUNKS = 512 };

static bool fail(CbChunkWalk *walk, uint32_t address, const char *fault) {
  walk->fault = fault;
  walk->fault_address = address;
  return false;
}

CbChunkWalk cb_chunk_walk_private(const CbMemory *memory, uint32_t header) {
  return (CbChunkWalk){.memory = memory,
                       .upper = CB_ADDRESS_SPACE,
                       .link = header + CB_MH_FIRST,
                       .limit = MAX_PRIVATE_CHUNKS};
}

CbChunkWalk cb_chunk_walk(const CbMemory *memory, uint32_t header) {
  CbChunkWalk walk = cb_chunk_walk_private(memory, header);
  uint32_t upper = cb_peek32(memory, header + CB_MH_UPPER);
  walk.limit = UINT32_MAX;
  walk.lower = cb_peek32(memory, header + CB_MH_LOWER);
  if (upper > walk.upper) {
    fail(&walk, header + CB_MH_UPPER, "mh_Upper is beyond the address space");
  } else {
    walk.upper = upper;
  }
  return walk;
}

bool cb_chunk_next(CbChunkWalk *walk) {
  uint32_t next = cb_peek32(walk->memory, walk->link);
  if (!next) return false;
  if (walk->count == walk->limit) return fail(walk, walk->link, "the list is too long to follow");
  if (next < walk->lower || next >= walk->upper) {
    return fail(walk, walk->link, "a link leads outside the region");
  }
  if (next % CB_GRANULE) return fail(walk, walk->link, "a link is not a multiple of 8");
  if (next < walk->address + walk->size) {
    return fail(walk, walk->link, "two chunks overlap or are out of order");
  }
  uint32_t size = cb_peek32(walk->memory, next + CB_MC_BYTES);
  if (!size || size % CB_GRANULE || size > walk->upper - next) {
    return fail(walk, next + CB_MC_BYTES, "a chunk has an impossible size");
  }
  walk->link = walk->address = next;
  walk->size = size;
  walk->count++;
  walk->total += size;
  return true;
}

bool cb_chunk_walk_verify(CbChunkWalk *walk, uint32_t header) {
  while (!walk->fault && cb_chunk_next(walk)) continue;
  if (walk->fault) return false;
  return walk->total == cb_peek32(walk->memory, header + CB_MH_FREE) ||
         fail(walk, header + CB_MH_FREE, "the chunks do not add up to mh_Free");
}

bool cb_chunk_walk_find(CbChunkWalk *walk, uint32_t lower, uint32_t upper) {
  while (cb_chunk_next(walk) && walk->address < upper) {
    if (walk->address + walk->size > lower) return true;
  }
  return false;
}
