// What each allocating call's result means for the heap, and what is left of it at the end.
#include "monitor/allocations.h"

#include "monitor/state.h"

enum {
  MAX_NULL_REACH = 0x8000,  // as far as a 16-bit displacement goes
  MAX_TASK_LISTS = 1024,
  ENTRY_FAILED_BIT = 31,
};

static CbBlock *pool_at(const CbBlocks *blocks, uint32_t address) {
  CbBlock *block = cb_blocks_at(blocks, address);
  return block && block->source == CB_SOURCE_CREATE_POOL && block->address == address ? block
                                                                                      : NULL;
}

CbBlock *cb_allocations_pool(CbMonitor *monitor, const CbCall *call) {
  CbBlock *pool = pool_at(&monitor->blocks, call->owner);
  if (pool && pool->live) return pool;
  if (monitor->options.checks_off) return NULL;
  CbEvidence evidence = {.needs_subject = true,
                         .has_address = true,
                         .address = call->owner,
                         .backtrace = &call->backtrace,
                         .block = pool};
  if (pool) {
    evidence.kind = CB_KIND_USE_AFTER_FREE;
    evidence.fix = "call DeletePool after the last use of the pool";
    cb_raise(monitor, &evidence, "gives %s " CB_THE_BLOCK ", which has been deleted", call->name);
  } else if (!call->owner) {
    evidence.kind = CB_KIND_NULL_ACCESS;
    evidence.fix = "check the result of CreatePool for 0";
    cb_raise(monitor, &evidence, "gives %s a null pool", call->name);
  }
  return NULL;
}

// Fills in what the registers do not say. For a MemList it is the sum, and the first entry's flags.
static void complete_request(CbMonitor *monitor, CbCall *call) {
  const CbMemory *memory = monitor->memory;
  if (call->function == CB_ALLOC_POOLED) {
    const CbBlock *pool = cb_allocations_pool(monitor, call);
    if (pool) call->flags = pool->flags;
  } else if (call->function == CB_ALLOC_ENTRY) {
    call->flags = cb_peek32(memory, cb_mem_list_entry(call->owner, 0));
    for (uint32_t i = 0; i < cb_mem_list_count(memory, call->owner); i++) {
      call->size += cb_peek32(memory, cb_mem_list_entry(call->owner, i) + CB_ME_LENGTH);
    }
  }
}

static bool asks_for_nothing(const CbCall *call) {
  return !call->size && call->function != CB_CREATE_POOL && call->function != CB_ALLOC_ENTRY;
}

void cb_allocations_begin(CbMonitor *monitor, CbCall *call) {
  complete_request(monitor, call);
  if (!monitor->program_running || asks_for_nothing(call)) return;
  call->number = ++monitor->allocations.failable;
  call->forced = call->number == monitor->sabotage.number;
  if (call->forced) cb_sabotage_begin(&monitor->sabotage, call);
}

static void note_failure(CbMonitor *monitor, const CbCall *call) {
  CbAllocations *allocations = &monitor->allocations;
  allocations->failed++;
  allocations->chip_failed |= (call->flags & CB_MEMF_CHIP) != 0;
  uint32_t reach = call->size < MAX_NULL_REACH ? call->size : MAX_NULL_REACH;
  if (reach > allocations->null_reach) {
    cb_blocks_set_look(&monitor->blocks, allocations->null_reach, reach, true);
    allocations->null_reach = reach;
  }

  uint32_t place = cb_backtrace_place(&call->backtrace);
  for (uint32_t i = 0; i < allocations->failure_count; i++) {
    CbFailure *failure = &allocations->failures[i];
    if (cb_backtrace_place(&failure->call.backtrace) == place &&
        failure->call.flags == call->flags && failure->call.forced == call->forced) {
      failure->count++;
      return;
    }
  }
  if (allocations->failure_count < CB_MAX_FAILURES) {
    allocations->failures[allocations->failure_count++] = (CbFailure){*call, 1};
  }
}

static void add(CbMonitor *monitor, const CbCall *call, CbBlock block) {
  CbRegion region = cb_machine_region(&monitor->simulation->machine, block.address);
  block.programs = monitor->program_running;
  cb_sites_assign(&monitor->sites, &block, region,
                  cb_sites_keep_backtrace(&monitor->sites, &call->backtrace));
  if (!cb_blocks_add(&monitor->blocks, &block)) return;
  cb_dma_close_windows(&monitor->dma);

  CbAllocations *allocations = &monitor->allocations;
  const CbBlocks *blocks = &monitor->blocks;
  if (blocks->live_bytes > allocations->peak_bytes) allocations->peak_bytes = blocks->live_bytes;
  if (blocks->live_count > allocations->peak_blocks) allocations->peak_blocks = blocks->live_count;
}

// A caller that names the address or the region has chosen the kind of memory as surely as by
// flags.
static uint32_t flags_of_place(const CbMonitor *monitor, uint32_t address) {
  return address < monitor->simulation->machine.chip_bytes ? CB_MEMF_CHIP : CB_MEMF_FAST;
}

static void add_entries(CbMonitor *monitor, const CbCall *call, uint32_t list) {
  const CbMemory *memory = monitor->memory;
  uint32_t count = cb_mem_list_count(memory, list);
  CbBlock block = {.source = CB_SOURCE_ALLOC_ENTRY};
  for (uint32_t i = 0; i < count; i++) {
    block.address = cb_peek32(memory, cb_mem_list_entry(list, i));
    block.size = cb_peek32(memory, cb_mem_list_entry(list, i) + CB_ME_LENGTH);
    block.flags = cb_peek32(memory, cb_mem_list_entry(call->owner, i));
    if (block.size) add(monitor, call, block);
  }
  add(monitor, call,
      (CbBlock){.address = list, .size = cb_mem_list_entry(0, count), .source = block.source});
}

// A block of a private heap lies over the one that holds the heap, and takes its flags.
static void add_private(CbMonitor *monitor, const CbCall *call, CbBlock block) {
  CbBlocks *blocks = &monitor->blocks;
  if (block.address % CB_GRANULE || block.address >= CB_ADDRESS_SPACE ||
      block.size > CB_ADDRESS_SPACE - block.address) {
    return;
  }
  // The program may have started its heap afresh without freeing anything.
  cb_blocks_dissolve(blocks, block.address, cb_block_upper(&block), call->owner);
  CbBlock *parent = cb_blocks_live_at(blocks, block.address);
  if (parent) {
    parent->has_children = true;
    block.parent = cb_blocks_id(blocks, parent);
    block.flags = parent->flags;
  }
  block.header = call->owner;
  add(monitor, call, block);
}

static void add_result(CbMonitor *monitor, const CbCall *call, uint32_t result) {
  CbBlock block = {.address = result, .size = call->size, .flags = call->flags};
  switch (call->function) {
    case CB_ALLOC_ENTRY: add_entries(monitor, call, result); return;
    case CB_ALLOC_VEC:
      block.source = CB_SOURCE_ALLOC_VEC;
      block.lead = CB_VEC_HEADER_BYTES;
      break;
    case CB_ALLOC_ABS:
      block.source = CB_SOURCE_ALLOC_ABS;
      block.size += call->address - result;  // the result is rounded down
      block.flags = flags_of_place(monitor, result);
      break;
    case CB_CREATE_POOL:
      block.source = CB_SOURCE_CREATE_POOL;
      block.size = CB_GRANULE;
      break;
    case CB_ALLOC_POOLED: {
      const CbBlock *pool = pool_at(&monitor->blocks, call->owner);
      block.source = CB_SOURCE_ALLOC_POOLED;
      block.parent = pool && pool->live ? cb_blocks_id(&monitor->blocks, pool) : 0;
      break;
    }
    case CB_ALLOCATE:
      block.source = CB_SOURCE_ALLOCATE;
      block.flags = flags_of_place(monitor, result);
      if (cb_regions_header_at(&monitor->regions, call->owner)) break;
      add_private(monitor, call, block);
      return;
    default: block.source = CB_SOURCE_ALLOC_MEM;
  }
  add(monitor, call, block);
}

void cb_allocations_finish(CbMonitor *monitor, const CbCall *call, uint32_t result) {
  bool entry_failed = call->function == CB_ALLOC_ENTRY && result >> ENTRY_FAILED_BIT;
  if (result && !entry_failed) {
    monitor->allocations.count += monitor->program_running;
    add_result(monitor, call, result);
  } else if (call->number) {
    CbCall failed = *call;
    if (entry_failed) failed.flags = result & ~(1U << ENTRY_FAILED_BIT);
    note_failure(monitor, &failed);
  }
}

// Exec frees the MemLists on a task's tc_MemEntry when the task ends.
static void excuse_task_memory(CbMonitor *monitor) {
  const CbMemory *memory = monitor->memory;
  uint32_t task = cb_peek32(memory, monitor->calls.exec + CB_EB_THIS_TASK);
  uint32_t list = cb_peek32(memory, task + CB_TC_MEM_ENTRY);
  for (int n = 0; n < MAX_TASK_LISTS && list && cb_peek32(memory, list); n++) {
    uint32_t count = cb_mem_list_count(memory, list);
    for (uint32_t i = 0; i <= count; i++) {
      uint32_t address = i < count ? cb_peek32(memory, cb_mem_list_entry(list, i)) : list;
      CbBlock *block = cb_blocks_live_at(&monitor->blocks, address);
      if (block) block->excused = true;
    }
    list = cb_peek32(memory, list);
  }
}

static const char *leak_fix(CbSource source) {
  switch (source) {
    case CB_SOURCE_ALLOC_VEC: return "call FreeVec before returning";
    case CB_SOURCE_ALLOC_ENTRY: return "call FreeEntry before returning";
    case CB_SOURCE_CREATE_POOL: return "call DeletePool before returning";
    case CB_SOURCE_ALLOCATE: return "call Deallocate before returning";
    default: return "call FreeMem before returning: the system does not reclaim it";
  }
}

void cb_allocations_find_leaks(CbMonitor *monitor) {
  excuse_task_memory(monitor);
  const CbBlocks *blocks = &monitor->blocks;
  for (uint32_t id = CB_ID_FIRST_BLOCK; id < blocks->id_limit; id++) {
    const CbBlock *block = &blocks->records[id];
    bool goes_with_another =
        block->header || block->source == CB_SOURCE_ALLOC_POOLED || block->source == CB_SOURCE_HUNK;
    if (!block->live || !block->programs || block->excused || goes_with_another) continue;
    // Memory that AddMemList has given to the system is no longer the program's.
    if (cb_blocks_untracked(blocks, block->address)) continue;
    CbEvidence evidence = {.kind = CB_KIND_LEAK,
                           .has_address = true,
                           .address = block->address,
                           .fix = leak_fix(block->source),
                           .block = block};
    cb_raise(monitor, &evidence, CB_THE_BLOCK " is still allocated when the program returns");
  }
}
