// Single bits, shifts and rotates. The barrel shifter's time does not depend on the count.
#include "machine/m68k/m68020/instruction.h"
#include "machine/m68k/shifter.h"

static void single_bit(CbM68k *cpu, unsigned opcode) {
  BitOperation operation = opcode >> 6 & 3;
  bool number_in_register = opcode >> 8 & 1;
  Size size = names_register(opcode) ? LONG : BYTE;
  unsigned number = number_in_register ? cpu->d[rx(opcode)] : next_word(cpu);
  Use use = number_in_register || size == LONG ? TO_FETCH : TO_FETCH_AFTER_WORD;
  Operand operand = get_operand(cpu, opcode, size, use);
  operand.value = operate_on_bit(cpu, operation, operand.value, number % bits_in(size));
  if (operation == BTST) {
    finish(cpu, 4);
  } else {
    put_operand(cpu, opcode, size, operand, 4, 1);
  }
}

INLINE void shift_register(CbM68k *cpu, unsigned opcode, Size size) {
  static const uint8_t clocks[] = {[ASR] = 6, 8, [LSR] = 6, 6, [ROXR] = 12, 12, [ROR] = 8, 8};
  Shift kind = (opcode >> 2 & 6) | (opcode >> 8 & 1);
  bool simplest = !has_count_in_register(opcode) && (kind == LSR || kind == LSL);
  shift_data_register(cpu, opcode, size, kind);
  finish(cpu, simplest ? 4 : clocks[kind]);
}

static void shift_memory(CbM68k *cpu, unsigned opcode) {
  static const uint8_t clocks[] = {[ASR] = 2, 3, [LSR] = 2, 2, [ROXR] = 2, 2, [ROR] = 4, 4};
  Shift kind = opcode >> 8 & 7;
  Operand operand = get_operand(cpu, opcode, WORD, TO_FETCH);
  operand.value = shift(cpu, kind, operand.value, 1, WORD);
  put_operand(cpu, opcode, WORD, operand, 0, clocks[kind]);
}

static void swap(CbM68k *cpu, unsigned opcode) {
  swap_halves(cpu, &cpu->d[ry(opcode)]);
  finish(cpu, 4);
}

DEFINE_SIZED(shift, shift_register(cpu, opcode, size))

const Encoding cb_m68020_bit_encodings[] = {
    {"0000 ... 100 ......", EA_DATA, {single_bit}},
    {"0000 ... 1.. ......", EA_DATA_ALTERABLE, {single_bit}},
    {"0000 100 000 ......", EA_DATA & ~(1 << IMMEDIATE), {single_bit}},
    {"0000 100 0.. ......", EA_DATA_ALTERABLE, {single_bit}},
    {"1110 ... .ss ......", NO_EA, SIZED(shift)},
    {"1110 0.. .11 ......", EA_MEMORY_ALTERABLE, {shift_memory}},
    {"0100 100 001 000...", NO_EA, {swap}},
    {0},
};
