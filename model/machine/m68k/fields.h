// The fields of an opcode, and the registers that they name.
#ifndef CHIPBUS_M68K_FIELDS_H
#define CHIPBUS_M68K_FIELDS_H

#include "machine/m68k/base.h"

typedef enum Mode {
  DATA_REGISTER,
  ADDRESS_REGISTER,
  INDIRECT,
  POSTINCREMENT,
  PREDECREMENT,
  DISPLACED,
  INDEXED,
  ABSOLUTE_SHORT,
  ABSOLUTE_LONG,
  PC_DISPLACED,
  PC_INDEXED,
  IMMEDIATE,
} Mode;

typedef struct Operand {
  uint32_t value;    // zero above its size
  uint32_t address;  // if it is in memory
} Operand;

// Bits 0-5 of most opcodes are an effective address: three bits of mode and three of register.
INLINE Mode mode_of(unsigned opcode) {
  unsigned mode = opcode >> 3 & 7;
  return mode < ABSOLUTE_SHORT ? mode : ABSOLUTE_SHORT + (opcode & 7);
}

INLINE bool names_register(unsigned opcode) { return (opcode & 060) == 0; }
INLINE bool names_immediate(unsigned opcode) { return (opcode & 077) == 074; }
INLINE bool names_memory(unsigned opcode) {
  return !names_register(opcode) && !names_immediate(opcode);
}
INLINE bool is_indexed(Mode mode) { return mode == INDEXED || mode == PC_INDEXED; }

// Operands that are relative to the PC are read from program space.
INLINE unsigned read_access_for(Mode mode) {
  return mode == PC_DISPLACED || mode == PC_INDEXED ? READ_PROGRAM : READ_DATA;
}

// The manual calls the register in bits 9-11 Rx, and the one in bits 0-2 Ry.
INLINE unsigned rx(unsigned opcode) { return opcode >> 9 & 7; }
INLINE unsigned ry(unsigned opcode) { return opcode & 7; }

// ADDQ, SUBQ and the shifts have a number from 1 to 8 in place of Rx.
INLINE unsigned quick_value(unsigned opcode) { return ((rx(opcode) - 1) & 7) + 1; }

// Numbers 0-7 are D0-D7, and 8-15 are A0-A7.
INLINE uint32_t *any_register(CbM68k *cpu, unsigned number) {
  return number & 8 ? &cpu->a[number & 7] : &cpu->d[number & 7];
}

INLINE void set_low_part(uint32_t *reg, Size size, uint32_t value) {
  *reg = (*reg & ~mask_of(size)) | (value & mask_of(size));
}

// How far (An)+ and -(An) move. The stack pointer stays even.
INLINE unsigned stride(unsigned reg, Size size) { return size == BYTE && reg == 7 ? WORD : size; }

INLINE uint32_t predecrement(CbM68k *cpu, unsigned reg, Size size) {
  return cpu->a[reg] -= stride(reg, size);
}

INLINE uint32_t postincrement(CbM68k *cpu, unsigned reg, Size size) {
  uint32_t address = cpu->a[reg];
  cpu->a[reg] += stride(reg, size);
  return address;
}

INLINE void exchange_registers(CbM68k *cpu, unsigned opcode) {
  bool both_address = (opcode & 0370) == 0110;
  uint32_t *x = both_address ? &cpu->a[rx(opcode)] : &cpu->d[rx(opcode)];
  uint32_t *y = any_register(cpu, opcode);
  uint32_t old_x = *x;
  *x = *y;
  *y = old_x;
}

#endif
