// The host's half of --guard-heap; sw/rom/guard/guard.c is the other. The records are here, where
// no stray write can reach them. docs/reference/sanitizers.md says what users see.
//
// A block cannot move once it is given out, so no policy can be sure that its gaps will never stand
// in the way of a later request. Runs are deterministic, though. When the guards would cost the
// program a block, the run is stopped, and starts again under a plan with fewer of them.
#ifndef CHIPBUS_GUARD_GUARD_H
#define CHIPBUS_GUARD_GUARD_H

#include <jansson.h>

#include "chipbus/simulation.h"
#include "machine/guard/region.h"

enum { CB_MAX_GUARDED_REGIONS = 32, CB_MAX_GUARDED_STARTS = 12 };

// What has been given up. Zeroed, it is nothing.
typedef struct CbGuardPlan {
  uint32_t restarts;
  CbRetreat regions[CB_MAX_GUARDED_REGIONS];  // in order of first use
  bool plain_pools;                           // their blocks share puddles, as usual
  const char *abandoned;                      // why there are no guards at all, or NULL
} CbGuardPlan;

typedef struct CbGuard {
  CbSimulation *simulation;
  CbGuardPlan plan;
  bool stopped;      // the run must start again,
  CbGuardPlan next;  // under this plan
  bool has_pooled_blocks;
  CbGuardedRegion regions[CB_MAX_GUARDED_REGIONS];
  size_t region_count;
  CbListChange change;  // that the ROM is making
} CbGuard;

// It may set simulation->stop.
CbGuard *cb_guard_create(CbSimulation *simulation, const CbGuardPlan *plan);
void cb_guard_free(CbGuard *guard);

// The ROM's calls, as sw/shared/host_port.h gives them. Any code can make one, so these trust none
// of their arguments.
uint32_t cb_guard_take(CbGuard *guard, uint32_t header, uint32_t bytes, bool from_top);
uint32_t cb_guard_take_at(CbGuard *guard, uint32_t header, CbRange range);
bool cb_guard_release(CbGuard *guard, uint32_t header, CbRange range);
uint32_t cb_guard_available(CbGuard *guard, uint32_t header, bool largest);
void cb_guard_join_pool(CbGuard *guard, uint32_t block, uint32_t pool);
void cb_guard_release_pool(CbGuard *guard, uint32_t pool);
// Gives the MemHeader whose list is to change next, or 0, and sets `change`.
uint32_t cb_guard_next_change(CbGuard *guard);

// Guards also give way to a program that reads a free list, since they are not on it.
void cb_guard_watch_cycle(CbGuard *guard, const CbCycle *cycle);

// The `guards` of a run's report.
json_t *cb_guard_report(const CbGuard *guard);

#endif
