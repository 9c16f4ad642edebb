// Says how much of the heap was guarded, and where the guards gave way.
#include "core/number.h"
#include "core/text.h"
#include "machine/guard/guard.h"

// NULL if they did not.
static json_t *how_they_gave_way(const CbGuard *guard, const CbGuardedRegion *region) {
  const char *ram =
      cb_region_name(cb_machine_region(&guard->simulation->machine, region->bounds.start));
  CbRetreat retreat = region->retreat;
  uint32_t gap = cb_retreat_gap(retreat);
  if (retreat.steps == 0) return NULL;
  if (gap == 0) return cb_json_format("%s RAM was not guarded", ram);
  if (retreat.plain_requests == 0) {
    return cb_json_format("%s RAM had gaps of only %u bytes, and a shorter delay", ram, gap);
  }
  return cb_json_format("%s RAM was not guarded for its first %s", ram,
                        cb_plural((int64_t)retreat.plain_requests, "allocation").text);
}

json_t *cb_guard_report(const CbGuard *guard) {
  json_t *gave_way = json_array();
  json_int_t blocks = 0, with_gaps = 0;
  for (size_t i = 0; i < guard->region_count; i++) {
    blocks += (json_int_t)guard->regions[i].taken;
    with_gaps += (json_int_t)guard->regions[i].taken_with_gaps;
    json_t *how = how_they_gave_way(guard, &guard->regions[i]);
    if (how) json_array_append_new(gave_way, how);
  }
  if (guard->plan.abandoned) {
    json_array_append_new(gave_way,
                          cb_json_format("nothing was guarded, as %s", guard->plan.abandoned));
  } else if (guard->plan.plain_pools) {
    json_array_append_new(gave_way, json_string("blocks inside pools were not guarded"));
  }
  return json_pack("{sI sI si so}", "blocks", blocks, "blocks_with_gaps", with_gaps, "restarts",
                   (int)guard->plan.restarts, "gave_way", gave_way);
}
