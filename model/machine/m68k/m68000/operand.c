// Reads an operand through any addressing mode but the two that name a register.
#include "machine/m68k/m68000/operand.h"

// `pc_offset` is how far from core.pc the microcode's own PC is, should the address be odd.
INLINE Operand read_at(CbM68k *cpu, uint32_t address, Size size, unsigned access, int pc_offset) {
  if (size != BYTE) require_even(cpu, address, access, cpu->core.pc + pc_offset);
  return (Operand){.value = read_memory(cpu, address, size, access), .address = address};
}

INLINE Operand read_through(CbM68k *cpu, Mode mode, unsigned reg, Size size, int pc_offset) {
  return read_at(cpu, take_address(cpu, mode, reg), size, read_access_for(mode), pc_offset);
}

INLINE Operand read_postincrement(CbM68k *cpu, unsigned reg, Size size) {
  uint32_t address = cpu->a[reg];
  // An address error finds the register already moved on for a word, but not for a long.
  if (size == LONG) require_even(cpu, address, READ_DATA, cpu->core.pc);
  cpu->a[reg] += stride(reg, size);
  return read_at(cpu, address, size, READ_DATA, 0);
}

INLINE Operand read_predecrement(CbM68k *cpu, unsigned reg, Size size) {
  idle(cpu, 2);
  cpu->a[reg] -= stride(reg, size);
  return read_at(cpu, cpu->a[reg], size, READ_DATA, size == LONG ? 0 : 2);
}

INLINE Operand fetch(CbM68k *cpu, unsigned opcode, Size size) {
  unsigned reg = ry(opcode);
  switch (mode_of(opcode)) {
    case INDIRECT: return read_through(cpu, INDIRECT, reg, size, 0);
    case POSTINCREMENT: return read_postincrement(cpu, reg, size);
    case PREDECREMENT: return read_predecrement(cpu, reg, size);
    case DISPLACED: return read_through(cpu, DISPLACED, reg, size, -2);
    case INDEXED: return read_through(cpu, INDEXED, reg, size, -2);
    case ABSOLUTE_SHORT: return read_through(cpu, ABSOLUTE_SHORT, reg, size, 0);
    case ABSOLUTE_LONG: return read_through(cpu, ABSOLUTE_LONG, reg, size, 0);
    case PC_DISPLACED: return read_through(cpu, PC_DISPLACED, reg, size, -2);
    case PC_INDEXED: return read_through(cpu, PC_INDEXED, reg, size, -2);
    default: return (Operand){.value = next_immediate(cpu, size)};
  }
}

Operand cb_m68000_fetch_byte(CbM68k *cpu, unsigned opcode) { return fetch(cpu, opcode, BYTE); }
Operand cb_m68000_fetch_word(CbM68k *cpu, unsigned opcode) { return fetch(cpu, opcode, WORD); }
Operand cb_m68000_fetch_long(CbM68k *cpu, unsigned opcode) { return fetch(cpu, opcode, LONG); }
