// The CPU as a loosely timed TLM-2.0 initiator. It runs ahead of SystemC's time by up to a
// quantum, and every transaction says exactly when it starts, so the quantum changes no result.
#ifndef CHIPBUS_SIM_CPU_H
#define CHIPBUS_SIM_CPU_H

#include <tlm_utils/simple_initiator_socket.h>

#include <memory>

#include "chipbus/simulation.h"
#include "sim/cpu_bus.h"

namespace chipbus {

class Bridge;

class Cpu : public sc_core::sc_module {
 public:
  tlm_utils::simple_initiator_socket<Cpu, kBusWidth> socket{"socket"};
  sc_core::sc_port<CpuLines> lines{"lines"};

  Cpu(const sc_core::sc_module_name &name, CbSimulation &simulation);
  ~Cpu() override;

 private:
  void run();
  CbM68kBus connect();
  void connect_68020(CbM68kBus &bus);
  uint16_t cycle(uint32_t address, uint16_t data, unsigned control);
  uint16_t rare_cycle(uint32_t address, uint16_t data, unsigned control);
  uint16_t any_cycle(uint32_t address, uint16_t data, unsigned control);
  unsigned transfer(CbM68kTransfer &cycle);
  void aim(uint32_t address, unsigned char *bytes, unsigned count);
  void transport(unsigned control);
  void raise_bus_error();
  void catch_up(uint64_t clock);
  uint64_t board_clock() const;

  CbSimulation &simulation_;
  const ClockPeriod period_;
  tlm::tlm_blocking_transport_if<> *target_ = nullptr;
  tlm::tlm_generic_payload payload_;
  CycleExtension extension_;
  std::unique_ptr<Bridge> bridge_;  // only a 68020 has one
  uint16_t word_ = 0;               // big-endian
  sc_core::sc_time synced_;         // the last synchronisation
  sc_core::sc_time delay_;          // how far extension_.clock is ahead of that
};

}  // namespace chipbus

#endif
