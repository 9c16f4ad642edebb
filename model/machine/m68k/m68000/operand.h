// Effective addresses, and the operands they name.
#ifndef CHIPBUS_M68000_OPERAND_H
#define CHIPBUS_M68000_OPERAND_H

#include "machine/m68k/fields.h"
#include "machine/m68k/m68000/frames.h"

// The address in one of the control modes, or in An for (An)+ and -(An), with its last extension
// word left in the queue. An index's two idle clocks are left to the caller too.
INLINE uint32_t peek_address(CbM68k *cpu, Mode mode, unsigned reg) {
  uint32_t extension = cpu->core.irc;
  uint32_t base = mode >= PC_DISPLACED ? cpu->core.pc : cpu->a[reg];
  switch (mode) {
    case DISPLACED:
    case PC_DISPLACED: return base + sign_extend(extension, WORD);
    case INDEXED:
    case PC_INDEXED: {
      uint32_t index = *any_register(cpu, extension >> 12);
      bool long_index = extension >> 11 & 1;
      return base + sign_extend(extension, BYTE) + (long_index ? index : sign_extend(index, WORD));
    }
    case ABSOLUTE_SHORT: return sign_extend(extension, WORD);
    case ABSOLUTE_LONG: next_word(cpu); return extension << 16 | cpu->core.irc;
    default: return base;
  }
}

// The same address, with all its clocks and fetches.
INLINE uint32_t take_address(CbM68k *cpu, Mode mode, unsigned reg) {
  if (is_indexed(mode)) idle(cpu, 2);
  uint32_t address = peek_address(cpu, mode, reg);
  if (mode >= DISPLACED) next_word(cpu);
  return address;
}

// These read an operand in memory or an immediate one. Handlers call them through the two below.
Operand cb_m68000_fetch_byte(CbM68k *cpu, unsigned opcode);
Operand cb_m68000_fetch_word(CbM68k *cpu, unsigned opcode);
Operand cb_m68000_fetch_long(CbM68k *cpu, unsigned opcode);

INLINE Operand fetch_operand(CbM68k *cpu, unsigned opcode, Size size) {
  if (size == BYTE) return cb_m68000_fetch_byte(cpu, opcode);
  return size == WORD ? cb_m68000_fetch_word(cpu, opcode) : cb_m68000_fetch_long(cpu, opcode);
}

INLINE Operand read_operand(CbM68k *cpu, unsigned opcode, Size size) {
  if (!names_register(opcode)) return fetch_operand(cpu, opcode, size);
  return (Operand){.value = *any_register(cpu, opcode) & mask_of(size)};
}

// Ends a read-modify-write instruction, whose operand is in Dy or in memory. The prefetch comes
// before the write, and a register may need some clocks more.
INLINE void write_back(CbM68k *cpu, unsigned opcode, Size size, Operand result,
                       unsigned register_clocks) {
  prefetch(cpu);
  if (names_register(opcode)) {
    set_low_part(&cpu->d[ry(opcode)], size, result.value);
    idle(cpu, register_clocks);
  } else {
    write_downward(cpu, result.address, size, result.value);
  }
}

INLINE void push_long(CbM68k *cpu, uint32_t value, uint32_t stacked_pc) {
  cpu->a[7] -= LONG;
  require_even(cpu, cpu->a[7], WRITE_DATA, stacked_pc);
  write_memory(cpu, cpu->a[7], LONG, value);
}

#endif
