// The C++ side of a card module: it drives card_slot.sv, with a user's card inside.
#include <cmath>

#include "Vcard_slot.h"
#include "expansion/card.h"
#include "expansion/verilated_context.h"
#include "expansion/verilated_signals.h"

namespace chipbus {
namespace {

class Context : public SingleThreadContext {
 public:
  explicit Context(const std::vector<std::string> &plusargs) {
    std::vector<const char *> arguments = {CHIPBUS_CARD_NAME};
    for (const std::string &plusarg : plusargs) arguments.push_back(plusarg.c_str());
    commandArgs(static_cast<int>(arguments.size()), arguments.data());
  }
};

class RtlCard : public Card {
 public:
  explicit RtlCard(const std::vector<std::string> &plusargs) : context_(plusargs) {}
  ~RtlCard() override { retire(context_); }

  std::string name() const override { return CHIPBUS_CARD_NAME; }

  CardOutputs evaluate(const CardInputs &inputs) override {
    Verilated::threadContextp(&context_);  // one module may be plugged in twice
    context_.time(static_cast<uint64_t>(inputs.picoseconds * ticks_per_picosecond_));
    rtl_.clk_i = is_rising(inputs.half_clock);
    rtl_.cfgin_ni = inputs.cfgin_n;
    drive_pins(rtl_, inputs.cpu);
    rtl_.eval();
    return {sense_pins(rtl_), rtl_.cfgout_no != 0};
  }

  std::vector<CardSignal> signals() const override {
    return verilated_signals(rtl_, "card_slot.card", name());
  }

 private:
  Context context_;
  Vcard_slot rtl_{&context_, "slot"};
  double ticks_per_picosecond_ = std::pow(10.0, -12 - context_.timeprecision());
};

}  // namespace
}  // namespace chipbus

__attribute__((visibility("default"))) chipbus::Card *chipbus_create_card_1(
    const std::vector<std::string> &plusargs) {
  return new chipbus::RtlCard(plusargs);
}
