// Chooses what to plug into the expansion port.
#include "expansion/expansion.h"

#include "chipbus/cards.h"
#include "expansion/backplane.h"
#include "expansion/builtin_card.h"
#include "expansion/verilated_signals.h"
#include "output/trace/trace.h"

namespace chipbus {

constexpr int kPowerOnEdges = 16;

Expansion::Expansion(CbSimulation &simulation) {
  const bool has_builtin = cb_builtin_fast_bytes(&simulation.machine, simulation.cards) > 0;
  if (has_builtin && simulation.trace && simulation.trace->all_signals) {
    open_builtin_ = std::make_unique<BuiltinCard<Vopen_fast_ram_card>>(simulation.machine);
  } else if (has_builtin) {
    builtin_ = std::make_unique<QuickCard>(simulation.machine);
  } else if (simulation.cards && simulation.cards->count) {
    backplane_ = std::make_unique<Backplane>(simulation);
  }
  if (simulation.dirty_ram && builtin_) builtin_->preload(simulation);
  if (simulation.dirty_ram && open_builtin_) open_builtin_->preload(simulation);
  for (int half = 0; half < kPowerOnEdges && !backplane_; ++half) {
    CpuPins pins;
    pins.reset_n = half >= kPowerOnEdges - 2;
    edge(half % 2, pins);  // before time begins
  }
}

Expansion::~Expansion() = default;

const PortState &Expansion::edge(uint64_t half_clock, const CpuPins &pins, const BoardPins &board) {
  if (backplane_) return backplane_->edge(half_clock, pins, board);
  if (builtin_) builtin_state_.card = builtin_->edge(half_clock, pins);
  if (open_builtin_) builtin_state_.card = open_builtin_->edge(half_clock, pins);
  return builtin_state_;
}

std::vector<CardSignal> Expansion::signals() const {
  if (open_builtin_) return verilated_signals(open_builtin_->rtl(), "fast_ram_card", "fast_ram");
  return backplane_ ? backplane_->signals() : std::vector<CardSignal>();
}

}  // namespace chipbus
