// The C++ side of a card module: it shows the wrapper around a user's RTL as a CbChip.
#include <cmath>
#include <stdexcept>

#include "Vcard_slot.h"
#include "card_pins.h"
#include "expansion/verilated_context.h"
#include "expansion/verilated_signals.h"
#include "machine/card/chip.h"

namespace chipbus {
namespace {

class Context : public SingleThreadContext {
 public:
  Context(size_t plusarg_count, const char *const *plusargs) {
    std::vector<const char *> arguments = {CHIPBUS_CARD_NAME};
    arguments.insert(arguments.end(), plusargs, plusargs + plusarg_count);
    commandArgs(static_cast<int>(arguments.size()), arguments.data());
  }
};

class Module : public CbChip {
 public:
  Module(size_t plusarg_count, const char *const *plusargs)
      : CbChip(), context_(plusarg_count, plusargs) {
    for (const CardSignal &signal : named_) {
      signals_.push_back({signal.name.c_str(), signal.bits, signal.low_bit, signal.value});
    }
    name = CHIPBUS_CARD_NAME;
    card_path = CHIPBUS_CARD_PATH;
    card_text = CHIPBUS_CARD_TEXT;
    pins = pins_.data();
    pin_count = pins_.size();
    signals = signals_.data();
    signal_count = signals_.size();
    evaluate = [](CbChip *chip, uint64_t time) { return static_cast<Module *>(chip)->run(time); };
    destroy = [](CbChip *chip) { delete static_cast<Module *>(chip); };
  }
  ~Module() { retire(context_); }

 private:
  const char *run(uint64_t picoseconds) {
    Verilated::threadContextp(&context_);  // one module may be plugged in twice
    context_.time(static_cast<uint64_t>(picoseconds * ticks_per_picosecond_));
    try {
      rtl_.eval();
      return nullptr;
    } catch (const std::runtime_error &error) {
      failure_ = error.what();
      return failure_.c_str();
    }
  }

  Context context_;
  Vcard_slot rtl_{&context_, "slot"};
  double ticks_per_picosecond_ = std::pow(10.0, -12 - context_.timeprecision());
  std::vector<CbChipPin> pins_ = {CHIPBUS_CARD_PINS(rtl_)};
  std::vector<CardSignal> named_ =
      verilated_signals(rtl_, "card_slot.pads.card", CHIPBUS_CARD_NAME);
  std::vector<CbChipSignal> signals_;
  std::string failure_;
};

}  // namespace
}  // namespace chipbus

extern "C" __attribute__((visibility("default"))) CbChip *CB_CHIP_MAKER(
    size_t plusarg_count, const char *const *plusargs) {
  return new chipbus::Module(plusarg_count, plusargs);
}
