// Arithmetic and logic with their condition codes. Bits above an operand's size are ignored.
#ifndef CHIPBUS_M68K_ALU_H
#define CHIPBUS_M68K_ALU_H

#include "machine/m68k/base.h"

typedef enum Operation { ADD, SUB, CMP, AND, OR, EOR, ADDX, SUBX, ABCD, SBCD } Operation;

INLINE void set_nz(CbM68k *cpu, uint32_t value, Size size) {
  cpu->core.n = sign_of(value, size);
  cpu->core.z = (value & mask_of(size)) == 0;
}

// The flags of a move or a logical operation.
INLINE uint32_t test(CbM68k *cpu, uint32_t value, Size size) {
  set_nz(cpu, value, size);
  cpu->core.v = cpu->core.c = false;
  return value;
}

// Adds or subtracts with a carry in, and sets V and C.
INLINE uint32_t binary_sum(CbM68k *cpu, bool subtract, uint32_t left, uint32_t right, bool carry,
                           Size size) {
  uint64_t a = left & mask_of(size), b = right & mask_of(size);
  uint64_t result = subtract ? a - b - carry : a + b + carry;
  cpu->core.c = result >> bits_in(size) & 1;
  cpu->core.v = sign_of((a ^ result) & (subtract ? a ^ b : b ^ result), size);
  return result;
}

// The same on two decimal digits, with X as the carry in. The chip corrects a binary result, which
// decides what it gives for invalid digits and for the officially undefined V.
INLINE uint32_t decimal_sum(CbM68k *cpu, bool subtract, uint32_t left, uint32_t right) {
  int sign = subtract ? -1 : 1;
  int units = (int)(left & 0x0F) + sign * (int)((right & 0x0F) + cpu->core.x);
  int binary = (int)(left & 0xFF) + sign * (int)((right & 0xFF) + cpu->core.x);
  bool units_carry = subtract ? units < 0 : units > 9;
  bool tens_carry = subtract ? binary < 0 : binary > 0x99;
  int result = binary + sign * (units_carry * 0x06 + tens_carry * 0x60);
  cpu->core.c = tens_carry || result < 0;
  cpu->core.v = sign_of(subtract ? binary & ~result : ~binary & result, BYTE);
  return result;
}

INLINE uint32_t bitwise(Operation operation, uint32_t left, uint32_t right) {
  if (operation == AND) return left & right;
  return operation == OR ? left | right : left ^ right;
}

// Returns `left` OPERATION `right`. The destination operand is on the left.
INLINE uint32_t operate(CbM68k *cpu, Operation operation, uint32_t left, uint32_t right,
                        Size size) {
  CbM68kCore *flags = &cpu->core;
  uint32_t result;
  switch (operation) {
    case ADD:
    case SUB:
    case CMP:
      result = binary_sum(cpu, operation != ADD, left, right, false, size);
      set_nz(cpu, result, size);
      if (operation != CMP) flags->x = flags->c;
      return result;
    case ADDX:
    case SUBX: result = binary_sum(cpu, operation == SUBX, left, right, flags->x, size); break;
    case ABCD:
    case SBCD: result = decimal_sum(cpu, operation == SBCD, left, right); break;
    default: return test(cpu, bitwise(operation, left, right), size);
  }
  // In multiple precision Z is only ever cleared, so that it covers the whole number.
  flags->n = sign_of(result, size);
  flags->z = flags->z && (result & mask_of(size)) == 0;
  flags->x = flags->c;
  return result;
}

typedef enum BitOperation { BTST, BCHG, BCLR, BSET } BitOperation;  // as in bits 6-7

INLINE uint32_t operate_on_bit(CbM68k *cpu, BitOperation operation, uint32_t value,
                               unsigned number) {
  uint32_t bit = UINT32_C(1) << number;
  cpu->core.z = !(value & bit);
  if (operation == BCHG) return value ^ bit;
  if (operation == BCLR) return value & ~bit;
  return operation == BSET ? value | bit : value;
}

#endif
