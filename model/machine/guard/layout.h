// Where the blocks of one region really lie: apart from each other, and not where one was freed a
// moment ago. Gaps and delayed blocks are off the region's free list, so that no MemChunk lies
// where a stray write would land. The ROM keeps that list, by making the changes that are queued
// here.
#ifndef CHIPBUS_GUARD_LAYOUT_H
#define CHIPBUS_GUARD_LAYOUT_H

#include "machine/guard/ranges.h"

enum { CB_MAX_DELAYED_BLOCKS = 4096 };

typedef struct CbListChange {
  CbRange range;
  bool frees;  // it goes on the free list, and not off it
} CbListChange;

typedef struct CbLayout {
  // Either may be changed at any time. With both 0 from the start, the layout is Exec's own.
  uint32_t gap;
  uint32_t most_delayed_bytes;  // unless it is 0, the latest block is delayed whatever its size

  CbRanges vacant;            // all that is in no live block
  CbRanges listed;            // the part of it that is on the free list
  CB_ARRAY(CbRange) delayed;  // oldest first
  uint32_t delayed_bytes;
  CB_ARRAY(CbListChange) changes;
  size_t changes_made;
} CbLayout;

// Gives a layout, which is zeroed but for its gap, a region that is wholly free.
void cb_layout_begin(CbLayout *layout, CbRange region);
void cb_layout_free(CbLayout *layout);

// Room for a block. To find it, delays are cut short, and then gaps are used. Empty if there is
// none.
CbRange cb_layout_find_room(CbLayout *layout, uint32_t bytes, bool from_top);
// Makes a vacant range a live block. True if it has a whole gap on each side.
bool cb_layout_occupy(CbLayout *layout, CbRange block);
void cb_layout_vacate(CbLayout *layout, CbRange block);

#endif
