// Branches, jumps, calls and returns, and the other instructions that test a condition.
#include "machine/m68k/m68020/instruction.h"

enum { BRANCH_CLOCKS = 6, JUMP_CLOCKS = 4, RETURN_CLOCKS = 7 };

// A short displacement of 0 means that a word follows, and -1 a long.
INLINE Size displacement_size(unsigned opcode) {
  if ((opcode & 0xFF) == 0) return WORD;
  return (opcode & 0xFF) == 0xFF ? LONG : BYTE;
}

INLINE uint32_t take_target(CbM68k *cpu, unsigned opcode, Size size) {
  uint32_t base = cpu->core.pc;
  return base + sign_extend(size == BYTE ? opcode : next_immediate(cpu, size), size);
}

// A branch that has used up a long takes a clock more, as a real A1200 shows with DBRA.
INLINE void branch(CbM68k *cpu, uint32_t target) {
  cb_m68020_jump(cpu, target, BRANCH_CLOCKS + (cpu->core.pc % LONG == 0));
}

static void bcc(CbM68k *cpu, unsigned opcode) {
  Size size = displacement_size(opcode);
  uint32_t target = take_target(cpu, opcode, size);
  if (condition_holds(cpu, opcode)) {
    branch(cpu, target);
  } else {
    finish(cpu, size == BYTE ? 4 : 6);
  }
}

static void dbcc(CbM68k *cpu, unsigned opcode) {
  uint32_t target = take_target(cpu, opcode, WORD), *counter = &cpu->d[ry(opcode)];
  if (condition_holds(cpu, opcode)) {
    finish(cpu, 6);
    return;
  }
  set_low_part(counter, WORD, *counter - 1);
  if ((uint16_t)*counter == UINT16_MAX) {
    finish(cpu, 10);
  } else {
    branch(cpu, target);
  }
}

INLINE void call(CbM68k *cpu, uint32_t target, unsigned clocks) {
  idle(cpu, 1);
  push(cpu, LONG, cpu->core.pc);
  cb_m68020_jump(cpu, target, clocks);
}

static void bsr(CbM68k *cpu, unsigned opcode) {
  call(cpu, take_target(cpu, opcode, displacement_size(opcode)), BRANCH_CLOCKS);
}

static void jsr(CbM68k *cpu, unsigned opcode) {
  call(cpu, cb_m68020_locate(cpu, opcode, LONG, TO_JUMP), JUMP_CLOCKS);
}

static void jmp(CbM68k *cpu, unsigned opcode) {
  cb_m68020_jump(cpu, cb_m68020_locate(cpu, opcode, LONG, TO_JUMP), JUMP_CLOCKS);
}

// RTD, RTS and RTR, which are told apart by their low two bits.
static void return_from_call(CbM68k *cpu, unsigned opcode) {
  enum { RTD = 0, RTR = 3 };
  uint32_t arguments = (opcode & 3) == RTD ? sign_extend(next_word(cpu), WORD) : 0;
  if ((opcode & 3) == RTR) {
    idle(cpu, 1);
    cb_m68k_set_ccr(cpu, pop(cpu, WORD));
  }
  uint32_t target = pop(cpu, LONG);
  cpu->a[7] += arguments;
  cb_m68020_jump(cpu, target, RETURN_CLOCKS);
}

// It also lets a posted write finish.
static void nop(CbM68k *cpu, unsigned opcode) {
  (void)opcode;
  wait_for_bus(cpu);
  finish(cpu, 2);
}

static void scc(CbM68k *cpu, unsigned opcode) {
  replace_operand(cpu, opcode, BYTE, condition_holds(cpu, opcode) ? 0xFF : 0, 4, 3);
}

const Encoding cb_m68020_flow_encodings[] = {
    {"0110 0001 ........", NO_EA, {bsr}},
    {"0110 .... ........", NO_EA, {bcc}},
    {"0101 .... 11001...", NO_EA, {dbcc}},
    {"0101 .... 11......", EA_DATA_ALTERABLE, {scc}},
    {"0100 1110 10......", EA_CONTROL, {jsr}},
    {"0100 1110 11......", EA_CONTROL, {jmp}},
    {"0100 1110 0111010.", NO_EA, {return_from_call}},
    {"0100 1110 01110111", NO_EA, {return_from_call}},
    {"0100 1110 01110001", NO_EA, {nop}},
    {0},
};
