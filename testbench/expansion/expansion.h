// What is plugged into the expansion port: nothing, the built-in fast-RAM card, or users' cards.
#ifndef CHIPBUS_EXPANSION_EXPANSION_H
#define CHIPBUS_EXPANSION_EXPANSION_H

#include <memory>
#include <vector>

#include "chipbus/simulation.h"
#include "expansion/card.h"

namespace chipbus {

class Backplane;
class BuiltinCard;

class Expansion {
 public:
  // Construct it during elaboration. Throws std::runtime_error if a card cannot be loaded.
  explicit Expansion(CbSimulation &simulation);
  ~Expansion();

  bool empty() const { return !builtin_ && !backplane_; }
  // If not, it needs only the edges of reset and of cycles to Zorro II space.
  bool needs_every_edge() const { return backplane_ != nullptr; }
  // A clock edge with the old pins held, after which the new pins are applied.
  const CardPins &edge(uint64_t half_clock, const CpuPins &pins);
  // The checker has reported a card that will never answer, so the transactor must end the cycle.
  bool gave_up() const;
  // Everything inside users' RTL cards, for a waveform: "card1.dram_card.refresh_q".
  std::vector<CardSignal> signals() const;

 private:
  std::unique_ptr<BuiltinCard> builtin_;
  std::unique_ptr<Backplane> backplane_;
  CardPins idle_;
};

}  // namespace chipbus

#endif
