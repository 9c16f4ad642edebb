// Chooses what to plug into the expansion port.
#include "expansion/expansion.h"

#include "chipbus/cards.h"
#include "expansion/backplane.h"
#include "expansion/builtin_card.h"
#include "expansion/verilated_signals.h"
#include "trace/trace.h"

namespace chipbus {

Expansion::Expansion(CbSimulation &simulation) {
  if (simulation.cards && simulation.cards->count) {
    backplane_ = std::make_unique<Backplane>(simulation);
  } else if (simulation.machine.fast_bytes && simulation.trace && simulation.trace->all_signals) {
    open_builtin_ = std::make_unique<BuiltinCard<Vopen_fast_ram_card>>(simulation.machine);
  } else if (simulation.machine.fast_bytes) {
    builtin_ = std::make_unique<QuickCard>(simulation.machine);
  }
}

Expansion::~Expansion() = default;

CardPins Expansion::edge(uint64_t half_clock, const CpuPins &pins) {
  if (builtin_) return builtin_->edge(half_clock, pins);
  if (open_builtin_) return open_builtin_->edge(half_clock, pins);
  return backplane_ ? backplane_->edge(half_clock, pins) : CardPins{};
}

bool Expansion::gave_up() const { return backplane_ && backplane_->gave_up(); }

std::vector<CardSignal> Expansion::signals() const {
  if (open_builtin_) return verilated_signals(open_builtin_->rtl(), "fast_ram_card", "fast_ram");
  return backplane_ ? backplane_->signals() : std::vector<CardSignal>();
}

}  // namespace chipbus
