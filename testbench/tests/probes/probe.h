// A probe: a bare-metal ROM, the machine it is for, and one frame of the traffic it must produce.
#ifndef CHIPBUS_TESTS_PROBES_PROBE_H
#define CHIPBUS_TESTS_PROBES_PROBE_H

#include <optional>
#include <string>
#include <vector>

#include "chipbus/simulation.h"

namespace chipbus {

struct SlotUse {
  CbOwner owner = CB_OWNER_IDLE;
  std::optional<uint32_t> address;  // a reference leaves out what is not compared
  std::optional<uint32_t> data;
};

// Indexed by line * kLineStride + slot.
using Frame = std::vector<SlotUse>;
constexpr size_t kLineStride = 256;

class Probe {
 public:
  static std::vector<std::string> names();
  explicit Probe(const std::string &name);

  Frame reference() const;
  // Probes otherwise run with the quirks of the emulator that recorded them.
  void drop_quirks() { machine_.quirks = CB_QUIRKS_NONE; }
  // Runs `count` frames and gives the last two: NTSC repeats only every second frame.
  std::vector<Frame> run(uint32_t count, uint32_t quantum = 0) const;

 private:
  std::string name_;
  CbMachine machine_{};
};

// Empty if they agree; otherwise how many slots differ, and the first.
std::string difference(const Frame &expected, const Frame &actual);

}  // namespace chipbus

#endif
