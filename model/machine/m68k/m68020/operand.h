// The 68020's effective addresses, and the operands they name.
//
// Clocks here and in the instructions are the cache case of the MC68020 User's Manual, section 8.2,
// less the three that it allows for each bus cycle. The bus adds what those really take.
#ifndef CHIPBUS_M68020_OPERAND_H
#define CHIPBUS_M68020_OPERAND_H

#include "machine/m68k/fields.h"
#include "machine/m68k/m68020/pipe.h"

// What an address is wanted for. Each use has its own table of times in the manual.
typedef enum Use {
  TO_FETCH,
  TO_FETCH_AFTER_WORD,  // that is, after an immediate operand or a second word of opcode
  TO_CALCULATE,
  TO_CALCULATE_AFTER_WORD,
  TO_JUMP,
  TO_MOVE_TO,
  TO_COPY_TO,  // by MOVE from memory, which works the address out while it reads
} Use;

// The address that bits 0-5 of `opcode` name, with its clocks, extension words and side effects.
uint32_t cb_m68020_locate(CbM68k *cpu, unsigned opcode, Size size, Use use);
Operand cb_m68020_fetch(CbM68k *cpu, unsigned opcode, Size size, Use use);

INLINE uint32_t load_at(CbM68k *cpu, unsigned opcode, uint32_t address, unsigned bytes) {
  return read_space(cpu, address, bytes, read_access_for(mode_of(opcode)) | cpu->core.supervisor);
}

INLINE Operand get_operand(CbM68k *cpu, unsigned opcode, Size size, Use use) {
  if (!names_register(opcode)) return cb_m68020_fetch(cpu, opcode, size, use);
  if (use == TO_FETCH_AFTER_WORD) idle(cpu, 2);
  return (Operand){.value = *any_register(cpu, opcode) & mask_of(size)};
}

INLINE uint32_t get_value(CbM68k *cpu, unsigned opcode, Size size) {
  return get_operand(cpu, opcode, size, TO_FETCH).value;
}

// Ends an instruction whose result goes back to its operand, in Dy or in memory.
INLINE void put_operand(CbM68k *cpu, unsigned opcode, Size size, Operand result,
                        unsigned register_clocks, unsigned memory_clocks) {
  if (names_register(opcode)) {
    set_low_part(&cpu->d[ry(opcode)], size, result.value);
    finish(cpu, register_clocks);
  } else {
    idle(cpu, memory_clocks);
    store(cpu, result.address, size, result.value);
    finish(cpu, 0);
  }
}

// The same for a result that replaces the operand, which the 68020 does not read.
INLINE void replace_operand(CbM68k *cpu, unsigned opcode, Size size, uint32_t value,
                            unsigned register_clocks, unsigned memory_clocks) {
  Operand result = {.value = value};
  if (!names_register(opcode)) result.address = cb_m68020_locate(cpu, opcode, size, TO_CALCULATE);
  put_operand(cpu, opcode, size, result, register_clocks, memory_clocks);
}

#endif
