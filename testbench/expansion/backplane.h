// The slots that users' cards sit in: shared pins, the autoconfig chain, and a checker on each.
#ifndef CHIPBUS_EXPANSION_BACKPLANE_H
#define CHIPBUS_EXPANSION_BACKPLANE_H

#include <memory>
#include <vector>

#include "chipbus/simulation.h"
#include "expansion/card.h"

namespace chipbus {

class Backplane {
 public:
  // Plugs in simulation.cards. Throws std::runtime_error if one cannot be loaded.
  explicit Backplane(CbSimulation &simulation);
  ~Backplane();

  // As in Expansion.
  const CardPins &edge(uint64_t half_clock, const CpuPins &pins);
  bool gave_up() const { return gave_up_; }
  std::vector<CardSignal> signals() const;

 private:
  class Slot;

  void merge(const CardPins &card);

  uint64_t clock_picoseconds_;  // rounded as SystemC rounds it
  std::vector<std::unique_ptr<Slot>> slots_;
  CardPins bus_;
  bool gave_up_ = false;
};

}  // namespace chipbus

#endif
