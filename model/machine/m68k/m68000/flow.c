// Branches, jumps, calls and returns.
#include "machine/m68k/m68000/instruction.h"
#include "machine/m68k/m68000/order.h"
#include "machine/m68k/status.h"

INLINE void jump(CbM68k *cpu, uint32_t target, uint32_t stacked_pc) {
  require_even(cpu, target, READ_PROGRAM, stacked_pc);
  refill_queue(cpu, target);
}

// A zero in place of the short displacement means that a word follows.
INLINE bool has_displacement_word(unsigned opcode) { return (opcode & 0xFF) == 0; }

INLINE uint32_t branch_target(const CbM68k *cpu, unsigned opcode) {
  return cpu->core.pc + (has_displacement_word(opcode) ? sign_extend(cpu->core.irc, WORD)
                                                       : sign_extend(opcode, BYTE));
}

static void bcc(CbM68k *cpu, unsigned opcode) {
  if (condition_holds(cpu, opcode)) {
    idle(cpu, 2);
    jump(cpu, branch_target(cpu, opcode), cpu->core.pc);
  } else {
    idle(cpu, 4);
    if (has_displacement_word(opcode)) next_word(cpu);
    prefetch(cpu);
  }
}

static void bsr(CbM68k *cpu, unsigned opcode) {
  uint32_t target = branch_target(cpu, opcode);
  idle(cpu, 2);
  push_long(cpu, cpu->core.pc + (has_displacement_word(opcode) ? 2 : 0), cpu->core.pc);
  jump(cpu, target, target);
}

static void dbcc(CbM68k *cpu, unsigned opcode) {
  uint32_t next = cpu->core.pc + 2;
  if (condition_holds(cpu, opcode)) {
    idle(cpu, 4);
    refill_queue(cpu, next);
    return;
  }
  uint32_t target = cpu->core.pc + sign_extend(cpu->core.irc, WORD);
  uint32_t *counter = &cpu->d[ry(opcode)];
  bool expired = (uint16_t)*counter == 0;
  idle(cpu, 2);
  require_even(cpu, target, READ_PROGRAM, next);
  set_low_part(counter, WORD, *counter - 1);
  if (expired) waste_loop_fetch(cpu, target, next);
  refill_queue(cpu, expired ? next : target);
}

// JMP and JSR fetch nothing behind their last extension word, so the address's own clocks show.
INLINE uint32_t jump_target(CbM68k *cpu, unsigned opcode) {
  static const uint8_t clocks[IMMEDIATE] = {
      [DISPLACED] = 2, [INDEXED] = 6, [ABSOLUTE_SHORT] = 2, [PC_DISPLACED] = 2, [PC_INDEXED] = 6};
  idle(cpu, clocks[mode_of(opcode)]);
  return peek_address(cpu, mode_of(opcode), ry(opcode));
}

static void jmp(CbM68k *cpu, unsigned opcode) {
  uint32_t stacked_pc = cpu->core.pc;
  jump(cpu, jump_target(cpu, opcode), stacked_pc);
}

static void jsr(CbM68k *cpu, unsigned opcode) {
  uint32_t target = jump_target(cpu, opcode);
  uint32_t next = cpu->core.pc + (mode_of(opcode) == INDIRECT ? 0 : 2);
  require_even(cpu, target, READ_PROGRAM, next);
  enter_subroutine(cpu, target, next);
  prefetch(cpu);
}

INLINE uint32_t pop(CbM68k *cpu, Size size) {
  require_even(cpu, cpu->a[7], READ_DATA, cpu->core.pc);
  uint32_t value = read_memory(cpu, cpu->a[7], size, READ_DATA);
  cpu->a[7] += size;
  return value;
}

static void rts(CbM68k *cpu, unsigned opcode) {
  (void)opcode;
  jump(cpu, pop(cpu, LONG), cpu->core.pc);
}

static void rtr(CbM68k *cpu, unsigned opcode) {
  cb_m68k_set_ccr(cpu, pop(cpu, WORD));
  rts(cpu, opcode);
}

static void rte(CbM68k *cpu, unsigned opcode) {
  (void)opcode;
  if (!require_supervisor(cpu)) return;
  uint16_t sr = pop(cpu, WORD);
  uint32_t target = pop(cpu, LONG);
  cb_m68k_set_sr(cpu, sr);
  jump(cpu, target, cpu->core.pc);
}

static void nop(CbM68k *cpu, unsigned opcode) {
  (void)opcode;
  prefetch(cpu);
}

const Encoding cb_m68000_flow_encodings[] = {
    {"0110 0001 ........", NO_EA, {bsr}},      {"0110 .... ........", NO_EA, {bcc}},
    {"0101 .... 11001...", NO_EA, {dbcc}},     {"0100 1110 11......", EA_CONTROL, {jmp}},
    {"0100 1110 10......", EA_CONTROL, {jsr}}, {"0100 1110 01110101", NO_EA, {rts}},
    {"0100 1110 01110111", NO_EA, {rtr}},      {"0100 1110 01110011", NO_EA, {rte}},
    {"0100 1110 01110001", NO_EA, {nop}},      {0},
};
