// Seeded choices that are the same with every C++ library, which the standard distributions are
// not.
#ifndef CHIPBUS_TESTS_SUPPORT_DICE_H
#define CHIPBUS_TESTS_SUPPORT_DICE_H

#include <cstdint>
#include <random>
#include <vector>

namespace chipbus {

class Dice {
 public:
  explicit Dice(uint32_t seed) : random_(seed) {}

  uint32_t any() { return random_(); }
  uint32_t below(uint32_t limit) { return any() % limit; }
  int between(int low, int high) { return low + static_cast<int>(below(high - low + 1)); }
  uint16_t word() { return any(); }
  bool one_in(uint32_t chances) { return below(chances) == 0; }

  template <typename Item>
  Item pick(const std::vector<Item> &items) {
    return items[below(items.size())];
  }

 private:
  std::mt19937 random_;
};

}  // namespace chipbus

#endif
