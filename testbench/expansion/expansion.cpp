// Chooses what to plug into the expansion port.
#include "expansion/expansion.h"

#include "expansion/builtin_card.h"

namespace chipbus {

Expansion::Expansion(CbSimulation &simulation) {
  if (simulation.machine.fast_bytes) builtin_ = std::make_unique<BuiltinCard>(simulation.machine);
}

Expansion::~Expansion() = default;

const CardPins &Expansion::edge(uint64_t half_clock, const CpuPins &pins) {
  return builtin_ ? builtin_->edge(half_clock, pins) : idle_;
}

}  // namespace chipbus
