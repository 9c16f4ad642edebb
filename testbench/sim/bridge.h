// Plays the 68020's bus cycles on rtl/bridge/cpu_bridge.sv. It serves those that the RTL selects
// for the ROM or the trapdoor RAM, and hands the rest to the motherboard.
#ifndef CHIPBUS_SIM_BRIDGE_H
#define CHIPBUS_SIM_BRIDGE_H

#include <Vcpu_bridge.h>
#include <Vcpu_bridge__Regions.h>
#include <endian.h>

#include <algorithm>
#include <cstring>

#include "chipbus/cards.h"
#include "chipbus/simulation.h"
#include "expansion/regions.h"
#include "expansion/verilated_context.h"
#include "sim/cpu_bus.h"
#include "trace/m68020_signals.h"

namespace chipbus {

// How the motherboard ended a cycle.
struct BoardAnswer {
  uint64_t clock;  // of the motherboard
  bool moved_long;
};

class Bridge {
 public:
  Bridge(CbSimulation &simulation, CpuLines &lines) : simulation_(simulation), lines_(lines) {
    const CbMachine &machine = simulation.machine;
    rtl_.wide_rom_i = cb_machine_has_wide_bus(&machine);
    rtl_.trapdoor_banks_i =
        rtl_.wide_rom_i ? cb_builtin_fast_bytes(&machine, simulation.cards) >> kBankShift : 0;
    rtl_.wait_states_i = machine.fast_wait_states;
    rtl_.as_ni = 1;
    rtl_.board_done_i = rtl_.board_long_i = 0;
    rtl_.rst_ni = 0;
    rise();
    rtl_.rst_ni = 1;
  }
  ~Bridge() { retire(context_); }

  // As CbM68kBus::transfer. `on_board(clock, bytes, count)` runs the cycle on the motherboard, from
  // that clock of its own, and gives a BoardAnswer.
  template <typename OnBoard>
  unsigned transfer(CbM68kTransfer &cycle, OnBoard &&on_board) {
    const unsigned lane = cycle.address % kLong;
    const unsigned count = std::min<unsigned>(cycle.bytes, kLong - lane);
    uint32_t data = htobe32(cycle.data);
    unsigned char *bytes = reinterpret_cast<unsigned char *>(&data) + lane;

    rtl_.addr_i = cycle.address >> kBankShift;
    rtl_.fc_i = cycle.control & CB_CYCLE_FC;
    rtl_.as_ni = 0;
    rtl_.board_done_i = 0;
    evaluate_inputs(rtl_);
    const uint64_t start = cycle.clock;
    if (rtl_.board_sel_o) {
      show(start, cycle);
      // It starts with the motherboard's next clock, and data is latched half a clock from its end.
      const BoardAnswer answer = on_board((cycle.clock + 1) / 2, bytes, count);
      cycle.clock = 2 * answer.clock - 1;
      rtl_.board_done_i = 1;
      rtl_.board_long_i = answer.moved_long;
      evaluate_inputs(rtl_);
    } else {
      serve(cycle, bytes, count);
    }
    cycle.data = be32toh(data);
    show(start, cycle);
    const unsigned port_bytes = rtl_.dsack_no == kLongPort ? kLong : kWord;
    if (rtl_.clk_req_o) rise();
    return port_bytes;
  }

 private:
  static constexpr unsigned kWord = 2, kLong = 4, kBankShift = 16;
  static constexpr unsigned kLongPort = 0, kNoAnswer = 3;  // on DSACK1 and DSACK0
  static constexpr unsigned kClocksPerCycle = 3;

  void rise() {
    rtl_.clk_i = 0;
    rtl_.eval();
    rtl_.clk_i = 1;
    rtl_.eval();
  }

  void show(uint64_t start, const CbM68kTransfer &cycle) {
    if (simulation_.trace && !simulation_.booting) lines_.show({start, cycle, rtl_.dsack_no});
  }

  void serve(CbM68kTransfer &cycle, unsigned char *bytes, unsigned count) {
    uint32_t waits = 0;
    for (; rtl_.dsack_no == kNoAnswer; ++waits) rise();
    cycle.clock += kClocksPerCycle + waits;
    uint8_t *memory = simulation_.memory.bytes + cycle.address;
    if (!(cycle.control & CB_CYCLE_WRITE)) {
      std::copy_n(memory, count, bytes);
    } else if (rtl_.ram_sel_o) {
      std::copy_n(bytes, count, memory);
    }
    for (unsigned done = 0; done < count; waits = 0) {
      done += report_word(cycle.address + done, bytes + done, count - done, cycle.control, waits);
    }
  }

  // Tells the observer of those of `count` bytes that lie in one word, and says how many they are.
  unsigned report_word(uint32_t address, const unsigned char *bytes, unsigned count,
                       unsigned control, uint32_t waits) const {
    const bool upper = address % kWord == 0, whole = upper && count >= kWord;
    const CbObserver &observer = simulation_.observer;
    const bool quiet = control & CB_FC_PROGRAM && simulation_.quiet_fetches;
    if (observer.cycle && !quiet && !simulation_.stop) {
      control |= upper * CB_CYCLE_UDS | (whole || !upper) * CB_CYCLE_LDS;
      const CbCycle record{address & ~1U,
                           simulation_.cpu.instruction_pc,
                           waits,
                           0,
                           static_cast<uint16_t>(bytes[0] << 8 | bytes[whole]),
                           static_cast<uint8_t>(control)};
      observer.cycle(observer.context, &record);
    }
    return 1 + whole;
  }

  CbSimulation &simulation_;
  CpuLines &lines_;
  SingleThreadContext context_;
  Vcpu_bridge rtl_{&context_, "bridge"};
};

}  // namespace chipbus

#endif
