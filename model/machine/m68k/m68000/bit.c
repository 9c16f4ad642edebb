// BTST, BCHG, BCLR and BSET, which work on a long in a register or a byte in memory.
#include "machine/m68k/alu.h"
#include "machine/m68k/m68000/instruction.h"
#include "machine/m68k/m68000/order.h"

INLINE unsigned take_bit_number(CbM68k *cpu, unsigned opcode) {
  bool in_register = opcode >> 8 & 1;
  return in_register ? cpu->d[rx(opcode)] : next_word(cpu);
}

INLINE void apply(CbM68k *cpu, unsigned opcode, Size size, BitOperation operation) {
  unsigned number = take_bit_number(cpu, opcode) % bits_in(size);
  Operand operand = read_operand(cpu, opcode, size);
  operand.value = operate_on_bit(cpu, operation, operand.value, number);
  if (operation == BTST) {
    prefetch(cpu);
    if (names_register(opcode)) idle(cpu, 2);
    if (names_immediate(opcode)) idle(cpu, immediate_bit_test_clocks(cpu));
    return;
  }
  unsigned upper_word_clocks = number >= bits_in(WORD) ? 2 : 0;
  write_back(cpu, opcode, size, operand, (operation == BCLR ? 4 : 2) + upper_word_clocks);
}

INLINE void apply_at_own_size(CbM68k *cpu, unsigned opcode, BitOperation operation) {
  if (names_register(opcode)) {
    apply(cpu, opcode, LONG, operation);
  } else {
    apply(cpu, opcode, BYTE, operation);
  }
}

static void btst(CbM68k *cpu, unsigned opcode) { apply_at_own_size(cpu, opcode, BTST); }
static void bchg(CbM68k *cpu, unsigned opcode) { apply_at_own_size(cpu, opcode, BCHG); }
static void bclr(CbM68k *cpu, unsigned opcode) { apply_at_own_size(cpu, opcode, BCLR); }
static void bset(CbM68k *cpu, unsigned opcode) { apply_at_own_size(cpu, opcode, BSET); }

const Encoding cb_m68000_bit_encodings[] = {
    {"0000 ... 100 ......", EA_DATA, {btst}},
    {"0000 ... 101 ......", EA_DATA_ALTERABLE, {bchg}},
    {"0000 ... 110 ......", EA_DATA_ALTERABLE, {bclr}},
    {"0000 ... 111 ......", EA_DATA_ALTERABLE, {bset}},
    {"0000 100 000 ......", EA_DATA & ~(1 << IMMEDIATE), {btst}},
    {"0000 100 001 ......", EA_DATA_ALTERABLE, {bchg}},
    {"0000 100 010 ......", EA_DATA_ALTERABLE, {bclr}},
    {"0000 100 011 ......", EA_DATA_ALTERABLE, {bset}},
    {0},
};
