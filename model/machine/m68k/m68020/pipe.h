// The 68020's instruction stream. It is fetched a long at a time, one long ahead, from the cache if
// that has it and otherwise by the bus controller while the instruction goes on.
#ifndef CHIPBUS_M68020_PIPE_H
#define CHIPBUS_M68020_PIPE_H

#include "machine/m68k/m68020/bus.h"

enum {
  CACR_ENABLE = 1 << 0,
  CACR_FREEZE = 1 << 1,
  CACR_CLEAR_ENTRY = 1 << 2,
  CACR_CLEAR = 1 << 3,
};

void cb_m68020_set_cacr(CbM68k *cpu, uint32_t cacr);
// Starts to fetch the aligned long at `address` into the pipe.
void cb_m68020_prefetch(CbM68k *cpu, uint32_t address);
__attribute__((cold)) void cb_m68020_check_stale(CbM68k *cpu, uint32_t instruction_pc);
// Ends an instruction after `clocks` more, at least two, by filling the pipe from a new address.
void cb_m68020_jump(CbM68k *cpu, uint32_t target, unsigned clocks);
// The same for the instructions that write SR: the new T0 does not trace them.
void cb_m68020_resume(CbM68k *cpu, uint32_t target, unsigned clocks);
// With T0 set, has the running instruction traced.
void cb_m68020_note_change_of_flow(CbM68k *cpu);

INLINE CbM68020Fetch *fetch_for(CbM68k *cpu, uint32_t address) {
  return &cpu->m68020.pipe[address / LONG % 2];
}

INLINE uint16_t half_at(uint32_t data, uint32_t address) { return address & 2 ? data : data >> 16; }

// Takes the word at core.pc, which belongs to the instruction at `instruction_pc`.
INLINE uint16_t take_word(CbM68k *cpu, uint32_t instruction_pc) {
  uint32_t address = cpu->core.pc;
  const CbM68020Fetch *fetch = fetch_for(cpu, address);
  wait_until(cpu, fetch->ready);
  if (RARELY(fetch->changed)) cb_m68020_check_stale(cpu, instruction_pc);
  if (address % LONG == 0) cb_m68020_prefetch(cpu, address + LONG);
  cpu->core.pc = address + 2;
  return half_at(fetch->data, address);
}

INLINE uint16_t next_word(CbM68k *cpu) { return take_word(cpu, cpu->instruction_pc); }

INLINE uint32_t next_immediate(CbM68k *cpu, Size size) {
  uint32_t first = next_word(cpu);
  return size == LONG ? first << 16 | next_word(cpu) : first & mask_of(size);
}

// Ends an instruction after `clocks` more. The next can begin once two of its words are decoded.
void cb_m68020_finish(CbM68k *cpu, unsigned clocks);

INLINE void finish(CbM68k *cpu, unsigned clocks) { cb_m68020_finish(cpu, clocks); }

#endif
