// Finds the region that a call is about, and decides what to give up when the guards are in the
// way.
#include "machine/guard/guard.h"

#include <stdlib.h>

#include "machine/amiga/exec.h"

CbGuard *cb_guard_create(CbSimulation *simulation, const CbGuardPlan *plan) {
  CbGuard *guard = cb_alloc(1, sizeof *guard);
  guard->simulation = simulation;
  guard->plan = guard->next = *plan;
  guard->next.restarts++;
  return guard;
}

void cb_guard_free(CbGuard *guard) {
  for (size_t i = 0; guard && i < guard->region_count; i++) cb_guarded_free(&guard->regions[i]);
  free(guard);
}

static void stop(CbGuard *guard) { guard->stopped = guard->simulation->stop = true; }

static CbGuardedRegion *abandon(CbGuard *guard, const char *reason) {
  guard->next.abandoned = reason;
  stop(guard);
  return NULL;
}

static void restart(CbGuard *guard) {
  stop(guard);
  if (guard->next.restarts + 1 == CB_MAX_GUARDED_STARTS) {
    abandon(guard, "the guards kept standing in the way");
  }
}

static uint32_t give_way_if_need_be(CbGuard *guard, CbGuardedRegion *region, uint32_t block) {
  if (!region->in_the_way) return block;
  guard->next.regions[region - guard->regions] = cb_guarded_retreat(region);
  restart(guard);
  return 0;
}

static bool is_in_units(CbRange range) {
  return cb_range_bytes(range) && (range.start | range.end) % CB_GRANULE == 0;
}

// The region with this MemHeader, which is taken on at its first use; or NULL.
static CbGuardedRegion *region_at(CbGuard *guard, uint32_t header) {
  static const char meddled[] = "the program changes Exec's free lists itself";
  if (guard->plan.abandoned) return NULL;
  const CbMemory *memory = &guard->simulation->memory;
  CbRange bounds = {cb_peek32(memory, header + CB_MH_LOWER),
                    cb_peek32(memory, header + CB_MH_UPPER)};
  CbGuardedRegion *region = guard->regions, *end = region + guard->region_count;
  while (region < end && region->header != header) region++;
  uint32_t listed = region < end ? region->layout.listed.bytes : cb_range_bytes(bounds);
  if (cb_peek32(memory, header + CB_MH_FREE) != listed) return abandon(guard, meddled);
  if (region < end) {
    bool same = bounds.start == region->bounds.start && bounds.end == region->bounds.end;
    return same && region->layout.changes.count == 0 ? region : abandon(guard, meddled);
  }
  if (!is_in_units(bounds) || !bounds.start || bounds.end > CB_ADDRESS_SPACE ||
      cb_peek32(memory, header + CB_MH_FIRST) != bounds.start) {
    return abandon(guard, meddled);
  }
  if (guard->region_count == CB_MAX_GUARDED_REGIONS) {
    return abandon(guard, "there are too many regions");
  }
  cb_guarded_begin(region, header, bounds, guard->plan.regions[guard->region_count++]);
  return region;
}

uint32_t cb_guard_take(CbGuard *guard, uint32_t header, uint32_t bytes, bool from_top) {
  CbGuardedRegion *region = is_in_units((CbRange){0, bytes}) ? region_at(guard, header) : NULL;
  if (!region) return 0;
  uint32_t block = cb_guarded_take(region, bytes, from_top);
  // Puddles would have kept a pool's blocks together, and perhaps left room for this one.
  if (!block && guard->has_pooled_blocks && bytes <= region->plain.bytes) {
    guard->next.plain_pools = true;
    restart(guard);
    return 0;
  }
  return give_way_if_need_be(guard, region, block);
}

uint32_t cb_guard_take_at(CbGuard *guard, uint32_t header, CbRange range) {
  CbGuardedRegion *region = is_in_units(range) ? region_at(guard, header) : NULL;
  return region ? give_way_if_need_be(guard, region, cb_guarded_take_at(region, range)) : 0;
}

bool cb_guard_release(CbGuard *guard, uint32_t header, CbRange range) {
  CbGuardedRegion *region = is_in_units(range) ? region_at(guard, header) : NULL;
  return region && range.start >= region->bounds.start && range.end <= region->bounds.end &&
         cb_guarded_release(region, range);
}

uint32_t cb_guard_available(CbGuard *guard, uint32_t header, bool largest) {
  const CbGuardedRegion *region = region_at(guard, header);
  if (!region) return 0;
  return largest ? cb_ranges_largest(&region->plain) : region->plain.bytes;
}

void cb_guard_join_pool(CbGuard *guard, uint32_t block, uint32_t pool) {
  if (guard->plan.plain_pools) return;
  for (size_t i = 0; i < guard->region_count; i++) {
    guard->has_pooled_blocks |= cb_guarded_join_pool(&guard->regions[i], block, pool);
  }
}

void cb_guard_release_pool(CbGuard *guard, uint32_t pool) {
  for (size_t i = 0; pool && i < guard->region_count; i++) {
    cb_guarded_release_pool(&guard->regions[i], pool);
  }
}

uint32_t cb_guard_next_change(CbGuard *guard) {
  for (size_t i = 0; i < guard->region_count; i++) {
    CbLayout *layout = &guard->regions[i].layout;
    if (layout->changes.count == 0) continue;
    guard->change = layout->changes.items[layout->changes_made++];
    if (layout->changes_made == layout->changes.count) {
      layout->changes_made = layout->changes.count = 0;
    }
    return guard->regions[i].header;
  }
  return 0;
}

void cb_guard_watch_cycle(CbGuard *guard, const CbCycle *cycle) {
  if (cycle->pc >= CB_ROM_BASE || cycle->control & CB_CYCLE_WRITE) return;
  for (size_t i = 0; i < guard->region_count; i++) {
    const CbGuardedRegion *region = &guard->regions[i];
    uint32_t field = cycle->address - region->header;
    if ((field != CB_MH_FIRST && field != CB_MH_FREE) || !region->layout.gap) continue;
    // A program that has taken the machine may keep its own data where the header was.
    uint32_t free_bytes = cb_peek32(&guard->simulation->memory, region->header + CB_MH_FREE);
    if (free_bytes != region->layout.listed.bytes) continue;
    guard->next.regions[i] = cb_guarded_retreat_to_plain(region);
    restart(guard);
  }
}
