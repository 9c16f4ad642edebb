// One card on the backplane, seen at its connector.
#ifndef CHIPBUS_EXPANSION_CARD_H
#define CHIPBUS_EXPANSION_CARD_H

#include <string>
#include <vector>

#include "expansion/card_signal.h"
#include "expansion/pins.h"
#include "machine/card/card_file.h"
#include "machine/card/port.h"

namespace chipbus {

class FaultLog;

// What a card is, as far as the backplane and the checker need to be told.
struct CardTraits {
  std::string name;
  CbConnector connector = CB_CONNECTOR_SIMPLE;
  bool autoconfig = true;
  bool has_cfgout = true;
  uint32_t input_lines = 0;          // it matters only for CDAC, 14M and DTACK
  std::vector<CbCardRange> ranges;   // besides those that autoconfig gives it
  std::vector<std::string> allowed;  // kinds of finding
};

struct Instant {
  uint64_t picoseconds = 0;  // since power came on
  uint64_t half_clock = 0;   // since the CPU started
};

class Card {
 public:
  static constexpr uint64_t kNever = UINT64_MAX;

  virtual ~Card() = default;
  // Where it is to report what goes wrong inside it.
  virtual void plug_in(FaultLog &log) = 0;
  // These two are as in card/circuit/circuit.h.
  virtual uint64_t next_tick() const { return kNever; }
  virtual void step(const Instant &now, const CbPortDrive &outside, bool over,
                    CbPortDrive &own) = 0;
  virtual std::vector<CardSignal> signals() const { return {}; }

  CardTraits traits;
};

inline uint32_t line_if(bool low, uint32_t line) { return low ? line : 0; }

inline CbPortLevels operator|(const CbPortLevels &a, const CbPortLevels &b) {
  return {a.lines | b.lines, a.address | b.address, a.data | b.data};
}
inline CbPortDrive operator|(const CbPortDrive &a, const CbPortDrive &b) {
  return {a.low | b.low, a.driven | b.driven};
}
inline bool operator==(const CbPortDrive &a, const CbPortDrive &b) {
  return __builtin_memcmp(&a, &b, sizeof a) == 0;
}

// The wires with this on them, and nothing else.
struct Wires {
  CbPortDrive drive{};

  bool low(uint32_t lines) const { return drive.low.lines & lines; }
  uint32_t address() const { return ~drive.low.address & CB_ADDRESS_LINES; }
  uint16_t data() const { return ~drive.low.data; }

  CpuPins pins() const {
    CpuPins pins;
    pins.address = address();
    pins.data = data();
    pins.fc = ~drive.low.lines & CB_LINE_FC;
    pins.as_n = !low(CB_LINE_AS_N);
    pins.uds_n = !low(CB_LINE_UDS_N);
    pins.lds_n = !low(CB_LINE_LDS_N);
    pins.rw = !low(CB_LINE_READ);
    pins.reset_n = !low(CB_LINE_RESET_N);
    return pins;
  }
};

}  // namespace chipbus

#endif
