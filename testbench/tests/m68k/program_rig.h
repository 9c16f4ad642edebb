// A rig with a vector table, two stacks and a few words of program.
#ifndef CHIPBUS_TESTS_M68K_PROGRAM_RIG_H
#define CHIPBUS_TESTS_M68K_PROGRAM_RIG_H

#include <algorithm>
#include <string>

#include "rig.h"

namespace chipbus {

using Words = std::vector<uint16_t>;

constexpr uint32_t kCode = 0x11000, kData = 0x4000, kUserStack = 0x7000, kSuperStack = 0x8000;
constexpr uint16_t kUser = 0x0000, kSupervisor = 0x2000, kTrace = 0x8000;
constexpr uint16_t kC = 1, kV = 2, kZ = 4, kN = 8, kX = 16;
constexpr uint16_t kNop = 0x4E71, kRte = 0x4E73, kStop = 0x4E72;

class ProgramRig : public Rig {
 public:
  // NOPs follow the program, and each handler is a NOP and an RTE. D0-D7 are 0, A0-A6 kData.
  explicit ProgramRig(const Words &program, uint16_t sr = kSupervisor,
                      CbM68kOrder order = CB_M68K_ORDER_MICROCODE) {
    reset(order);
    for (unsigned vector = 2; vector < 48; vector++) {
      set_long(4 * vector, handler(vector));
      set_long(handler(vector), kNop << 16 | kRte);
    }
    for (size_t i = 0; i < program.size() + 8; i++) {
      memory[kCode + 2 * i] = i < program.size() ? program[i] : kNop;
    }
    place(kCode, memory[kCode], memory[kCode + 2], sr);
    std::fill_n(cpu.a, 7, kData);
    usp() = kUserStack;
    ssp() = kSuperStack;
  }

  static uint32_t handler(unsigned vector) { return 0x20000 + 16 * vector; }

  uint32_t long_at(uint32_t address) { return memory[address] << 16 | memory[address + 2]; }
  void set_long(uint32_t address, uint32_t value) {
    memory[address] = value >> 16;
    memory[address + 2] = value;
  }

  // The logs and the clock then cover the last step only.
  void step(unsigned count = 1) {
    while (count--) {
      forget();
      cb_m68k_step(&cpu);
    }
  }

  // The last step as "n2 p r w i": idle clocks, program read, data read, write, acknowledge.
  std::string shape() const {
    std::string text;
    uint64_t clock = 0;
    const auto idle_until = [&](uint64_t until) {
      if (until > clock) text += " n" + std::to_string(until - clock);
    };
    for (const BusCycle &cycle : cycles) {
      idle_until(cycle.clock);
      text += {' ', letter_for(cycle.control)};
      clock = cycle.clock + 4 + wait_clocks;
    }
    idle_until(cpu.clock);
    return text.erase(0, 1);
  }

  std::vector<uint32_t> addresses() const {
    std::vector<uint32_t> list(cycles.size());
    std::transform(cycles.begin(), cycles.end(), list.begin(), [](auto c) { return c.address; });
    return list;
  }

 private:
  static char letter_for(unsigned control) {
    if ((control & CB_CYCLE_FC) == CB_FC_INTERRUPT) return 'i';
    if (control & CB_CYCLE_WRITE) return 'w';
    return control & CB_FC_PROGRAM ? 'p' : 'r';
  }
};

}  // namespace chipbus

#endif
