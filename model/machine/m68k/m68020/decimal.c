// Decimal and multiple-precision arithmetic: ADDX, SUBX, ABCD, SBCD, NBCD, PACK and UNPK.
#include "machine/m68k/m68020/instruction.h"

INLINE bool is_in_memory(unsigned opcode) { return opcode >> 3 & 1; }

// Dy, or -(Ay).
INLINE uint32_t take_source(CbM68k *cpu, unsigned opcode, Size size) {
  if (!is_in_memory(opcode)) return cpu->d[ry(opcode)];
  idle(cpu, 2);
  return load(cpu, predecrement(cpu, ry(opcode), size), size);
}

// To Dx, or to where Ax has been moved.
INLINE void give_result(CbM68k *cpu, unsigned opcode, Size size, uint32_t value,
                        unsigned register_clocks, unsigned memory_clocks) {
  unsigned destination = (is_in_memory(opcode) ? INDIRECT << 3 : 0) | rx(opcode);
  put_operand(cpu, destination, size, (Operand){.value = value, .address = cpu->a[rx(opcode)]},
              register_clocks, memory_clocks);
}

INLINE void with_extend(CbM68k *cpu, unsigned opcode, Size size, Operation operation) {
  bool decimal = operation == ABCD || operation == SBCD;
  uint32_t source = take_source(cpu, opcode, size);
  uint32_t left = is_in_memory(opcode) ? load(cpu, predecrement(cpu, rx(opcode), size), size)
                                       : cpu->d[rx(opcode)];
  uint32_t result = operate(cpu, operation, left, source, size);
  if (decimal) cpu->core.v = false;
  give_result(cpu, opcode, size, result, decimal ? 4 : 2, decimal ? 5 : 1);
}

static void nbcd(CbM68k *cpu, unsigned opcode) {
  Operand operand = get_operand(cpu, opcode, BYTE, TO_FETCH);
  operand.value = operate(cpu, SBCD, 0, operand.value, BYTE);
  cpu->core.v = false;
  put_operand(cpu, opcode, BYTE, operand, 6, 3);
}

static void pack(CbM68k *cpu, unsigned opcode) {
  uint32_t adjustment = next_word(cpu);
  uint32_t digits = take_source(cpu, opcode, WORD) + adjustment;
  if (is_in_memory(opcode)) predecrement(cpu, rx(opcode), BYTE);
  give_result(cpu, opcode, BYTE, (digits >> 4 & 0xF0) | (digits & 0x0F), 6, 5);
}

static void unpk(CbM68k *cpu, unsigned opcode) {
  uint32_t adjustment = next_word(cpu);
  uint32_t digits = take_source(cpu, opcode, BYTE);
  if (is_in_memory(opcode)) predecrement(cpu, rx(opcode), WORD);
  give_result(cpu, opcode, WORD, ((digits & 0xF0) << 4 | (digits & 0x0F)) + adjustment, 8, 5);
}

DEFINE_SIZED(addx, with_extend(cpu, opcode, size, ADDX))
DEFINE_SIZED(subx, with_extend(cpu, opcode, size, SUBX))
DEFINE_HANDLER(abcd, BYTE, with_extend(cpu, opcode, size, ABCD))
DEFINE_HANDLER(sbcd, BYTE, with_extend(cpu, opcode, size, SBCD))

const Encoding cb_m68020_decimal_encodings[] = {
    {"1101 ... 1ss 00....", NO_EA, SIZED(addx)},
    {"1001 ... 1ss 00....", NO_EA, SIZED(subx)},
    {"1100 ... 100 00....", NO_EA, {abcd}},
    {"1000 ... 100 00....", NO_EA, {sbcd}},
    {"0100 100 000 ......", EA_DATA_ALTERABLE, {nbcd}},
    {"1000 ... 101 00....", NO_EA, {pack}},
    {"1000 ... 110 00....", NO_EA, {unpk}},
    {0},
};
