// Binary arithmetic and logic, with one operand or two.
#include "machine/m68k/m68020/instruction.h"

// The top four bits name the operation. Line B is CMP into a register, and EOR out of one.
INLINE Operation operation_of_line(unsigned opcode, Operation line_b) {
  switch (opcode >> 12) {
    case 0x8: return OR;
    case 0x9: return SUB;
    case 0xB: return line_b;
    case 0xC: return AND;
    default: return ADD;
  }
}

// <ea>,Dn
INLINE void into_data_register(CbM68k *cpu, unsigned opcode, Size size) {
  Operation operation = operation_of_line(opcode, CMP);
  uint32_t source = get_value(cpu, opcode, size), *reg = &cpu->d[rx(opcode)];
  uint32_t result = operate(cpu, operation, *reg, source, size);
  if (operation != CMP) set_low_part(reg, size, result);
  finish(cpu, 2);
}

// <ea>,An
static void into_address_register(CbM68k *cpu, unsigned opcode) {
  Operation operation = operation_of_line(opcode, CMP);
  Size size = opcode >> 8 & 1 ? LONG : WORD;
  uint32_t source = sign_extend(get_value(cpu, opcode, size), size), *reg = &cpu->a[rx(opcode)];
  if (operation == CMP) operate(cpu, CMP, *reg, source, LONG);
  if (operation != CMP) *reg += operation == ADD ? source : -source;
  finish(cpu, operation == CMP ? 4 : 2);
}

INLINE void into_operand(CbM68k *cpu, unsigned opcode, Size size, Operation operation,
                         uint32_t source, Use use) {
  Operand operand = get_operand(cpu, opcode, size, use);
  operand.value = operate(cpu, operation, operand.value, source, size);
  if (operation == CMP) {
    finish(cpu, 2);
  } else {
    put_operand(cpu, opcode, size, operand, 2, 1);
  }
}

// #data,<ea>
INLINE void from_immediate(CbM68k *cpu, unsigned opcode, Size size) {
  static const Operation operations[] = {OR, AND, SUB, ADD, [5] = EOR, CMP};
  if (size == LONG) idle(cpu, 2);
  into_operand(cpu, opcode, size, operations[rx(opcode)], next_immediate(cpu, size),
               TO_FETCH_AFTER_WORD);
}

INLINE bool subtracts_quickly(unsigned opcode) { return opcode >> 8 & 1; }

static void quick_address(CbM68k *cpu, unsigned opcode) {
  cpu->a[ry(opcode)] += subtracts_quickly(opcode) ? -quick_value(opcode) : quick_value(opcode);
  finish(cpu, 2);
}

// CMPM (Ay)+,(Ax)+
INLINE void compare_memory(CbM68k *cpu, unsigned opcode, Size size) {
  idle(cpu, 1);
  uint32_t source = load(cpu, postincrement(cpu, ry(opcode), size), size);
  operate(cpu, CMP, load(cpu, postincrement(cpu, rx(opcode), size), size), source, size);
  finish(cpu, 2);
}

// NEGX, NEG and NOT replace the operand with `constant` OPERATION operand.
INLINE void modify(CbM68k *cpu, unsigned opcode, Size size, uint32_t constant,
                   Operation operation) {
  Operand operand = get_operand(cpu, opcode, size, TO_FETCH);
  operand.value = operate(cpu, operation, constant, operand.value, size);
  put_operand(cpu, opcode, size, operand, 2, 1);
}

INLINE void test_operand(CbM68k *cpu, unsigned opcode, Size size) {
  test(cpu, get_value(cpu, opcode, size), size);
  finish(cpu, 2);
}

INLINE void extend(CbM68k *cpu, unsigned opcode, Size from, Size to) {
  uint32_t *reg = &cpu->d[ry(opcode)];
  set_low_part(reg, to, test(cpu, sign_extend(*reg, from), to));
  finish(cpu, 4);
}

DEFINE_SIZED(to_register, into_data_register(cpu, opcode, size))
DEFINE_SIZED(from_register, into_operand(cpu, opcode, size, operation_of_line(opcode, EOR),
                                         cpu->d[rx(opcode)], TO_FETCH))
DEFINE_SIZED(immediate, from_immediate(cpu, opcode, size))
DEFINE_SIZED(quick, into_operand(cpu, opcode, size, subtracts_quickly(opcode) ? SUB : ADD,
                                 quick_value(opcode), TO_FETCH))
DEFINE_SIZED(cmpm, compare_memory(cpu, opcode, size))
DEFINE_SIZED(clr, replace_operand(cpu, opcode, size, test(cpu, 0, size), 2, 1))
DEFINE_SIZED(negx, modify(cpu, opcode, size, 0, SUBX))
DEFINE_SIZED(tst, test_operand(cpu, opcode, size))
DEFINE_SIZED(neg, modify(cpu, opcode, size, 0, SUB))
DEFINE_SIZED(complement, modify(cpu, opcode, size, UINT32_MAX, EOR))
DEFINE_HANDLER(ext_word, WORD, extend(cpu, opcode, BYTE, size))
DEFINE_HANDLER(ext_long, LONG, extend(cpu, opcode, WORD, size))
DEFINE_HANDLER(extb, LONG, extend(cpu, opcode, BYTE, size))

const Encoding cb_m68020_arithmetic_encodings[] = {
    {"1.01 ... 0ss ......", EA_ANY, SIZED(to_register)},                 // ADD, SUB
    {"1011 ... 0ss ......", EA_ANY, SIZED(to_register)},                 // CMP
    {"1.00 ... 0ss ......", EA_DATA, SIZED(to_register)},                // AND, OR
    {"1.0. ... 1ss ......", EA_MEMORY_ALTERABLE, SIZED(from_register)},  // all but CMP
    {"1011 ... 1ss ......", EA_DATA_ALTERABLE, SIZED(from_register)},    // EOR
    {"1.01 ... .11 ......", EA_ANY, {into_address_register}},            // ADDA, SUBA
    {"1011 ... .11 ......", EA_ANY, {into_address_register}},            // CMPA
    {"0000 0.. 0ss ......", EA_DATA_ALTERABLE, SIZED(immediate)},        // ORI, ANDI, SUBI, ADDI
    {"0000 101 0ss ......", EA_DATA_ALTERABLE, SIZED(immediate)},        // EORI
    {"0000 110 0ss ......", EA_DATA & ~(1 << IMMEDIATE), SIZED(immediate)},  // CMPI
    {"0101 ... .ss ......", EA_DATA_ALTERABLE, SIZED(quick)},
    {"0101 ... .ss 001...", NO_EA, {NULL, quick_address, quick_address}},
    {"1011 ... 1ss 001...", NO_EA, SIZED(cmpm)},
    {"0100 001 0ss ......", EA_DATA_ALTERABLE, SIZED(clr)},
    {"0100 000 0ss ......", EA_DATA_ALTERABLE, SIZED(negx)},
    {"0100 101 0ss ......", EA_ANY, SIZED(tst)},
    {"0100 010 0ss ......", EA_DATA_ALTERABLE, SIZED(neg)},
    {"0100 011 0ss ......", EA_DATA_ALTERABLE, SIZED(complement)},
    {"0100 100 010 000...", NO_EA, {ext_word}},
    {"0100 100 011 000...", NO_EA, {ext_long}},
    {"0100 100 111 000...", NO_EA, {extb}},
    {0},
};
