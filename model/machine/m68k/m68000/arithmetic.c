// ADD, SUB, CMP, AND, OR and EOR, with their address, immediate and quick forms.
#include "machine/m68k/alu.h"
#include "machine/m68k/m68000/instruction.h"
#include "machine/m68k/m68000/order.h"

// The ALU has 16 bits, so a long result in a register costs extra clocks after the prefetch. It
// takes fewer when nothing is stored, or when the source took two reads to arrive.
INLINE unsigned long_result_clocks(Operation operation, bool long_from_memory) {
  return operation == CMP || long_from_memory ? 2 : 4;
}

// <ea>,Dn
INLINE void into_data_register(CbM68k *cpu, unsigned opcode, Size size, Operation operation) {
  uint32_t source = read_operand(cpu, opcode, size).value;
  uint32_t *reg = &cpu->d[rx(opcode)];
  uint32_t result = operate(cpu, operation, *reg, source, size);
  if (operation != CMP) set_low_part(reg, size, result);
  prefetch(cpu);
  if (size == LONG) idle(cpu, long_result_clocks(operation, names_memory(opcode)));
}

// <ea>,An works on the whole register, and only CMPA sets flags.
INLINE void into_address_register(CbM68k *cpu, unsigned opcode, Size size, Operation operation) {
  uint32_t source = sign_extend(read_operand(cpu, opcode, size).value, size);
  uint32_t *reg = &cpu->a[rx(opcode)];
  if (operation == CMP) {
    operate(cpu, CMP, *reg, source, LONG);
  } else {
    *reg += operation == ADD ? source : -source;
  }
  prefetch(cpu);
  idle(cpu, long_result_clocks(operation, size == LONG && names_memory(opcode)));
}

INLINE void into_operand(CbM68k *cpu, unsigned opcode, Size size, Operation operation,
                         uint32_t source) {
  Operand operand = read_operand(cpu, opcode, size);
  operand.value = operate(cpu, operation, operand.value, source, size);
  bool is_sum = operation == ADD || operation == SUB;
  if (size == LONG && is_sum && !names_register(opcode)) {
    prefetch(cpu);
    write_low_word_first(cpu, operand.address, size, operand.value);
  } else {
    write_back(cpu, opcode, size, operand, size == LONG ? long_result_clocks(operation, false) : 0);
  }
}

// Dn,<ea>
INLINE void from_register(CbM68k *cpu, unsigned opcode, Size size, Operation operation) {
  into_operand(cpu, opcode, size, operation, cpu->d[rx(opcode)]);
}

// #data,<ea>
INLINE void from_immediate(CbM68k *cpu, unsigned opcode, Size size, Operation operation) {
  into_operand(cpu, opcode, size, operation, next_immediate(cpu, size));
  // ADDI and SUBI sample IPL in their last write, if they have one.
  if (operation == ADD || operation == SUB) sample_ipl_of_last_cycle(cpu);
}

INLINE void compare_immediate(CbM68k *cpu, unsigned opcode, Size size) {
  uint32_t source = next_immediate(cpu, size);
  operate(cpu, CMP, read_operand(cpu, opcode, size).value, source, size);
  prefetch(cpu);
  if (size == LONG && names_register(opcode)) idle(cpu, long_result_clocks(CMP, false));
}

// CMPM (Ay)+,(Ax)+
INLINE void compare_memory(CbM68k *cpu, unsigned opcode, Size size) {
  uint32_t *y = &cpu->a[ry(opcode)], *x = &cpu->a[rx(opcode)];
  uint32_t address = *y;
  if (RARELY(size != BYTE && address & 1)) {
    *y += WORD;  // the source register moves on a word at a time, ahead of each read
    cb_m68k_abort(cpu, address, READ_DATA, cpu->core.pc + 2);
  }
  *y += stride(ry(opcode), size);
  uint32_t source = read_memory(cpu, address, size, READ_DATA);
  sample_ipl_now(cpu);
  if (size != BYTE) require_even(cpu, *x, READ_DATA, cpu->core.pc + 2);
  operate(cpu, CMP, read_memory(cpu, *x, size, READ_DATA), source, size);
  *x += stride(rx(opcode), size);
  prefetch_only(cpu);
}

// ADDQ and SUBQ to An, which are the same for a word and a long.
static void quick_address(CbM68k *cpu, unsigned opcode) {
  bool subtract = opcode >> 8 & 1;
  cpu->a[ry(opcode)] += subtract ? -quick_value(opcode) : quick_value(opcode);
  prefetch(cpu);
  idle(cpu, long_result_clocks(ADD, false));
}

DEFINE_SIZED(add, into_data_register(cpu, opcode, size, ADD))
DEFINE_SIZED(sub, into_data_register(cpu, opcode, size, SUB))
DEFINE_SIZED(cmp, into_data_register(cpu, opcode, size, CMP))
DEFINE_SIZED(and, into_data_register(cpu, opcode, size, AND))
DEFINE_SIZED(or, into_data_register(cpu, opcode, size, OR))
DEFINE_SIZED(add_to_memory, from_register(cpu, opcode, size, ADD))
DEFINE_SIZED(sub_to_memory, from_register(cpu, opcode, size, SUB))
DEFINE_SIZED(and_to_memory, from_register(cpu, opcode, size, AND))
DEFINE_SIZED(or_to_memory, from_register(cpu, opcode, size, OR))
DEFINE_SIZED(eor, from_register(cpu, opcode, size, EOR))
DEFINE_SIZED(addi, from_immediate(cpu, opcode, size, ADD))
DEFINE_SIZED(subi, from_immediate(cpu, opcode, size, SUB))
DEFINE_SIZED(andi, from_immediate(cpu, opcode, size, AND))
DEFINE_SIZED(ori, from_immediate(cpu, opcode, size, OR))
DEFINE_SIZED(eori, from_immediate(cpu, opcode, size, EOR))
DEFINE_SIZED(cmpi, compare_immediate(cpu, opcode, size))
DEFINE_SIZED(cmpm, compare_memory(cpu, opcode, size))
DEFINE_SIZED(addq, into_operand(cpu, opcode, size, ADD, quick_value(opcode)))
DEFINE_SIZED(subq, into_operand(cpu, opcode, size, SUB, quick_value(opcode)))
DEFINE_HANDLER(adda_word, WORD, into_address_register(cpu, opcode, size, ADD))
DEFINE_HANDLER(adda_long, LONG, into_address_register(cpu, opcode, size, ADD))
DEFINE_HANDLER(suba_word, WORD, into_address_register(cpu, opcode, size, SUB))
DEFINE_HANDLER(suba_long, LONG, into_address_register(cpu, opcode, size, SUB))
DEFINE_HANDLER(cmpa_word, WORD, into_address_register(cpu, opcode, size, CMP))
DEFINE_HANDLER(cmpa_long, LONG, into_address_register(cpu, opcode, size, CMP))

const Encoding cb_m68000_arithmetic_encodings[] = {
    {"1101 ... 0ss ......", EA_ANY, SIZED(add)},
    {"1001 ... 0ss ......", EA_ANY, SIZED(sub)},
    {"1011 ... 0ss ......", EA_ANY, SIZED(cmp)},
    {"1100 ... 0ss ......", EA_DATA, SIZED(and)},
    {"1000 ... 0ss ......", EA_DATA, SIZED(or)},
    {"1101 ... 1ss ......", EA_MEMORY_ALTERABLE, SIZED(add_to_memory)},
    {"1001 ... 1ss ......", EA_MEMORY_ALTERABLE, SIZED(sub_to_memory)},
    {"1100 ... 1ss ......", EA_MEMORY_ALTERABLE, SIZED(and_to_memory)},
    {"1000 ... 1ss ......", EA_MEMORY_ALTERABLE, SIZED(or_to_memory)},
    {"1011 ... 1ss ......", EA_DATA_ALTERABLE, SIZED(eor)},
    {"0000 011 0ss ......", EA_DATA_ALTERABLE, SIZED(addi)},
    {"0000 010 0ss ......", EA_DATA_ALTERABLE, SIZED(subi)},
    {"0000 001 0ss ......", EA_DATA_ALTERABLE, SIZED(andi)},
    {"0000 000 0ss ......", EA_DATA_ALTERABLE, SIZED(ori)},
    {"0000 101 0ss ......", EA_DATA_ALTERABLE, SIZED(eori)},
    {"0000 110 0ss ......", EA_DATA_ALTERABLE, SIZED(cmpi)},
    {"1011 ... 1ss 001...", NO_EA, SIZED(cmpm)},
    {"0101 ... 0ss ......", EA_DATA_ALTERABLE, SIZED(addq)},
    {"0101 ... 1ss ......", EA_DATA_ALTERABLE, SIZED(subq)},
    {"0101 ... .01 001...", NO_EA, {quick_address}},
    {"0101 ... .10 001...", NO_EA, {quick_address}},
    {"1101 ... 011 ......", EA_ANY, {adda_word}},
    {"1101 ... 111 ......", EA_ANY, {adda_long}},
    {"1001 ... 011 ......", EA_ANY, {suba_word}},
    {"1001 ... 111 ......", EA_ANY, {suba_long}},
    {"1011 ... 011 ......", EA_ANY, {cmpa_word}},
    {"1011 ... 111 ......", EA_ANY, {cmpa_long}},
    {0},
};
