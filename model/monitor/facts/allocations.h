// Turns the results of allocating calls into blocks, and keeps count of them and of failures.
#ifndef CHIPBUS_MONITOR_FACTS_ALLOCATIONS_H
#define CHIPBUS_MONITOR_FACTS_ALLOCATIONS_H

#include "machine/host/host.h"
#include "machine/program/program.h"
#include "monitor/facts/blocks.h"
#include "monitor/facts/calls.h"

enum { CB_MAX_FAILURES = 20 };

// What the regions that suit a request had to offer.
typedef struct CbSupply {
  uint32_t free_bytes, largest;
  bool fragmented;  // one of them had enough, but not in one piece
  CbBlock wedge;    // if so, the block that best splits its free memory; or one with no size
} CbSupply;

typedef struct CbFailure {
  CbCall call;  // the first from its place
  CbSupply supply;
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
void cb_allocations_begin(CbFacts *facts, CbCall *call);
void cb_allocations_finish(CbFacts *facts, const CbCall *call, uint32_t result);
// The loader has put a hunk at `address`, after a header of its own.
void cb_allocations_place_hunk(CbFacts *facts, const CbHunk *hunk, uint32_t address);
// The same for a foreign system's loader, which may have allocated it before anything watched.
void cb_allocations_adopt_segment(CbFacts *facts, const CbLoadedSegment *segment);

#endif
