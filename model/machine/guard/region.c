#include "machine/guard/region.h"

#include <stdlib.h>

// The wide gap is as far as the monitors take an access to have missed a block.
enum { WIDE_GAP = 256, NARROW_GAP = 16 };

static const struct {
  uint32_t gap;
  uint32_t delayed_part;  // of the region: 2 for a half
  bool waits;             // for the request that the step before was in the way of
} steps[] = {
    {WIDE_GAP, 2, false},
    {NARROW_GAP, 32, false},
    {WIDE_GAP, 2, true},
    {NARROW_GAP, 32, true},
};

uint32_t cb_retreat_gap(CbRetreat retreat) {
  return retreat.steps < CB_COUNT_OF(steps) ? steps[retreat.steps].gap : 0;
}

static CbRetreat retreat_to(const CbGuardedRegion *region, uint32_t step) {
  if (step >= CB_COUNT_OF(steps)) return (CbRetreat){step, UINT64_MAX};
  uint64_t so_far = region->requests > 0 ? region->requests : 1;
  return (CbRetreat){step, steps[step].waits ? so_far : 0};
}

CbRetreat cb_guarded_retreat(const CbGuardedRegion *region) {
  return retreat_to(region, region->retreat.steps + 1);
}

CbRetreat cb_guarded_retreat_to_plain(const CbGuardedRegion *region) {
  uint32_t step = region->retreat.steps + 1;
  while (step < CB_COUNT_OF(steps) && !steps[step].waits) step++;
  return retreat_to(region, step);
}

static void raise_guards_when_due(CbGuardedRegion *region) {
  if (region->requests != region->retreat.plain_requests) return;
  region->layout.gap = steps[region->retreat.steps].gap;
  region->layout.most_delayed_bytes =
      cb_range_bytes(region->bounds) / steps[region->retreat.steps].delayed_part;
}

static void count_request(CbGuardedRegion *region) {
  raise_guards_when_due(region);
  region->requests++;
}

void cb_guarded_begin(CbGuardedRegion *region, uint32_t header, CbRange bounds, CbRetreat retreat) {
  *region = (CbGuardedRegion){.header = header, .bounds = bounds, .retreat = retreat};
  raise_guards_when_due(region);
  cb_layout_begin(&region->layout, bounds);
  cb_ranges_add(&region->plain, bounds);
}

void cb_guarded_free(CbGuardedRegion *region) {
  cb_layout_free(&region->layout);
  free(region->plain.list.items);
  free(region->blocks.items);
}

// The index of the first block that ends above an address.
static size_t block_after(const CbGuardedRegion *region, uint32_t address) {
  size_t low = 0;
  for (size_t count = region->blocks.count; count > 0;) {
    size_t half = count / 2;
    bool is_below = region->blocks.items[low + half].range.end <= address;
    low += is_below ? half + 1 : 0;
    count = is_below ? count - half - 1 : half;
  }
  return low;
}

static uint32_t add_block(CbGuardedRegion *region, CbRange range, CbRange plain) {
  if (!cb_range_bytes(range) || !cb_range_bytes(plain)) {
    region->in_the_way = true;
    return 0;
  }
  cb_ranges_remove(&region->plain, plain);
  region->taken++;
  region->taken_with_gaps += cb_layout_occupy(&region->layout, range);
  CB_INSERT(region->blocks, block_after(region, range.start),
            (CbGuardedBlock){.range = range, .plain_start = plain.start});
  return range.start;
}

uint32_t cb_guarded_take(CbGuardedRegion *region, uint32_t bytes, bool from_top) {
  count_request(region);
  CbRange plain = cb_ranges_fit(&region->plain, bytes, from_top);
  if (!cb_range_bytes(plain)) {
    region->in_the_way |= region->guessed && bytes <= region->plain.bytes;
    return 0;
  }
  return add_block(region, cb_layout_find_room(&region->layout, bytes, from_top), plain);
}

// The address may be a constant, or come from a block that the program has had and given back. In
// the second case the plain heap would have been asked for another, which is not known.
uint32_t cb_guarded_take_at(CbGuardedRegion *region, CbRange range) {
  count_request(region);
  bool vacant = cb_ranges_hold(&region->layout.vacant, range);
  bool plainly_vacant = cb_ranges_hold(&region->plain, range);
  if (!vacant && !region->layout.gap) return 0;
  region->guessed |= region->layout.gap != 0;
  return add_block(
      region, vacant ? range : (CbRange){0},
      plainly_vacant ? range : cb_ranges_fit(&region->plain, cb_range_bytes(range), false));
}

static CbGuardedBlock part_of(CbGuardedBlock block, CbRange range) {
  range = cb_range_overlap(block.range, range);
  return (CbGuardedBlock){range, block.plain_start + (range.start - block.range.start), block.pool};
}

static void give_back(CbGuardedRegion *region, CbGuardedBlock block) {
  uint32_t plain_end = block.plain_start + cb_range_bytes(block.range);
  cb_ranges_add(&region->plain, (CbRange){block.plain_start, plain_end});
  cb_layout_vacate(&region->layout, block.range);
}

bool cb_guarded_release(CbGuardedRegion *region, CbRange range) {
  if (cb_range_bytes(cb_ranges_touching(&region->layout.vacant, range))) return false;
  for (CbRange rest = range; cb_range_bytes(rest);) {
    size_t index = block_after(region, rest.start);
    CbGuardedBlock block = region->blocks.items[index];
    CbGuardedBlock below = part_of(block, (CbRange){0, rest.start});
    CbGuardedBlock above = part_of(block, (CbRange){rest.end, UINT32_MAX});
    CB_ERASE(region->blocks, index);
    if (cb_range_bytes(above.range)) CB_INSERT(region->blocks, index, above);
    if (cb_range_bytes(below.range)) CB_INSERT(region->blocks, index, below);
    give_back(region, part_of(block, rest));
    rest.start = block.range.end;
  }
  return true;
}

bool cb_guarded_join_pool(CbGuardedRegion *region, uint32_t block, uint32_t pool) {
  size_t index = block_after(region, block);
  bool found = index < region->blocks.count && region->blocks.items[index].range.start == block;
  if (found) region->blocks.items[index].pool = pool;
  return found;
}

void cb_guarded_release_pool(CbGuardedRegion *region, uint32_t pool) {
  size_t kept = 0;
  for (size_t i = 0; i < region->blocks.count; i++) {
    CbGuardedBlock block = region->blocks.items[i];
    if (block.pool == pool) {
      give_back(region, block);
    } else {
      region->blocks.items[kept++] = block;
    }
  }
  region->blocks.count = kept;
}
