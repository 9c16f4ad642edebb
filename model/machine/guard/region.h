// One of Exec's regions under --guard-heap. Each block has two places: the one that it would have
// in the plain heap, which decides every answer that the program gets, and the one where it really
// is.
#ifndef CHIPBUS_GUARD_REGION_H
#define CHIPBUS_GUARD_REGION_H

#include "machine/guard/layout.h"

// How far a region's guards have given way. Zeroed, they have not.
typedef struct CbRetreat {
  uint32_t steps;
  uint64_t plain_requests;  // so many of its first allocations get their plain places
} CbRetreat;

typedef struct CbGuardedBlock {
  CbRange range;
  uint32_t plain_start;
  uint32_t pool;  // or 0
} CbGuardedBlock;

typedef struct CbGuardedRegion {
  uint32_t header;  // the address of its MemHeader
  CbRange bounds;
  CbRetreat retreat;
  CbLayout layout;
  CbRanges plain;                   // the plain heap's free list
  CB_ARRAY(CbGuardedBlock) blocks;  // live, in order of address
  uint64_t requests;
  uint64_t taken, taken_with_gaps;
  bool
      guessed;  // a plain place was made up, so the plain list may be in more pieces than it should
  bool in_the_way;  // a request was refused that the plain heap might have served
} CbGuardedRegion;

// For a region that is wholly free.
void cb_guarded_begin(CbGuardedRegion *region, uint32_t header, CbRange bounds, CbRetreat retreat);
void cb_guarded_free(CbGuardedRegion *region);

// Sizes and ranges are in whole units of 8 bytes. These two give the block, or 0.
uint32_t cb_guarded_take(CbGuardedRegion *region, uint32_t bytes, bool from_top);
uint32_t cb_guarded_take_at(CbGuardedRegion *region, CbRange range);
// The range may be part of a block, or several. False, with nothing done, unless it is all live.
bool cb_guarded_release(CbGuardedRegion *region, CbRange range);

// False if no block starts there.
bool cb_guarded_join_pool(CbGuardedRegion *region, uint32_t block, uint32_t pool);
void cb_guarded_release_pool(CbGuardedRegion *region, uint32_t pool);

// The next step back, once the guards are `in_the_way`. After the last they never are.
CbRetreat cb_guarded_retreat(const CbGuardedRegion *region);
// The next that leaves the region as Exec would have it, up to now.
CbRetreat cb_guarded_retreat_to_plain(const CbGuardedRegion *region);
// The gap that blocks get at a step.
uint32_t cb_retreat_gap(CbRetreat retreat);

#endif
