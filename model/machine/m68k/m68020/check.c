// Instructions that test a value and act on it at once: bounds, conditional traps and locks.
#include "machine/m68k/m68020/instruction.h"

static void trap_if(CbM68k *cpu, bool condition, Vector vector, unsigned clocks) {
  if (condition) {
    cb_m68020_trap(cpu, vector);
  } else {
    finish(cpu, clocks);
  }
}

static void trapv(CbM68k *cpu, unsigned opcode) {
  (void)opcode;
  trap_if(cpu, cpu->core.v, VECTOR_TRAPV, 4);
}

// Its operand of no, one or two words is only for the handler.
static void trapcc(CbM68k *cpu, unsigned opcode) {
  unsigned words = ry(opcode) == 4 ? 0 : ry(opcode) - 1;
  for (unsigned word = 0; word < words; word++) next_word(cpu);
  trap_if(cpu, condition_holds(cpu, opcode), VECTOR_TRAPV, 4 + 2 * words);
}

static void chk(CbM68k *cpu, unsigned opcode) {
  Size size = opcode >> 7 & 1 ? WORD : LONG;
  int32_t bound = (int32_t)sign_extend(get_value(cpu, opcode, size), size);
  int32_t value = (int32_t)sign_extend(test(cpu, cpu->d[rx(opcode)], size), size);
  trap_if(cpu, value < 0 || value > bound, VECTOR_CHK, 8);
}

// CMP2 and CHK2. Measuring from the lower bound serves signed and unsigned numbers alike.
static void compare_with_bounds(CbM68k *cpu, unsigned opcode) {
  enum { IN_ADDRESS_REGISTER = 1 << 15, TRAPS = 1 << 11 };
  Size size = 1 << rx(opcode);
  unsigned extension = next_word(cpu);
  Operand first = get_operand(cpu, opcode, size, TO_FETCH_AFTER_WORD);
  uint32_t lower = sign_extend(first.value, size);
  uint32_t upper = sign_extend(load_at(cpu, opcode, first.address + size, size), size);
  uint32_t value = *register_in(cpu, extension);
  if (!(extension & IN_ADDRESS_REGISTER)) value = sign_extend(value, size);
  cpu->core.z = value == lower || value == upper;
  cpu->core.c = value - lower > upper - lower;
  trap_if(cpu, cpu->core.c && extension & TRAPS, VECTOR_CHK, 15);
}

static void tas(CbM68k *cpu, unsigned opcode) {
  Operand operand = get_operand(cpu, opcode, BYTE, TO_CALCULATE);
  operand.value = test(cpu, operand.value, BYTE) | 0x80;
  put_operand(cpu, opcode, BYTE, operand, 4, 6);
}

// CAS and CAS2. Each operand has a word that names its registers: Du to store, and Dc to expect.
static void compare_and_swap(CbM68k *cpu, unsigned opcode) {
  Size size = 1 << ((rx(opcode) & 3) - 1);
  unsigned count = names_immediate(opcode) ? 2 : 1;
  unsigned extensions[2];
  Operand operands[2];
  for (unsigned i = 0; i < count; i++) extensions[i] = next_word(cpu);
  bool equal = true;
  for (unsigned i = 0; i < count; i++) {
    operands[i].address = count == 2 ? *register_in(cpu, extensions[i])
                                     : cb_m68020_locate(cpu, opcode, size, TO_CALCULATE_AFTER_WORD);
    operands[i].value = load(cpu, operands[i].address, size);
    if (equal) operate(cpu, CMP, operands[i].value, *data_register(cpu, extensions[i]), size);
    equal = cpu->core.z;
  }
  idle(cpu, count == 2 ? 16 : 9);
  for (unsigned i = count; i-- > 0;) {
    if (equal) store(cpu, operands[i].address, size, *data_register(cpu, extensions[i] >> 6));
    if (!equal) set_low_part(data_register(cpu, extensions[i]), size, operands[i].value);
  }
  finish(cpu, 0);
}

const Encoding cb_m68020_check_encodings[] = {
    {"0100 1110 01110110", NO_EA, {trapv}},
    {"0101 .... 1111101.", NO_EA, {trapcc}},
    {"0101 .... 11111100", NO_EA, {trapcc}},
    {"0100 ...1 .0......", EA_DATA, {chk}},
    {"0000 00.0 11......", EA_CONTROL, {compare_with_bounds}},
    {"0000 0100 11......", EA_CONTROL, {compare_with_bounds}},
    {"0100 1010 11......", EA_DATA_ALTERABLE, {tas}},
    {"0000 1010 11......", EA_MEMORY_ALTERABLE, {compare_and_swap}},
    {"0000 11.0 11......", EA_MEMORY_ALTERABLE | 1 << IMMEDIATE, {compare_and_swap}},
    {0},
};
