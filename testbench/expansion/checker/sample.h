// One card's connector, once everything has settled at some instant.
#ifndef CHIPBUS_EXPANSION_CHECKER_SAMPLE_H
#define CHIPBUS_EXPANSION_CHECKER_SAMPLE_H

#include "expansion/card.h"

namespace chipbus {

// Long enough for an SDRAM's 200 us start-up, twice over.
constexpr unsigned kTimeoutClocks = 4096;

struct Sample {
  Instant time;
  Wires bus, own, others;
  bool data_time = false;  // the cycle has reached S4, when the backplane decides on DTACK and DOE
  bool stretched = false;  // by the bench, so its data means nothing
  bool lent = false;       // the bus has been granted to this card, and the CPU is kept off it

  bool in_cycle() const { return bus.low(CB_LINE_AS_N); }
  bool writing() const { return bus.low(CB_LINE_READ); }
};

}  // namespace chipbus

#endif
