// Gives the Verilated board one rising edge of its clocks.
#ifndef CHIPBUS_SIM_CLOCK_EDGE_H
#define CHIPBUS_SIM_CLOCK_EDGE_H

#include <Vamiga_board.h>
#include <Vamiga_board___024root.h>

namespace chipbus {

// The plain way, with all three clocks tied together as in an FPGA.
template <typename Rtl>
class ClockEdge {
 public:
  explicit ClockEdge(Rtl &rtl) : rtl_(rtl) {}

  void operator()() {
    rtl_.clk_i = rtl_.event_clk_i = rtl_.blit_clk_i = 0;
    rtl_.eval();
    rtl_.clk_i = rtl_.event_clk_i = rtl_.blit_clk_i = 1;
    rtl_.eval();
  }

 private:
  Rtl &rtl_;
};

}  // namespace chipbus

// The quick way, for the untraced model. It skips the edges that the RTL does not ask for, and it
// skips eval()'s search for what has changed: it runs the logic fed by inputs, then the registers.
// Those regions are Verilator's internals, so other releases take the plain way. A test compares
// the two.
#if VERILATOR_VERSION_INTEGER == 5006000
// NOLINTBEGIN(bugprone-reserved-identifier): Verilator chose these names
void Vamiga_board___024root___eval_triggers__act(Vamiga_board___024root *root);
void Vamiga_board___024root___eval_ico(Vamiga_board___024root *root);
void Vamiga_board___024root___eval_nba(Vamiga_board___024root *root);
// NOLINTEND(bugprone-reserved-identifier)

namespace chipbus {

template <>
class ClockEdge<Vamiga_board> {
 public:
  explicit ClockEdge(Vamiga_board &rtl) : root_(*rtl.rootp) {
    root_.clk_i = root_.event_clk_i = root_.blit_clk_i = 0;
    rtl.eval();
    trigger_of(root_.clk_i) = true;
    event_ = &trigger_of(root_.event_clk_i);
    blit_ = &trigger_of(root_.blit_clk_i);
    root_.__VicoTriggered.at(0) = true;
  }

  void operator()() {
    const bool resetting = !root_.rst_ni;
    *event_ = root_.event_clk_req_o | resetting;
    *blit_ = root_.blit_clk_req_o | resetting;
    Vamiga_board___024root___eval_ico(&root_);
    Vamiga_board___024root___eval_nba(&root_);
  }

 private:
  static constexpr size_t kClocks = 3;
  static_assert(
      std::is_same_v<decltype(Vamiga_board___024root::__VnbaTriggered), VlTriggerVec<kClocks>>);

  // Verilator numbers the triggers as it likes, so raise the clock and see which one fires.
  bool &trigger_of(CData &clock) {
    clock = 1;
    Vamiga_board___024root___eval_triggers__act(&root_);
    size_t fired = 0;
    while (!root_.__VactTriggered.at(fired)) ++fired;
    return root_.__VnbaTriggered.at(fired);
  }

  Vamiga_board___024root &root_;
  bool *event_ = nullptr;
  bool *blit_ = nullptr;
};

}  // namespace chipbus
#endif

#endif
