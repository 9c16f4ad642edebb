// Runs the regions of a Verilated model's eval() without its search for what has changed, which
// costs more than a small edge does. That is enough for a model whose clocks and resets are all
// pins. cmake/NameRegions.cmake finds the regions, and specialises Regions in the model's
// __Regions.h.
#ifndef CHIPBUS_EXPANSION_REGIONS_H
#define CHIPBUS_EXPANSION_REGIONS_H

#include <algorithm>
#include <cstdint>
#include <cstring>
#include <type_traits>

namespace chipbus {

// A model's ports are references into its root, and going there directly saves a load on each.
template <typename Rtl>
using RootOf = std::remove_pointer_t<decltype(Rtl::rootp)>;

template <typename Root>
struct Regions {
  static constexpr bool kKnown = false;
};

// Triggers are bits of a word, except in early releases, which give each a bool.
template <typename Triggers>
[[gnu::always_inline]] inline void set_triggers(Triggers &triggers, uint64_t bits) {
  static_assert(alignof(Triggers) > 1 || sizeof triggers <= sizeof bits);
  uint64_t bools = 0;
#pragma GCC unroll 8
  for (unsigned bit = 0; bit < sizeof bools; ++bit) bools |= (bits >> bit & 1) << 8 * bit;
  std::memcpy(static_cast<void *>(&triggers), alignof(Triggers) > 1 ? &bits : &bools,
              alignof(Triggers) > 1 ? sizeof bits : sizeof triggers);
}

// NOLINTBEGIN(bugprone-reserved-identifier): Verilator chose these names
// Lets the logic see new inputs.
template <typename Root>
[[gnu::always_inline]] inline void settle_inputs(Root &root) {
  set_triggers(root.__VicoTriggered, 1);
  Regions<Root>::inputs(&root);
}

// A rising edge of the clocks whose bits are in `triggers`. Their pins do not move.
template <typename Root>
[[gnu::always_inline]] inline void clock_registers(Root &root, uint64_t triggers) {
  set_triggers(root.__VnbaTriggered, triggers);
  Regions<Root>::registers(&root);
  set_triggers(root.__VnbaTriggered, 0);  // or from 5.018, the next eval() would repeat the edge
}

// Does what eval() does if no clock has moved.
template <typename Rtl>
[[gnu::always_inline]] inline void evaluate_inputs(Rtl &rtl) {
  if constexpr (Regions<RootOf<Rtl>>::kKnown) {
    settle_inputs(*rtl.rootp);
  } else {
    rtl.eval();
  }
}

// Does what eval() does.
template <typename Rtl>
[[gnu::always_inline]] inline void evaluate(Rtl &rtl) {
  auto &root = *rtl.rootp;
  using Of = Regions<RootOf<Rtl>>;
  if constexpr (Of::kKnown) {
    settle_inputs(root);
    Of::edges(&root);
    uint64_t triggers = 0;
    std::memcpy(&triggers, &root.__VactTriggered,
                std::min(sizeof triggers, sizeof root.__VactTriggered));
    if (!triggers) return;
    root.__VnbaTriggered = root.__VactTriggered;
    Of::registers(&root);
    set_triggers(root.__VnbaTriggered, 0);
  } else {
    rtl.eval();
  }
}
// NOLINTEND(bugprone-reserved-identifier)

}  // namespace chipbus

#endif
