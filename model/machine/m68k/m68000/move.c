// MOVE, MOVEA and MOVEQ. Each destination mode has its own order of cycles.
#include "machine/m68k/alu.h"
#include "machine/m68k/m68000/instruction.h"

INLINE void to_data_register(CbM68k *cpu, unsigned opcode, Size size) {
  uint32_t value = read_operand(cpu, opcode, size).value;
  set_low_part(&cpu->d[rx(opcode)], size, test(cpu, value, size));
  prefetch(cpu);
}

INLINE void to_address_register(CbM68k *cpu, unsigned opcode, Size size) {
  uint32_t value = read_operand(cpu, opcode, size).value;
  cpu->a[rx(opcode)] = sign_extend(value, size);
  prefetch(cpu);
}

// A long is tested a word at a time, so an address error can find its flags unfinished.
static void set_flags_at_fault(CbM68k *cpu, unsigned opcode, Mode mode, uint32_t value) {
  bool indirect = mode == INDIRECT || mode == POSTINCREMENT;
  if (names_memory(opcode)) {
    test(cpu, value, indirect || mode == ABSOLUTE_LONG ? WORD : LONG);
  } else if (mode == DISPLACED || mode == INDEXED) {
    set_nz(cpu, value >> 16, WORD);
  } else if (!indirect) {
    test(cpu, value, LONG);
  }
}

INLINE void store(CbM68k *cpu, unsigned opcode, Size size, Mode mode, Operand destination) {
  if (size != LONG) test(cpu, destination.value, size);
  if (RARELY(size != BYTE && destination.address & 1)) {
    if (size == LONG) set_flags_at_fault(cpu, opcode, mode, destination.value);
    cb_m68k_abort(cpu, destination.address, WRITE_DATA, cpu->core.pc + (mode < DISPLACED ? 2 : 0));
  }
  if (size == LONG) test(cpu, destination.value, size);
  write_memory(cpu, destination.address, size, destination.value);
}

INLINE bool samples_ipl_in_write(unsigned opcode, Size size, Mode mode) {
  return mode == POSTINCREMENT || (size == LONG && mode <= INDEXED && !names_memory(opcode));
}

INLINE void to_memory(CbM68k *cpu, unsigned opcode, Size size, Mode mode) {
  unsigned reg = rx(opcode);
  Operand operand = read_operand(cpu, opcode, size);
  // After a source in memory, the write does not wait for the fetch behind a long address.
  bool late_fetch = mode == ABSOLUTE_LONG && names_memory(opcode);
  operand.address = late_fetch ? peek_address(cpu, mode, reg) : take_address(cpu, mode, reg);
  store(cpu, opcode, size, mode, operand);
  if (mode == POSTINCREMENT) cpu->a[reg] += stride(reg, size);
  if (late_fetch) next_word(cpu);
  if (samples_ipl_in_write(opcode, size, mode)) {
    sample_ipl_of_last_cycle(cpu);
    prefetch_only(cpu);
  } else {
    prefetch(cpu);
  }
}

// The prefetch comes first and hides the time of the decrement.
INLINE void to_predecrement(CbM68k *cpu, unsigned opcode, Size size) {
  uint32_t value = test(cpu, read_operand(cpu, opcode, size).value, size);
  uint32_t *reg = &cpu->a[rx(opcode)];
  uint32_t address = *reg - stride(rx(opcode), size);
  prefetch(cpu);
  if (size == LONG) require_even(cpu, address + 2, WRITE_DATA, cpu->core.pc);
  *reg = address;
  if (RARELY(size == WORD && address & 1 && !cpu->fault.raised)) {
    cpu->opcode = cpu->core.ir;  // the next instruction is being decoded, and gets the blame
    cb_m68k_abort(cpu, address, WRITE_DATA, cpu->core.pc);
  }
  write_downward(cpu, address, size, value);
}

static void moveq(CbM68k *cpu, unsigned opcode) {
  cpu->d[rx(opcode)] = test(cpu, sign_extend(opcode, BYTE), LONG);
  prefetch(cpu);
}

DEFINE_HANDLER(movea_word, WORD, to_address_register(cpu, opcode, size))
DEFINE_HANDLER(movea_long, LONG, to_address_register(cpu, opcode, size))
DEFINE_SIZED(move_register, to_data_register(cpu, opcode, size))
DEFINE_SIZED(move_indirect, to_memory(cpu, opcode, size, INDIRECT))
DEFINE_SIZED(move_postincrement, to_memory(cpu, opcode, size, POSTINCREMENT))
DEFINE_SIZED(move_predecrement, to_predecrement(cpu, opcode, size))
DEFINE_SIZED(move_displaced, to_memory(cpu, opcode, size, DISPLACED))
DEFINE_SIZED(move_indexed, to_memory(cpu, opcode, size, INDEXED))
DEFINE_SIZED(move_absolute_short, to_memory(cpu, opcode, size, ABSOLUTE_SHORT))
DEFINE_SIZED(move_absolute_long, to_memory(cpu, opcode, size, ABSOLUTE_LONG))

const Encoding cb_m68000_move_encodings[] = {
    {"00mm ... 000 ......", EA_ANY, SIZED(move_register)},
    {"0011 ... 001 ......", EA_ANY, {movea_word}},
    {"0010 ... 001 ......", EA_ANY, {movea_long}},
    {"00mm ... 010 ......", EA_ANY, SIZED(move_indirect)},
    {"00mm ... 011 ......", EA_ANY, SIZED(move_postincrement)},
    {"00mm ... 100 ......", EA_ANY, SIZED(move_predecrement)},
    {"00mm ... 101 ......", EA_ANY, SIZED(move_displaced)},
    {"00mm ... 110 ......", EA_ANY, SIZED(move_indexed)},
    {"00mm 000 111 ......", EA_ANY, SIZED(move_absolute_short)},
    {"00mm 001 111 ......", EA_ANY, SIZED(move_absolute_long)},
    {"0111 ... 0.. ......", NO_EA, {moveq}},
    {0},
};
