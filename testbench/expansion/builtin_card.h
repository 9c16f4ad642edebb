// Steps rtl/expansion/fast_ram_card.sv. Most programs run from this card, so the RTL is evaluated
// only when a strobe moves or when it asks for its clock: twice for a read without wait states.
#ifndef CHIPBUS_EXPANSION_BUILTIN_CARD_H
#define CHIPBUS_EXPANSION_BUILTIN_CARD_H

#include "chipbus/machine.h"
#include "expansion/pins.h"
#include "expansion/verilated_context.h"
#include "expansion/zorro.h"

namespace chipbus {

template <typename Rtl>
class BuiltinCard {
 public:
  explicit BuiltinCard(const CbMachine &machine) {
    rtl_.size_i = zorro::size_shift(machine.fast_bytes);
    rtl_.wait_states_i = machine.fast_wait_states;
    rtl_.cfgin_ni = 0;
    apply(CpuPins{});
  }
  ~BuiltinCard() { retire(context_); }

  const CardPins &edge(uint64_t half_clock, const CpuPins &pins) {
    if (rtl_.clk_req_o && is_rising(half_clock)) clock();
    if (strobes_moved(pins)) apply(pins);
    return outputs_;
  }

  const Rtl &rtl() const { return rtl_; }

 private:
  // The card looks at the address and data only under a strobe, and they are steady by then.
  bool strobes_moved(const CpuPins &pins) const {
    return pins.as_n != held_.as_n || pins.uds_n != held_.uds_n || pins.lds_n != held_.lds_n ||
           pins.reset_n != held_.reset_n;
  }

  void clock() {
    if (rtl_.clk_i) {
      rtl_.clk_i = 0;
      rtl_.eval();
    }
    rtl_.clk_i = 1;
    settle();
  }

  void apply(const CpuPins &pins) {
    held_ = pins;
    rtl_.clk_i = 0;  // nothing uses the falling edge, so it rides on this evaluation
    drive_pins(rtl_, pins);
    settle();
  }

  void settle() {
    rtl_.eval();
    outputs_ = sense_pins(rtl_);
  }

  SingleThreadContext context_;
  Rtl rtl_{&context_, "card"};
  CpuPins held_;
  CardPins outputs_;
};

}  // namespace chipbus

#endif
