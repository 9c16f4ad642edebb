// What is plugged into the expansion port: nothing, the built-in fast-RAM card, or users' cards.
#ifndef CHIPBUS_EXPANSION_EXPANSION_H
#define CHIPBUS_EXPANSION_EXPANSION_H

#include <memory>

#include "chipbus/simulation.h"
#include "expansion/pins.h"

namespace chipbus {

class BuiltinCard;

class Expansion {
 public:
  // Throws std::runtime_error if a card cannot be loaded.
  explicit Expansion(CbSimulation &simulation);
  ~Expansion();

  bool empty() const { return !builtin_; }
  // If not, it needs only the edges of reset and of cycles to Zorro II space.
  bool needs_every_edge() const { return false; }
  // A clock edge with the old pins held, after which the new pins are applied.
  const CardPins &edge(uint64_t half_clock, const CpuPins &pins);
  // The checker has reported a DTACK that never came, so the transactor must end the cycle.
  bool gave_up() const { return false; }

 private:
  std::unique_ptr<BuiltinCard> builtin_;
  CardPins idle_;
};

}  // namespace chipbus

#endif
