#include "machine/guard/ranges.h"

// The index of the first range that ends above an address.
static size_t index_after(const CbRanges *set, uint32_t address) {
  size_t low = 0, high = set->list.count;
  while (low < high) {
    size_t middle = (low + high) / 2;
    if (set->list.items[middle].end > address) {
      high = middle;
    } else {
      low = middle + 1;
    }
  }
  return low;
}

CbRange cb_ranges_touching(const CbRanges *set, CbRange range) {
  size_t index = index_after(set, range.start);
  bool found =
      index < set->list.count && cb_range_bytes(cb_range_overlap(set->list.items[index], range));
  return found ? set->list.items[index] : (CbRange){0};
}

bool cb_ranges_hold(const CbRanges *set, CbRange range) {
  CbRange found = cb_ranges_touching(set, range);
  return found.start <= range.start && found.end >= range.end;
}

void cb_ranges_remove(CbRanges *set, CbRange range) {
  while (cb_range_bytes(cb_ranges_touching(set, range))) {
    size_t index = index_after(set, range.start);
    CbRange *found = &set->list.items[index];
    CbRange below = {found->start, range.start}, above = {range.end, found->end};
    set->bytes -= cb_range_bytes(cb_range_overlap(*found, range));
    *found = cb_range_bytes(above) ? above : below;
    if (!cb_range_bytes(*found)) {
      CB_ERASE(set->list, index);
    } else if (cb_range_bytes(above) && cb_range_bytes(below)) {
      CB_INSERT(set->list, index, below);
    }
  }
}

void cb_ranges_add(CbRanges *set, CbRange range) {
  if (!cb_range_bytes(range)) return;
  CbRange below = cb_ranges_touching(set, (CbRange){range.start - 1, range.start});
  CbRange above = cb_ranges_touching(set, (CbRange){range.end, range.end + 1});
  if (cb_range_bytes(below)) range.start = below.start;
  if (cb_range_bytes(above)) range.end = above.end;
  cb_ranges_remove(set, range);
  CB_INSERT(set->list, index_after(set, range.start), range);
  set->bytes += cb_range_bytes(range);
}

CbRange cb_ranges_fit(const CbRanges *set, uint32_t bytes, bool from_top) {
  for (size_t i = 0; i < set->list.count; i++) {
    CbRange range = set->list.items[from_top ? set->list.count - 1 - i : i];
    if (cb_range_bytes(range) < bytes) continue;
    uint32_t start = from_top ? range.end - bytes : range.start;
    return (CbRange){start, start + bytes};
  }
  return (CbRange){0};
}

uint32_t cb_ranges_largest(const CbRanges *set) {
  uint32_t largest = 0;
  for (size_t i = 0; i < set->list.count; i++) {
    uint32_t bytes = cb_range_bytes(set->list.items[i]);
    if (bytes > largest) largest = bytes;
  }
  return largest;
}
