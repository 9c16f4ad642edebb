// Carries one bus cycle at a time to a user's TLM-2.0 target, and times it.
#ifndef CHIPBUS_EXPANSION_TLM_BRIDGE_H
#define CHIPBUS_EXPANSION_TLM_BRIDGE_H

#include <tlm_utils/simple_initiator_socket.h>

#include <optional>

#include "chipbus/tlm_model.h"
#include "expansion/pins.h"

namespace chipbus {

class TlmBridge : public sc_core::sc_module {
 public:
  struct Reply {
    uint16_t data;
    sc_core::sc_time latency;  // what the target waited, and what it annotated
  };

  SC_HAS_PROCESS(TlmBridge);
  TlmBridge(const sc_core::sc_module_name &name, const CbTlmModel &model);

  // Called from the CPU's thread. The target sees the cycle at exactly `start`, whatever the
  // quantum. Gives nothing if it has not returned within `limit`, and throws std::runtime_error if
  // it fails.
  std::optional<Reply> carry(uint32_t offset, const CpuPins &pins, const sc_core::sc_time &start,
                             const sc_core::sc_time &limit);

 private:
  void prepare(uint32_t offset, const CpuPins &pins);
  void serve();

  tlm_utils::simple_initiator_socket<TlmBridge> socket_{"socket"};
  std::shared_ptr<void> target_;
  tlm::tlm_generic_payload payload_;
  unsigned char lanes_[2] = {};  // upper, lower: the order of their addresses
  sc_core::sc_time delay_;
  sc_core::sc_event requested_, answered_;
  bool busy_ = false;
  std::string failure_;
};

}  // namespace chipbus

#endif
