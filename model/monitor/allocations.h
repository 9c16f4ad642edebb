// Turns the results of allocating calls into blocks, and keeps count of them and of failures.
#ifndef CHIPBUS_MONITOR_ALLOCATIONS_H
#define CHIPBUS_MONITOR_ALLOCATIONS_H

#include "monitor/blocks.h"
#include "monitor/calls.h"

enum { CB_MAX_FAILURES = 20 };

typedef struct CbFailure {
  CbCall call;  // the first from its place
  uint64_t count;
} CbFailure;

typedef struct CbAllocations {
  uint64_t count, frees, failed;
  uint32_t failable;
  uint32_t peak_bytes, peak_blocks;
  uint32_t null_reach;  // the largest size that failed: a null result may be used this far up
  bool chip_failed;
  CbFailure failures[CB_MAX_FAILURES];
  uint32_t failure_count;
} CbAllocations;

// On entry: numbers the call, and completes its arguments.
void cb_allocations_begin(CbMonitor *monitor, CbCall *call);
void cb_allocations_finish(CbMonitor *monitor, const CbCall *call, uint32_t result);
// The pool that a call names, or NULL. Naming a null or deleted one is a finding.
CbBlock *cb_allocations_pool(CbMonitor *monitor, const CbCall *call);
// Raises a leak for each site with blocks that the program has left live.
void cb_allocations_find_leaks(CbMonitor *monitor);

// MemLists, as AllocEntry and FreeEntry take them.
static inline uint32_t cb_mem_list_count(const CbMemory *memory, uint32_t list) {
  return cb_peek16(memory, list + CB_ML_COUNT);
}
static inline uint32_t cb_mem_list_entry(uint32_t list, uint32_t index) {
  return list + CB_ML_ENTRIES + index * CB_ME_BYTES;
}

#endif
