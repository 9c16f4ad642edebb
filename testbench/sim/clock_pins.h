// The board's clock pins, and the edges that quick_edge.h has for them.
#ifndef CHIPBUS_SIM_CLOCK_PINS_H
#define CHIPBUS_SIM_CLOCK_PINS_H

#include <Vamiga_board__Regions.h>

namespace chipbus {

// The first five are in the order of clk_req_o.
enum Clock : unsigned {
  kFetchClock = 1 << 0,
  kCopperClock = 1 << 1,
  kBlitClock = 1 << 2,
  kIoClock = 1 << 3,
  kEventClock = 1 << 4,
  kSlotClock = 1 << 5,
  kCountClock = 1 << 6,
  kAnswerClock = 1 << 7,
  kGatedClocks = kSlotClock - 1,
  kUngatedClocks = kSlotClock | kCountClock | kAnswerClock,
  kAllClocks = kGatedClocks | kUngatedClocks,
};

template <typename Root>
[[gnu::always_inline]] inline void set_clocks(Root &root, unsigned high) {
  root.fetch_clk_i = (high & kFetchClock) != 0;
  root.copper_clk_i = (high & kCopperClock) != 0;
  root.blit_clk_i = (high & kBlitClock) != 0;
  root.io_clk_i = (high & kIoClock) != 0;
  root.event_clk_i = (high & kEventClock) != 0;
  root.clk_i = (high & kSlotClock) != 0;
  root.count_clk_i = (high & kCountClock) != 0;
  root.answer_clk_i = (high & kAnswerClock) != 0;
}

namespace quick {

using Root = Vamiga_board___024root;

template <unsigned Requests>
void edge(Root &root);    // of those clocks, and of the ungated ones
void answer(Root &root);  // answer_clk_i alone
void leap(Root &root);    // count_clk_i alone

}  // namespace quick
}  // namespace chipbus

#endif
