// The allocator's specification at its plainest: an owner for each 8 bytes, and linear searches.
// It shares no code or structure with the allocator.
#ifndef TESTS_ALLOCATOR_MODEL_H
#define TESTS_ALLOCATOR_MODEL_H

#include <algorithm>
#include <string>

#include "system.h"

namespace chipbus {

struct ModelRegion {
  static constexpr char kFree = '.', kTaken = '#';  // a pool's units are its digit
  static constexpr ULONG kUnit = 8;

  ULONG lower, attributes;
  std::string units;

  static size_t units_for(ULONG size) { return (size_t{size} + kUnit - 1) / kUnit; }
  bool holds(ULONG address) const {
    return address >= lower && address - lower < units.size() * kUnit;
  }
  bool suits(ULONG flags) const { return (attributes & flags & 0xFFFF) == (flags & 0xFFFF); }

  // The units that some bytes touch, as far as the region goes.
  std::string owners(ULONG address, ULONG size) const {
    return units.substr((address - lower) / kUnit, units_for(address % kUnit + size));
  }
  void mark(ULONG address, ULONG size, char owner) {
    std::fill_n(&units[(address - lower) / kUnit], units_for(address % kUnit + size), owner);
  }

  // The longest runs of free units.
  Chunks chunks() const {
    Chunks runs;
    for (size_t start = units.find(kFree); start != std::string::npos;) {
      const size_t end = std::min(units.find_first_not_of(kFree, start), units.size());
      runs.emplace_back(lower + start * kUnit, (end - start) * kUnit);
      start = units.find(kFree, end);
    }
    return runs;
  }
};

class Model {
 public:
  std::vector<ModelRegion> regions;  // best first

  ModelRegion *region_of(ULONG address) {
    for (ModelRegion &region : regions)
      if (region.holds(address)) return &region;
    return nullptr;
  }

  ULONG alloc(ULONG size, ULONG flags) {
    if (size == 0) return 0;
    const std::string gap(ModelRegion::units_for(size), ModelRegion::kFree);
    for (ModelRegion &region : regions) {
      const size_t unit = flags & MEMF_REVERSE ? region.units.rfind(gap) : region.units.find(gap);
      if (!region.suits(flags) || unit == std::string::npos) continue;
      const ULONG address = region.lower + unit * ModelRegion::kUnit;
      region.mark(address, size, ModelRegion::kTaken);
      return address;
    }
    return 0;
  }

  ULONG alloc_abs(ULONG address, ULONG size) {
    ModelRegion *region = region_of(address);
    if (size == 0 || !region || !region->holds(address + size - 1)) return 0;
    if (region->owners(address, size).find_first_not_of(ModelRegion::kFree) != std::string::npos)
      return 0;
    region->mark(address, size, ModelRegion::kTaken);
    return address - address % ModelRegion::kUnit;
  }

  void free(ULONG address, ULONG size) {
    if (size != 0) region_of(address)->mark(address, size, ModelRegion::kFree);
  }

  ULONG avail(ULONG flags) const {
    ULONG sum = 0, largest = 0, capacity = 0;
    for (const ModelRegion &region : regions) {
      if (!region.suits(flags)) continue;
      capacity += region.units.size() * ModelRegion::kUnit;
      for (const auto &[address, bytes] : region.chunks()) {
        sum += bytes;
        largest = std::max(largest, bytes);
      }
    }
    if (flags & MEMF_LARGEST) return largest;
    return flags & MEMF_TOTAL ? capacity : sum;
  }
};

}  // namespace chipbus

#endif
