// One card on the backplane, seen at its pins. Card modules are compiled against this file.
#ifndef CHIPBUS_EXPANSION_CARD_H
#define CHIPBUS_EXPANSION_CARD_H

#include <string>
#include <vector>

#include "expansion/pins.h"

namespace chipbus {

struct CardInputs {
  CpuPins cpu;
  bool cfgin_n = true;
  uint64_t half_clock = 0;
  uint64_t picoseconds = 0;  // when that half clock began
};

struct CardOutputs {
  CardPins bus;
  bool cfgout_n = true;
};

// A wire or register for a waveform.
struct CardSignal {
  std::string name;  // with dots between its scopes
  unsigned bits;
  int low_bit;        // the number of the lowest: 1 for [23:1]
  const void *value;  // little-endian, in (bits + 7) / 8 bytes; lives as long as the card
};

class Card {
 public:
  virtual ~Card() = default;
  virtual std::string name() const = 0;
  // Throws std::runtime_error if the model stops itself.
  virtual CardOutputs evaluate(const CardInputs &inputs) = 0;
  virtual std::vector<CardSignal> signals() const { return {}; }
};

}  // namespace chipbus

// A module's one export. Its number changes whenever this file or pins.h does, so that a module
// from another release is refused. The caller owns the card.
extern "C" chipbus::Card *chipbus_create_card_1(const std::vector<std::string> &plusargs);

#endif
