// Turns pins into a generic payload. The target runs in a thread of its own, so that one that never
// returns holds up its cycle and not the whole simulation.
#include "expansion/tlm_bridge.h"

#include <stdexcept>

namespace chipbus {

using sc_core::sc_time;
using sc_core::sc_time_stamp;

TlmBridge::TlmBridge(const sc_core::sc_module_name &name, const CbTlmModel &model)
    : sc_module(name), target_(model.build(socket_)) {
  SC_THREAD(serve);
  sensitive << requested_;
  dont_initialize();
}

std::optional<TlmBridge::Reply> TlmBridge::carry(uint32_t offset, const CpuPins &pins,
                                                 const sc_time &start, const sc_time &limit) {
  if (busy_) return std::nullopt;
  if (start > sc_time_stamp()) sc_core::wait(start - sc_time_stamp());

  prepare(offset, pins);
  busy_ = true;
  requested_.notify();
  sc_core::wait(limit, answered_);
  if (busy_) return std::nullopt;

  if (!failure_.empty()) throw std::runtime_error(failure_);
  if (payload_.is_response_error()) throw std::runtime_error(payload_.get_response_string());
  return Reply{static_cast<uint16_t>(lanes_[0] << 8 | lanes_[1]), sc_time_stamp() - start + delay_};
}

// A byte is a transfer of length 1 at its own address, so a target needs no byte enables.
void TlmBridge::prepare(uint32_t offset, const CpuPins &pins) {
  const unsigned first = pins.uds_n ? 1 : 0;
  const unsigned length = pins.uds_n || pins.lds_n ? 1 : 2;
  lanes_[0] = pins.rw ? 0 : pins.data >> 8;
  lanes_[1] = pins.rw ? 0 : pins.data;
  payload_.set_command(pins.rw ? tlm::TLM_READ_COMMAND : tlm::TLM_WRITE_COMMAND);
  payload_.set_address(offset + first);
  payload_.set_data_ptr(lanes_ + first);
  payload_.set_data_length(length);
  payload_.set_streaming_width(length);
  payload_.set_dmi_allowed(false);
  payload_.set_response_status(tlm::TLM_INCOMPLETE_RESPONSE);
  delay_ = sc_core::SC_ZERO_TIME;
}

void TlmBridge::serve() {
  for (;; wait()) {
    try {
      socket_->b_transport(payload_, delay_);
    } catch (const sc_core::sc_unwind_exception &) {
      throw;  // the kernel's way of ending a thread
    } catch (const sc_core::sc_report &report) {
      failure_ = std::string(report.get_msg_type()) + ": " + report.get_msg();
    } catch (const std::exception &error) {
      failure_ = error.what();
    }
    busy_ = false;
    answered_.notify();
  }
}

}  // namespace chipbus
