#include "machine/guard/layout.h"

#include <stdlib.h>

static CbRange with_gaps(const CbLayout *layout, CbRange block) {
  return (CbRange){block.start > layout->gap ? block.start - layout->gap : 0,
                   block.end + layout->gap};
}

static CbRange without_gaps(const CbLayout *layout, CbRange room) {
  return (CbRange){room.start + layout->gap, room.end > layout->gap ? room.end - layout->gap : 0};
}

static void take_off_list(CbLayout *layout, CbRange range) {
  for (CbRange chunk; cb_range_bytes(chunk = cb_ranges_touching(&layout->listed, range));) {
    CbListChange change = {cb_range_overlap(chunk, range), false};
    cb_ranges_remove(&layout->listed, change.range);
    CB_APPEND(layout->changes, change);
  }
}

static void put_on_list(CbLayout *layout, CbRange range) {
  for (CbRange rest = range; cb_range_bytes(rest);) {
    CbRange chunk = cb_ranges_touching(&layout->listed, rest);
    if (!cb_range_bytes(chunk)) chunk = (CbRange){rest.end, rest.end};
    CbListChange change = {{rest.start, chunk.start}, true};
    if (cb_range_bytes(change.range)) CB_APPEND(layout->changes, change);
    rest.start = chunk.end;
  }
  cb_ranges_add(&layout->listed, range);
}

// A live neighbour keeps its gap, and AllocAbs may have taken part of the block meanwhile.
static void end_oldest_delay(CbLayout *layout) {
  CbRange block = layout->delayed.items[0], rest = with_gaps(layout, block);
  CB_ERASE(layout->delayed, 0);
  layout->delayed_bytes -= cb_range_bytes(block);
  for (CbRange room; cb_range_bytes(room = cb_ranges_touching(&layout->vacant, rest));) {
    put_on_list(layout, cb_range_overlap(without_gaps(layout, room), rest));
    rest.start = room.end;
  }
}

void cb_layout_begin(CbLayout *layout, CbRange region) {
  cb_ranges_add(&layout->vacant, region);
  cb_ranges_add(&layout->listed, region);
  take_off_list(layout, with_gaps(layout, (CbRange){region.start, region.start}));
  take_off_list(layout, with_gaps(layout, (CbRange){region.end, region.end}));
}

void cb_layout_free(CbLayout *layout) {
  free(layout->vacant.list.items);
  free(layout->listed.list.items);
  free(layout->delayed.items);
  free(layout->changes.items);
}

CbRange cb_layout_find_room(CbLayout *layout, uint32_t bytes, bool from_top) {
  for (;; end_oldest_delay(layout)) {
    CbRange room = cb_ranges_fit(&layout->listed, bytes, from_top);
    if (cb_range_bytes(room)) return room;
    if (layout->delayed.count == 0) return cb_ranges_fit(&layout->vacant, bytes, from_top);
  }
}

bool cb_layout_occupy(CbLayout *layout, CbRange block) {
  bool has_gaps = layout->gap && cb_ranges_hold(&layout->vacant, with_gaps(layout, block));
  cb_ranges_remove(&layout->vacant, block);
  take_off_list(layout, with_gaps(layout, block));
  return has_gaps;
}

static bool delays_too_much(const CbLayout *layout) {
  size_t count = layout->delayed.count;
  if (count <= 1) return count == 1 && layout->most_delayed_bytes == 0;
  return count > CB_MAX_DELAYED_BLOCKS ||
         layout->delayed_bytes + count * layout->gap > layout->most_delayed_bytes;
}

void cb_layout_vacate(CbLayout *layout, CbRange block) {
  cb_ranges_add(&layout->vacant, block);
  CB_APPEND(layout->delayed, block);
  layout->delayed_bytes += cb_range_bytes(block);
  while (delays_too_much(layout)) end_oldest_delay(layout);
}
