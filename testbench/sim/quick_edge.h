// Rising edges of the untraced board. This is compiled as the end of the model's own source, so
// each mix of clocks gets a copy of the logic in which the clocks and resets are constants, and
// nothing is left that tests them. None is for use during a reset.
#ifndef CHIPBUS_SIM_QUICK_EDGE_H
#define CHIPBUS_SIM_QUICK_EDGE_H

#include "sim/clock_pins.h"

namespace chipbus::quick {
namespace {

template <unsigned Clocks, typename Root>
[[gnu::always_inline]] inline void rise(Root &root) {
  if constexpr (Regions<Root>::kKnown) {
    using Of = Regions<Root>;
    static_assert(Of::kTriggers == 8, "the board has a clock that is not listed here");
    constexpr auto bit = [](Clock clock, uint64_t trigger) { return Clocks & clock ? trigger : 0; };
    clock_registers(root, bit(kFetchClock, Of::fetch_clk_i) | bit(kCopperClock, Of::copper_clk_i) |
                              bit(kBlitClock, Of::blit_clk_i) | bit(kIoClock, Of::io_clk_i) |
                              bit(kEventClock, Of::event_clk_i) | bit(kSlotClock, Of::clk_i) |
                              bit(kCountClock, Of::count_clk_i) |
                              bit(kAnswerClock, Of::answer_clk_i));
  }
}

template <typename Root>
[[gnu::always_inline]] inline void settle(Root &root) {
  root.power_ni = root.rst_ni = 1;
  if constexpr (Regions<Root>::kKnown) settle_inputs(root);
}

}  // namespace

template <unsigned Requests>
[[gnu::flatten]] void edge(Root &root) {
  root.leap_i = 0;
  root.calm_i = !(Requests & kEventClock);
  settle(root);
  rise<Requests | kUngatedClocks>(root);
}

#define CHIPBUS_FOUR_EDGES(first)          \
  template void edge<(first) + 0>(Root &); \
  template void edge<(first) + 1>(Root &); \
  template void edge<(first) + 2>(Root &); \
  template void edge<(first) + 3>(Root &);
CHIPBUS_FOUR_EDGES(0)
CHIPBUS_FOUR_EDGES(kBlitClock)
CHIPBUS_FOUR_EDGES(kIoClock)
CHIPBUS_FOUR_EDGES(kIoClock | kBlitClock)
template void edge<kGatedClocks>(Root &);

[[gnu::flatten]] void answer(Root &root) {
  root.calm_i = 1;
  settle(root);
  rise<kAnswerClock>(root);
}

[[gnu::flatten]] void leap(Root &root) {
  root.calm_i = 1;
  settle(root);
  rise<kCountClock>(root);
}

}  // namespace chipbus::quick

#endif
