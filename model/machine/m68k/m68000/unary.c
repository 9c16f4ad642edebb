// Instructions with one operand: NEG, NEGX, NBCD, NOT, CLR, TST, TAS, Scc, EXT and SWAP.
#include "machine/m68k/m68000/instruction.h"
#include "machine/m68k/shifter.h"
#include "machine/m68k/status.h"

// Replaces the operand with `constant` OPERATION operand. So CLR reads what it clears, as the chip
// does.
INLINE void modify(CbM68k *cpu, unsigned opcode, Size size, uint32_t constant,
                   Operation operation) {
  Operand operand = read_operand(cpu, opcode, size);
  operand.value = operate(cpu, operation, constant, operand.value, size);
  write_back(cpu, opcode, size, operand, size == LONG || operation == SBCD ? 2 : 0);
}

INLINE void test_operand(CbM68k *cpu, unsigned opcode, Size size) {
  test(cpu, read_operand(cpu, opcode, size).value, size);
  prefetch(cpu);
}

static uint32_t take_byte_address(CbM68k *cpu, unsigned opcode) {
  unsigned reg = ry(opcode);
  if (mode_of(opcode) == POSTINCREMENT) return postincrement(cpu, reg, BYTE);
  if (mode_of(opcode) != PREDECREMENT) return take_address(cpu, mode_of(opcode), reg);
  idle(cpu, 2);
  return predecrement(cpu, reg, BYTE);
}

// In memory, its read and its write are one cycle that holds the bus.
static void tas(CbM68k *cpu, unsigned opcode) {
  if (names_register(opcode)) {
    cpu->d[ry(opcode)] = test(cpu, cpu->d[ry(opcode)], BYTE) | 0x80;
  } else {
    uint32_t address = take_byte_address(cpu, opcode);
    uint32_t value = test(cpu, read_memory(cpu, address, BYTE, READ_DATA | CB_CYCLE_LOCK), BYTE);
    idle(cpu, 2);
    bus_cycle(cpu, address, (value | 0x80) * 0x0101,
              WRITE_DATA | CB_CYCLE_LOCK | strobe_for(address));
  }
  prefetch(cpu);
}

static void scc(CbM68k *cpu, unsigned opcode) {
  Operand operand = read_operand(cpu, opcode, BYTE);
  bool holds = condition_holds(cpu, opcode);
  operand.value = holds ? 0xFF : 0;
  write_back(cpu, opcode, BYTE, operand, holds ? 2 : 0);
}

INLINE void extend_to(CbM68k *cpu, unsigned opcode, Size size) {
  uint32_t *reg = &cpu->d[ry(opcode)];
  set_low_part(reg, size, test(cpu, sign_extend(*reg, size == LONG ? WORD : BYTE), size));
  prefetch(cpu);
}

static void swap(CbM68k *cpu, unsigned opcode) {
  swap_halves(cpu, &cpu->d[ry(opcode)]);
  prefetch(cpu);
}

DEFINE_SIZED(negx, modify(cpu, opcode, size, 0, SUBX))
DEFINE_SIZED(clr, modify(cpu, opcode, size, 0, AND))
DEFINE_SIZED(neg, modify(cpu, opcode, size, 0, SUB))
DEFINE_SIZED(complement, modify(cpu, opcode, size, UINT32_MAX, EOR))
DEFINE_SIZED(tst, test_operand(cpu, opcode, size))
DEFINE_HANDLER(nbcd, BYTE, modify(cpu, opcode, size, 0, SBCD))
DEFINE_HANDLER(ext_word, WORD, extend_to(cpu, opcode, size))
DEFINE_HANDLER(ext_long, LONG, extend_to(cpu, opcode, size))

const Encoding cb_m68000_unary_encodings[] = {
    {"0100 000 0ss ......", EA_DATA_ALTERABLE, SIZED(negx)},
    {"0100 001 0ss ......", EA_DATA_ALTERABLE, SIZED(clr)},
    {"0100 010 0ss ......", EA_DATA_ALTERABLE, SIZED(neg)},
    {"0100 011 0ss ......", EA_DATA_ALTERABLE, SIZED(complement)},
    {"0100 101 0ss ......", EA_DATA_ALTERABLE, SIZED(tst)},
    {"0100 100 000 ......", EA_DATA_ALTERABLE, {nbcd}},
    {"0100 101 011 ......", EA_DATA_ALTERABLE, {tas}},
    {"0101 ... .11 ......", EA_DATA_ALTERABLE, {scc}},
    {"0100 100 010 000...", NO_EA, {ext_word}},
    {"0100 100 011 000...", NO_EA, {ext_long}},
    {"0100 100 001 000...", NO_EA, {swap}},
    {0},
};
