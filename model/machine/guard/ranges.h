// A set of addresses, as ranges in rising order that do not touch: a free list on the host.
#ifndef CHIPBUS_GUARD_RANGES_H
#define CHIPBUS_GUARD_RANGES_H

#include <stdbool.h>
#include <stdint.h>

#include "core/array.h"

// Empty unless `end` is above `start`.
typedef struct CbRange {
  uint32_t start, end;
} CbRange;

static inline uint32_t cb_range_bytes(CbRange range) {
  return range.end > range.start ? range.end - range.start : 0;
}

static inline CbRange cb_range_overlap(CbRange a, CbRange b) {
  return (CbRange){a.start > b.start ? a.start : b.start, a.end < b.end ? a.end : b.end};
}

// Zero it to begin, and free `list.items` to end.
typedef struct CbRanges {
  CB_ARRAY(CbRange) list;
  uint32_t bytes;
} CbRanges;

void cb_ranges_add(CbRanges *set, CbRange range);
void cb_ranges_remove(CbRanges *set, CbRange range);
// The whole of the first of the set's ranges that overlaps this one, or an empty range.
CbRange cb_ranges_touching(const CbRanges *set, CbRange range);
bool cb_ranges_hold(const CbRanges *set, CbRange range);
// Where Exec would put so many bytes: at the bottom of the first range that is large enough, or at
// the top of the last. Empty if none is.
CbRange cb_ranges_fit(const CbRanges *set, uint32_t bytes, bool from_top);
uint32_t cb_ranges_largest(const CbRanges *set);

#endif
