// Gives a Verilated model one rising edge of its only clock.
#ifndef CHIPBUS_SIM_CLOCK_EDGE_H
#define CHIPBUS_SIM_CLOCK_EDGE_H

#include <Vamiga_board.h>
#include <Vamiga_board___024root.h>

namespace chipbus {

template <typename Rtl>
void clock_edge(Rtl &rtl) {
  rtl.clk_i = 0;
  rtl.eval();
  rtl.clk_i = 1;
  rtl.eval();
}

}  // namespace chipbus

// eval() spends a sixth of a slot's time finding out that the clock has risen. The board has no
// other trigger, so the untraced model calls the two regions that an edge runs: the logic fed by
// inputs, then the registers. Those are internals, so other releases of Verilator take the way
// above, as the traced model does; a test compares the two.
#if VERILATOR_VERSION_INTEGER == 5006000
void Vamiga_board___024root___eval_ico(Vamiga_board___024root *root);
void Vamiga_board___024root___eval_nba(Vamiga_board___024root *root);

namespace chipbus {

inline void clock_edge(Vamiga_board &rtl) {
  Vamiga_board___024root *root = rtl.rootp;
  static_assert(std::is_same_v<decltype(root->__VnbaTriggered), VlTriggerVec<1>>);
  root->__VicoTriggered.at(0) = root->__VnbaTriggered.at(0) = true;
  Vamiga_board___024root___eval_ico(root);
  Vamiga_board___024root___eval_nba(root);
}

}  // namespace chipbus
#endif

#endif
