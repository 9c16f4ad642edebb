// Reads a report's `frame_map` by kind of owner.
#ifndef CHIPBUS_PAGE_FRAME_TALLY_H
#define CHIPBUS_PAGE_FRAME_TALLY_H

#include <jansson.h>
#include <stdbool.h>

#include "core/owner_kind.h"

CB_BEGIN_API

typedef struct CbFrameSlot {
  size_t line, slot;
  CbOwnerKind kind;
  bool stall;
} CbFrameSlot;

typedef struct CbFrameTally {
  size_t lines, longest_line;
  size_t all_slots, all_stalls;
  size_t slots[CB_OWNER_KINDS], stalls[CB_OWNER_KINDS];
} CbFrameTally;

void cb_visit_frame(const json_t *map, void (*visit)(void *context, const CbFrameSlot *slot),
                    void *context);
CbFrameTally cb_tally_frame(const json_t *map);

CB_END_API

#endif
