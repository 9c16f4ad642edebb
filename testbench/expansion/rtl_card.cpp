#include "expansion/rtl_card.h"

#include <cstring>
#include <stdexcept>

#include "expansion/checker/fault_log.h"
#include "machine/card/load.h"

namespace chipbus {
namespace {

class RtlCard : public Card {
 public:
  ~RtlCard() override { cb_card_unload(&card_); }

  void load(const char *module) {
    CbError error;
    if (!cb_card_load(module, &card_, &error)) throw std::runtime_error(error.message);
    const CbCardFile &file = card_.file;
    traits.name = card_.chip->name;
    traits.connector = card_.connector;
    traits.autoconfig = !file.no_autoconfig;
    traits.has_cfgout = cb_circuit_output_lines(card_.circuit) & CB_LINE_CFGOUT_N;
    traits.input_lines = cb_circuit_input_lines(card_.circuit);
    traits.ranges.assign(file.ranges.items, file.ranges.items + file.ranges.count);
    traits.allowed.assign(file.allowed.items, file.allowed.items + file.allowed.count);
  }

  void plug_in(FaultLog &log) override {
    const auto pass_on = [](void *context, const char *kind, const char *what) {
      FaultLog &faults = *static_cast<FaultLog *>(context);
      if (std::strcmp(kind, CB_CARD_STOPPED) == 0) return faults.report_fatal(kind, what);
      faults.report(kind, "%s", what);
    };
    cb_circuit_watch(card_.circuit, pass_on, &log);
  }

  uint64_t next_tick() const override { return cb_circuit_next_tick(card_.circuit); }

  void step(const Instant &now, const CbPortDrive &outside, bool over, CbPortDrive &own) override {
    cb_circuit_step(card_.circuit, now.picoseconds, &outside, over, &own);
  }

  std::vector<CardSignal> signals() const override {
    std::vector<CardSignal> all;
    for (size_t i = 0; i < card_.chip->signal_count; i++) {
      const CbChipSignal &signal = card_.chip->signals[i];
      all.push_back({signal.name, signal.bits, signal.low_bit, signal.value});
    }
    return all;
  }

 private:
  CbLoadedCard card_{};
};

}  // namespace

std::unique_ptr<Card> make_rtl_card(const char *module) {
  auto card = std::make_unique<RtlCard>();
  card->load(module);
  return card;
}

}  // namespace chipbus
