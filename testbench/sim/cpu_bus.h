// What passes between the CPU and the transactor: TLM-2.0 transactions with an extension for the
// 68000's other pins, and an interface for the lines that change between bus cycles.
#ifndef CHIPBUS_SIM_CPU_BUS_H
#define CHIPBUS_SIM_CPU_BUS_H

#include <array>
#include <cstdint>
#include <systemc>
#include <tlm>

#include "chipbus/bus.h"
#include "chipbus/machine.h"

namespace chipbus {

constexpr unsigned kBusWidth = 16;

// Transactions follow TLM-2.0's base protocol. Their bytes are in the order of their addresses, and
// one that does not fit in a word of the port takes several bus cycles. BERR gives
// TLM_GENERIC_ERROR_RESPONSE. The extension is ignorable.
struct CycleExtension : tlm::tlm_extension<CycleExtension> {
  unsigned control = CB_FC_SUPERVISOR | CB_FC_DATA;  // CB_FC_* and CB_CYCLE_LOCK
  uint64_t clock = 0;  // when it starts, and on return when it ended: the delay, without rounding
  uint8_t ipl = 0;     // on return, the interrupt level during it
  // A 68020 sizes the bus itself. Its transaction lies within a long, and gets only one bus cycle.
  bool one_cycle = false;
  bool moved_long = false;  // set if that cycle had a 32-bit port

  tlm::tlm_extension_base *clone() const override { return new CycleExtension(*this); }
  void copy_from(const tlm::tlm_extension_base &other) override {
    *this = static_cast<const CycleExtension &>(other);
  }
};

// The response to a transaction that needs no bus cycle or cannot have one, or else
// TLM_INCOMPLETE_RESPONSE.
inline tlm::tlm_response_status check_attributes(const tlm::tlm_generic_payload &payload) {
  const uint64_t address = payload.get_address();
  const unsigned length = payload.get_data_length();
  if ((address | (address + length - 1)) >= CB_ADDRESS_SPACE) {
    return tlm::TLM_ADDRESS_ERROR_RESPONSE;
  }
  if (payload.get_byte_enable_ptr()) return tlm::TLM_BYTE_ENABLE_ERROR_RESPONSE;
  if (!length || payload.get_streaming_width() < length) return tlm::TLM_BURST_ERROR_RESPONSE;
  if (payload.get_command() == tlm::TLM_IGNORE_COMMAND) return tlm::TLM_OK_RESPONSE;
  return tlm::TLM_INCOMPLETE_RESPONSE;
}

// True of an aligned read of one word, to which check_attributes() has no objection.
inline bool reads_one_word(const tlm::tlm_generic_payload &payload) {
  constexpr unsigned kBytes = kBusWidth / 8;
  return payload.is_read() && payload.get_data_length() == kBytes &&
         !(payload.get_address() & ~uint64_t{CB_ADDRESS_SPACE - kBytes}) &&
         !payload.get_byte_enable_ptr() && payload.get_streaming_width() >= kBytes;
}

struct M68020Cycle;

// Clocks here and in the extension are the motherboard's.
class CpuLines : public virtual sc_core::sc_interface {
 public:
  virtual uint8_t ipl_at(uint64_t clock) = 0;
  // Pulls RESET low at `clock`, for as long as the RESET instruction does.
  virtual void pulse_reset(uint64_t clock) = 0;
  // For a waveform only.
  virtual void show(const M68020Cycle &cycle) = 0;
};

// The motherboard's clocks as SystemC time. Making an sc_time is slow, so the short spans are made
// once.
class ClockPeriod {
 public:
  explicit ClockPeriod(const CbMachine &machine) {
    const sc_core::sc_time period(1.0 / cb_machine_bus_hz(&machine), sc_core::SC_SEC);
    for (size_t clocks = 1; clocks < spans_.size(); ++clocks) {
      spans_[clocks] = spans_[clocks - 1] + period;
    }
  }

  void add(sc_core::sc_time &time, uint64_t clocks) const {
    if (is_short(clocks)) {
      time += spans_[clocks];
    } else {
      add_long(time, clocks);
    }
  }
  bool is_short(uint64_t clocks) const { return clocks < spans_.size(); }

  // The first clock that begins at or after `time`.
  uint64_t clocks_until(const sc_core::sc_time &time) const {
    return (time.value() + spans_[1].value() - 1) / spans_[1].value();
  }

 private:
  [[gnu::cold, gnu::noinline]] void add_long(sc_core::sc_time &time, uint64_t clocks) const {
    time += sc_core::sc_time::from_value(spans_[1].value() * clocks);
  }

  std::array<sc_core::sc_time, 64> spans_;
};

}  // namespace chipbus

#endif
