#include "output/page/frame_tally.h"

#include "core/json.h"

void cb_visit_frame(const json_t *map, void (*visit)(void *context, const CbFrameSlot *slot),
                    void *context) {
  const json_t *names = json_object_get(map, "owners");
  CbOwnerKind kinds[CB_OWNER_COUNT];
  for (size_t owner = 0; owner < CB_OWNER_COUNT; owner++) {
    kinds[owner] = cb_owner_kind_of(cb_json_string(json_array_get(names, owner), ""));
  }

  CbFrameSlot at;
  const json_t *line, *owner;
  json_array_foreach(json_object_get(map, "lines"), at.line, line) {
    const json_t *stalls = json_object_get(line, "stall");
    json_array_foreach(json_object_get(line, "owner"), at.slot, owner) {
      at.kind = kinds[(size_t)json_integer_value(owner) % CB_OWNER_COUNT];
      at.stall = json_is_true(json_array_get(stalls, at.slot));
      visit(context, &at);
    }
  }
}

static void count_slot(void *context, const CbFrameSlot *at) {
  CbFrameTally *tally = context;
  tally->lines = at->line + 1;
  if (at->slot >= tally->longest_line) tally->longest_line = at->slot + 1;
  tally->slots[at->kind]++;
  tally->all_slots++;
  tally->stalls[at->kind] += at->stall;
  tally->all_stalls += at->stall;
}

CbFrameTally cb_tally_frame(const json_t *map) {
  CbFrameTally tally = {0};
  cb_visit_frame(map, count_slot, &tally);
  return tally;
}
