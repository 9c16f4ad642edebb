// Reads a report's `frame_map` by kind of owner.
#ifndef CHIPBUS_PAGE_FRAME_TALLY_H
#define CHIPBUS_PAGE_FRAME_TALLY_H

#include <stdbool.h>

#include "page/palette.h"

CB_BEGIN_API

typedef struct CbMapSlot {
  size_t line, slot;
  size_t kind;  // an index of cb_owner_kinds
  bool stall;
} CbMapSlot;

typedef struct CbFrameTally {
  size_t lines, longest_line;
  size_t all_slots, all_stalls;
  size_t slots[CB_OWNER_KINDS], stalls[CB_OWNER_KINDS];
} CbFrameTally;

void cb_visit_frame(const json_t *map, void (*visit)(void *context, const CbMapSlot *slot),
                    void *context);
CbFrameTally cb_tally_frame(const json_t *map);

CB_END_API

#endif
