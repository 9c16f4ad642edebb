// Turns one card's pins into work for the rules.
#include "expansion/checker/port_checker.h"

namespace chipbus {

PortChecker::PortChecker(FaultLog &log, const std::optional<CardRange> &fixed)
    : log_(log), fixed_(fixed) {
  reset();
}

void PortChecker::reset() {
  handshake_ = std::make_unique<HandshakeRules>(log_);
  addresses_ = std::make_unique<AddressRules>(log_, fixed_);
  transfer_ = {};
}

void PortChecker::observe(const CardInputs &inputs, const CardOutputs &outputs) {
  const CpuPins &cpu = inputs.cpu;
  if (cpu.reset_n) {
    if (!cpu.as_n && previous_.as_n) {
      transfer_ = {};
      transfer_.address = address_pins(cpu) * 2;
      transfer_.cfgin = !inputs.cfgin_n;
      transfer_.cfgout = !outputs.cfgout_n;
    }
    // Between cycles, a fault is laid at the address of the last one.
    log_.locate(transfer_.address, inputs.half_clock);
    handshake_->observe(inputs.half_clock, cpu, outputs.bus);
    gather(inputs, outputs);
  } else if (previous_.reset_n) {
    reset();
  }
  previous_ = cpu;
}

void PortChecker::gather(const CardInputs &inputs, const CardOutputs &outputs) {
  const CpuPins &cpu = inputs.cpu;
  transfer_.claimed |= !cpu.as_n && !outputs.bus.slave_n;
  const uint16_t lanes = (cpu.uds_n ? 0 : kUpperLane) | (cpu.lds_n ? 0 : kLowerLane);
  if (!lanes) {
    if (transfer_.lanes) addresses_->observe(transfer_);
    transfer_.lanes = 0;
  } else if (is_rising(inputs.half_clock)) {
    // The CPU latches what stood on the bus before the falling edge that negates its strobes.
    transfer_.lanes = lanes;
    transfer_.cfgin_late = !inputs.cfgin_n;
    transfer_.write = !cpu.rw;
    transfer_.data = cpu.rw ? outputs.bus.data : cpu.data;
    transfer_.driven = outputs.bus.data_oe;
  }
}

}  // namespace chipbus
