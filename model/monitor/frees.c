// The checks behind free-size-mismatch, double-free and bad-free.
#include "monitor/frees.h"

#include <stdlib.h>

#include "monitor/free_list.h"
#include "monitor/state.h"

static const char FIX_SIZE[] = "free it with the size it was allocated with";
static const char FIX_TWICE[] = "free it once, and clear the pointer when you do";
static const char FIX_ADDRESS[] = "pass the address that the allocation returned";

// One span that a call gives back.
typedef struct Free {
  CbMonitor *monitor;
  const CbCall *call;
  uint32_t address, size;
  CbBlock *block;  // the one at the address, live or freed, or NULL
} Free;

static Free describe(CbMonitor *monitor, const CbCall *call, uint32_t address, uint32_t size) {
  return (Free){monitor, call, address, size, cb_blocks_at(&monitor->blocks, address)};
}

static uint32_t lower(const Free *request) { return cb_round_down(request->address); }
static uint32_t upper(const Free *request) {
  bool fits = request->size < CB_ADDRESS_SPACE && request->address < CB_ADDRESS_SPACE;
  return fits ? cb_round_up(request->address + request->size) : UINT32_MAX;
}

// The message goes on from "main (game.c:9) gives FreeMem ". With checks off blocks are still
// followed, in silence.
__attribute__((format(printf, 4, 5))) static void complain(const Free *request, CbKind kind,
                                                           const char *fix, const char *format,
                                                           ...) {
  if (request->monitor->options.checks_off) return;
  va_list arguments;
  va_start(arguments, format);
  char *what = cb_vformat(format, arguments);
  va_end(arguments);
  CbEvidence evidence = {.kind = kind,
                         .needs_subject = true,
                         .has_address = true,
                         .address = request->address,
                         .fix = fix,
                         .backtrace = &request->call->backtrace,
                         .block = request->block};
  cb_raise(request->monitor, &evidence, "gives %s %s", request->call->name, what);
  free(what);
}

static uint16_t freed_at(const Free *request) {
  return cb_sites_keep_backtrace(&request->monitor->sites, &request->call->backtrace);
}

static void release_block(const Free *request) {
  cb_blocks_release(&request->monitor->blocks, request->block, freed_at(request));
}

static void release_span(const Free *request, CbBlock *block) {
  cb_blocks_release_part(&request->monitor->blocks, block, lower(request), upper(request),
                         freed_at(request));
}

// True if the address is in a live block.
static bool check_live(Free *request) {
  const CbBlock *block = request->block;
  if (block && block->live) return true;
  if (block && request->address >= cb_block_lower(block) && request->address <= block->address) {
    complain(request, CB_KIND_DOUBLE_FREE, FIX_TWICE, CB_THE_BLOCK ", which is already free");
  } else {
    request->block = NULL;
    complain(request, CB_KIND_BAD_FREE, FIX_ADDRESS, "$%06X, which is in no live block",
             request->address);
  }
  return false;
}

static const char *right_call(const CbBlock *block) {
  switch (block->source) {
    case CB_SOURCE_ALLOC_VEC: return "free it with FreeVec";
    case CB_SOURCE_ALLOC_POOLED: return "free it with FreePooled and the pool it came from";
    case CB_SOURCE_CREATE_POOL: return "free it with DeletePool";
    case CB_SOURCE_ALLOCATE: return "free it with Deallocate and the MemHeader it came from";
    case CB_SOURCE_HUNK: return "free only what the program allocated; static data goes with it";
    default: return "free it with FreeMem and its size";
  }
}

static void complain_of_call(const Free *request) {
  complain(request, CB_KIND_BAD_FREE, right_call(request->block),
           CB_THE_BLOCK ", which it cannot free");
}

static void complain_of_address(const Free *request) {
  const CbBlock *block = request->block;
  complain(request, CB_KIND_BAD_FREE,
           block->source == CB_SOURCE_HUNK ? right_call(block) : FIX_ADDRESS,
           "$%06X, which is at offset %d in " CB_THE_BLOCK, request->address,
           (int)(request->address - block->address));
}

// Sizes that round alike free the same memory.
static void check_size(const Free *request) {
  uint32_t end = cb_block_upper(request->block);
  if (upper(request) < end) {
    complain(request, CB_KIND_FREE_SIZE_MISMATCH, FIX_SIZE,
             "a size of %u for " CB_THE_BLOCK ", so %u bytes stay allocated for good",
             request->size, end - upper(request));
  } else if (upper(request) > end) {
    complain(request, CB_KIND_FREE_SIZE_MISMATCH, FIX_SIZE,
             "a size of %u for " CB_THE_BLOCK ", which frees memory beyond it", request->size);
  }
}

static bool belongs_elsewhere(const CbBlock *block) {
  return block->header || block->source == CB_SOURCE_ALLOC_POOLED ||
         block->source == CB_SOURCE_CREATE_POOL;
}

// A private heap's first block starts where the block that holds the heap does, and hides it.
static void uncover_parent(Free *request) {
  const CbBlock *child = request->block;
  if (!child || !child->header || !child->parent) return;
  CbBlock *parent = &request->monitor->blocks.records[child->parent];
  if (!child->live || parent->address - parent->lead == request->address) request->block = parent;
}

static bool is_systems_own(const Free *request) {
  CbMonitor *monitor = request->monitor;
  const CbHeapRegion *region = cb_regions_holding(&monitor->regions, request->address);
  // The system allocated it before there was a jump table, so there is nothing to compare with.
  return region && cb_blocks_untracked(&monitor->blocks, request->address);
}

static void free_mem(Free request) {
  if (!request.address || !request.size) return;
  uncover_parent(&request);
  if (is_systems_own(&request) || !check_live(&request)) return;
  CbBlock *block = request.block;
  if (belongs_elsewhere(block)) {
    complain_of_call(&request);
    return;
  }
  uint32_t start = block->source == CB_SOURCE_ALLOC_ABS ? lower(&request) : request.address;
  if (start == block->address - block->lead) {
    check_size(&request);
  } else if (request.address == block->address) {
    complain_of_call(&request);
  } else {
    complain_of_address(&request);
  }
  release_span(&request, block);
}

static void free_vec(CbMonitor *monitor, const CbCall *call) {
  if (!call->address) return;
  Free request = describe(monitor, call, call->address, 0);
  uncover_parent(&request);
  if (!check_live(&request)) return;
  // Some programs build such a block themselves, from AllocMem and a size.
  uint32_t start = call->address - CB_VEC_HEADER_BYTES;
  if (start == request.block->address - request.block->lead) {
    free_mem(describe(monitor, call, start, cb_peek32(monitor->memory, start)));
  } else if (call->address == request.block->address) {
    complain_of_call(&request);
    request.block->excused = true;
  } else {
    complain_of_address(&request);
  }
}

static void free_entry(CbMonitor *monitor, const CbCall *call) {
  const CbMemory *memory = monitor->memory;
  uint32_t count = cb_mem_list_count(memory, call->address);
  Free list = describe(monitor, call, call->address, cb_mem_list_entry(0, count));
  if (!call->address || !check_live(&list)) return;
  for (uint32_t i = 0; i < count; i++) {
    uint32_t entry = cb_mem_list_entry(call->address, i);
    free_mem(
        describe(monitor, call, cb_peek32(memory, entry), cb_peek32(memory, entry + CB_ME_LENGTH)));
  }
  free_mem(describe(monitor, call, list.address, list.size));
}

static void free_pooled(Free request) {
  if (!request.address) return;
  const CbBlock *pool = cb_allocations_pool(request.monitor, request.call);
  uncover_parent(&request);
  if (!check_live(&request)) return;
  const CbBlock *block = request.block;
  if (block->source != CB_SOURCE_ALLOC_POOLED || !pool ||
      block->parent != cb_blocks_id(&request.monitor->blocks, pool)) {
    complain_of_call(&request);
  } else if (request.address != block->address) {
    complain_of_address(&request);
  } else {
    check_size(&request);
    release_block(&request);
  }
}

static void delete_pool(Free request) {
  if (!request.address || !check_live(&request)) return;
  if (request.block->source == CB_SOURCE_CREATE_POOL) {
    release_block(&request);
  } else {
    complain_of_call(&request);
  }
}

// True if the allocator will refuse, because part of the span is on the free list already.
static bool check_overlap(const Free *request) {
  CbChunkWalk walk = cb_chunk_walk_private(request->monitor->memory, request->call->owner);
  if (!cb_chunk_walk_find(&walk, lower(request), upper(request))) return false;
  if (walk.address <= request->address) {
    complain(request, CB_KIND_DOUBLE_FREE, FIX_TWICE, "$%06X, which is already free",
             request->address);
  } else {
    complain(request, CB_KIND_FREE_SIZE_MISMATCH, FIX_SIZE,
             "a size of %u at $%06X, which reaches memory that is already free", request->size,
             request->address);
  }
  return true;
}

static bool is_from(const CbBlock *block, uint32_t private_header) {
  return block && block->live && block->header == private_header &&
         (private_header || !belongs_elsewhere(block));
}

// Deallocate may free part of a block, several at once, or memory that the heap never had. It
// rounds outwards, so a cut inside a block must fall on a multiple of 8.
static void deallocate(Free request) {
  if (!request.size || check_overlap(&request) || upper(&request) > CB_ADDRESS_SPACE) return;
  CbMonitor *monitor = request.monitor;
  uint32_t owner = request.call->owner;
  uint32_t header = cb_regions_header_at(&monitor->regions, owner) ? 0 : owner;
  if (is_from(request.block, header)) {
    if (request.address % CB_GRANULE) {
      complain_of_address(&request);
    } else if (request.size % CB_GRANULE && upper(&request) < cb_block_upper(request.block)) {
      check_size(&request);
    }
  }
  for (uint32_t at = lower(&request); at < upper(&request); at += CB_GRANULE) {
    CbBlock *block = cb_blocks_at(&monitor->blocks, at);
    if (is_from(block, header)) release_span(&request, block);
  }
}

void cb_frees_apply(CbMonitor *monitor, const CbCall *call) {
  cb_memory_map_note_peak(monitor);
  monitor->allocations.frees += monitor->program_running && call->address;
  Free request = describe(monitor, call, call->address, call->size);
  switch (call->function) {
    case CB_FREE_VEC: free_vec(monitor, call); break;
    case CB_FREE_ENTRY: free_entry(monitor, call); break;
    case CB_FREE_POOLED: free_pooled(request); break;
    case CB_DELETE_POOL: delete_pool(request); break;
    case CB_DEALLOCATE: deallocate(request); break;
    default: free_mem(request);
  }
  cb_dma_note_free(monitor);
}
