// Seeded choices that are the same with every C++ library, which the standard distributions are
// not.
#ifndef CHIPBUS_TESTS_HOSTILE_DICE_H
#define CHIPBUS_TESTS_HOSTILE_DICE_H

#include <cstdint>
#include <random>
#include <vector>

namespace chipbus {

class Dice {
 public:
  explicit Dice(uint32_t seed) : random_(seed) {}

  uint32_t any() { return random_(); }
  uint32_t below(uint32_t limit) { return any() % limit; }
  bool one_in(uint32_t chances) { return below(chances) == 0; }

  template <typename Item>
  Item pick(const std::vector<Item> &items) {
    return items[below(items.size())];
  }

  // Mostly small, and sometimes at the edge of a type.
  uint32_t number() {
    if (!one_in(3)) return below(pick<uint32_t>({4, 64, 600, 0x10000}));
    return one_in(3) ? any() : pick<uint32_t>({0, 0x8000, 0x1000000, 0x80000000}) + below(17) - 8;
  }

  // Near the edge of something in the memory map.
  uint32_t address() {
    const auto edge = pick<uint32_t>({0, 0x800, 0x2000, 0x10000, 0x40000, 0x80000, 0x100000,
                                      0x200000, 0x400000, 0xA00000, 0xBFE000, 0xC00000, 0xC80000,
                                      0xDFF000, 0xE80000, 0xF00000, 0xF40000, 0xF80000, 0x1000000});
    return edge + (one_in(8) ? below(512) - 256 : below(64) * 2 - 32);
  }

 private:
  std::mt19937 random_;
};

}  // namespace chipbus

#endif
