// Seeded values that lean towards the edges, where faults are.
#ifndef CHIPBUS_TESTS_HOSTILE_DICE_H
#define CHIPBUS_TESTS_HOSTILE_DICE_H

#include "tests/support/dice.h"

namespace chipbus {

class LoadedDice : public Dice {
 public:
  using Dice::Dice;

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
};

}  // namespace chipbus

#endif
