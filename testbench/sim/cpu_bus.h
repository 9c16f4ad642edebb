// What passes between the CPU and the transactor: TLM-2.0 transactions with an extension for the
// 68000's other pins, and an interface for the lines that change between bus cycles.
#ifndef CHIPBUS_SIM_CPU_BUS_H
#define CHIPBUS_SIM_CPU_BUS_H

#include <array>
#include <cstdint>
#include <systemc>
#include <tlm>

#include "chipbus/machine.h"

namespace chipbus {

constexpr unsigned kBusWidth = 16;
constexpr unsigned kClocksPerCycle = 4;

// A transaction is one aligned word in the host's byte order; the strobes here pick its bytes.
struct CycleExtension : tlm::tlm_extension<CycleExtension> {
  unsigned control = 0;  // CB_FC_* and CB_CYCLE_*
  uint64_t clock = 0;    // when it starts, and on return when it ended: the delay, without rounding
  uint8_t ipl = 0;       // on return, the interrupt level during it

  tlm::tlm_extension_base *clone() const override { return new CycleExtension(*this); }
  void copy_from(const tlm::tlm_extension_base &other) override {
    *this = static_cast<const CycleExtension &>(other);
  }
};

class CpuLines : public virtual sc_core::sc_interface {
 public:
  virtual uint8_t ipl_at(uint64_t clock) = 0;
  // Pulls RESET low at `clock`, for as long as the RESET instruction does.
  virtual void pulse_reset(uint64_t clock) = 0;
};

// CPU clocks as SystemC time. Making an sc_time is slow, so the short spans are made once.
class ClockPeriod {
 public:
  explicit ClockPeriod(const CbMachine &machine) {
    const sc_core::sc_time period(1.0 / cb_machine_clock_hz(&machine), sc_core::SC_SEC);
    for (size_t clocks = 1; clocks < spans_.size(); ++clocks) {
      spans_[clocks] = spans_[clocks - 1] + period;
    }
  }

  void add(sc_core::sc_time &time, uint64_t clocks) const {
    if (clocks < spans_.size()) {
      time += spans_[clocks];
    } else {
      time += sc_core::sc_time::from_value(spans_[1].value() * clocks);
    }
  }

 private:
  std::array<sc_core::sc_time, 64> spans_;
};

}  // namespace chipbus

#endif
