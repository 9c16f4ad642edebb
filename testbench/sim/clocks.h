// Clocks the Verilated board, and takes the shortcuts that its RTL offers: see rtl/shortcuts/.
// testbench/proofs/shortcuts/board.sv proves that what is done here equals an edge of every clock
// in every slot. The open model is built without shortcuts, so it asks for just that.
#ifndef CHIPBUS_SIM_CLOCKS_H
#define CHIPBUS_SIM_CLOCKS_H

#include <Vamiga_board.h>

#include <utility>

#include "expansion/regions.h"
#include "sim/clock_pins.h"
#include "sim/state.h"

namespace chipbus {

template <typename Rtl>
class Clocks {
  using Root = RootOf<Rtl>;
  static constexpr bool kQuick = Regions<Root>::kKnown;

 public:
  explicit Clocks(Rtl &rtl) : rtl_(rtl) { rtl.leap_i = 0; }

  // The next edge must have every clock: a reset, or a pin that no clock request follows.
  void disturb() { disturbed_ = true; }
  void set_loose_pin(CData &pin, bool level) {
    if (pin != level) disturb();
    pin = level;
  }

  // Begins the next slot with the decoder alone, if the board rests in it. The counters fall
  // behind.
  [[gnu::always_inline]] bool rests(Root &root) {
    if (behind_ >= root.rest_o || disturbed_ || !answer(root)) return false;
    ++behind_;
    return true;
  }

  // Otherwise, begins it with the clocks that are asked for.
  [[gnu::always_inline]] void edge(Root &root) {
    if (behind_) leap(root);
    if (VL_UNLIKELY(disturbed_)) return plain_edge();
    if constexpr (kQuick) {
      const unsigned requests = root.clk_req_o;
      if (requests == kFetchClock) return quick::edge<kFetchClock>(root);
      if (requests & kEventClock) return quick::edge<kGatedClocks>(root);
      choose<kIoClock, 0>(root, requests);
    } else {
      rise(root.clk_req_o | kUngatedClocks);
    }
  }

  [[gnu::noinline]] void plain_edge() {
    rise(kAllClocks);
    disturbed_ = !rtl_.rst_ni;
  }

  void list_state(StateList &state) { state.add(behind_, disturbed_); }

 private:
  // Tests the bits from `Bit` down. Some hosts never foresee a call through a table.
  template <unsigned Bit, unsigned Chosen>
  [[gnu::always_inline]] static void choose(Root &root, unsigned requests) {
    if constexpr (!Bit) {
      quick::edge<Chosen>(root);
    } else if (requests & Bit) {
      choose<Bit / 2, Chosen | Bit>(root, requests);
    } else {
      choose<Bit / 2, Chosen>(root, requests);
    }
  }

  void rise(unsigned clocks) {
    rtl_.calm_i = !(clocks & kEventClock);
    set_clocks(*rtl_.rootp, 0);
    rtl_.eval();
    set_clocks(*rtl_.rootp, clocks);
    rtl_.eval();
  }

  [[gnu::always_inline]] bool answer(Root &root) {
    if constexpr (kQuick) {
      quick::answer(root);
    } else {
      rise(kAnswerClock);
    }
    return !root.wakes_o;
  }

  [[gnu::always_inline]] void leap(Root &root) {
    const CData reset_n = std::exchange(root.rst_ni, 1);  // a reset comes after these edges
    root.leap_i = behind_ - 1;
    behind_ = 0;
    if constexpr (kQuick) {
      quick::leap(root);
    } else {
      rise(kCountClock);
    }
    root.leap_i = 0;
    root.rst_ni = reset_n;
  }

  Rtl &rtl_;
  unsigned behind_ = 0;  // edges that the counters have yet to count
  bool disturbed_ = false;
};

}  // namespace chipbus

#endif
