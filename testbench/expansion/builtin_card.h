// Steps rtl/expansion/fast_ram_card.sv. Most programs run from this card, so the RTL is evaluated
// only when a strobe moves or when it asks for its clock: twice for a read without wait states.
#ifndef CHIPBUS_EXPANSION_BUILTIN_CARD_H
#define CHIPBUS_EXPANSION_BUILTIN_CARD_H

#include <Vfast_ram_card.h>
#include <Vfast_ram_card__Regions.h>
#include <Vopen_fast_ram_card.h>
#include <Vopen_fast_ram_card___024root.h>

#include "chipbus/simulation.h"
#include "expansion/pins.h"
#include "expansion/regions.h"
#include "expansion/verilated_context.h"
#include "expansion/zorro.h"

namespace chipbus {

template <typename Rtl>
class BuiltinCard {
  using Root = RootOf<Rtl>;

 public:
  explicit BuiltinCard(const CbMachine &machine) {
    rtl_.size_i = zorro::size_shift(machine.fast_bytes);
    rtl_.wait_states_i = machine.fast_wait_states;
    rtl_.cfgin_ni = 0;
    drive_pins(rtl_, CpuPins{});
    rtl_.eval();
  }
  ~BuiltinCard() { retire(context_); }

  // Gives the RAM what the host's image has at the card's address, in place of zeros.
  void preload(const CbSimulation &simulation) {
    for (uint32_t word = 0; word < simulation.machine.fast_bytes / 2; ++word) {
      rtl_.rootp->fast_ram_card__DOT__ram_q[word] =
          cb_peek16(&simulation.memory, CB_FAST_BASE + 2 * word);
    }
  }

  CardPins edge(uint64_t half_clock, const CpuPins &pins) {
    if (is_rising(half_clock)) rise();
    if (strobes_moved(pins)) apply(pins);
    return outputs();
  }

  // A rising edge of the clock, with the pins as they are.
  [[gnu::always_inline]] void rise() {
    if (root_.clk_req_o) clock();
  }

  [[gnu::always_inline]] void apply(const CpuPins &pins) {
    drive_pins(root_, pins);
    settle();
  }

  [[gnu::always_inline]] void end_cycle() {
    Root &root = root_;
    root.as_ni = root.uds_ni = root.lds_ni = 1;
    settle();
  }

  CardPins outputs() const { return sense_pins(root_); }
  const Rtl &rtl() const { return rtl_; }

 private:
  // The card looks at the address and data only under a strobe, and they are steady by then.
  bool strobes_moved(const CpuPins &pins) const {
    return pins.as_n != rtl_.as_ni || pins.uds_n != rtl_.uds_ni || pins.lds_n != rtl_.lds_ni ||
           pins.reset_n != rtl_.rst_ni;
  }

  void clock() {
    if (root_.clk_i) settle();
    root_.clk_i = 1;
    evaluate(rtl_);
  }

  void settle() {
    root_.clk_i = 0;  // nothing uses the falling edge, so it rides on this evaluation
    evaluate(rtl_);
  }

  SingleThreadContext context_;
  Rtl rtl_{&context_, "card"};
  Root &root_ = *rtl_.rootp;
};

}  // namespace chipbus

#endif
