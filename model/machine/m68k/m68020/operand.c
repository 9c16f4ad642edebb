// Works out an address in any mode, with scaled indexes and memory indirection.
#include "machine/m68k/m68020/operand.h"

static const uint8_t address_clocks[][IMMEDIATE] = {
    // clang-format off
    //                                 (An) (An)+ -(An) d(An) d(An,X) abs.W abs.L d(PC) d(PC,X)
    [TO_FETCH]                = {0, 0,  1,    1,    2,    2,     4,     1,    1,    2,     4},
    [TO_FETCH_AFTER_WORD]     = {0, 0,  1,    3,    2,    2,     6,     2,    3,    2,     6},
    [TO_CALCULATE]            = {0, 0,  2,    2,    2,    2,     4,     2,    4,    2,     4},
    [TO_CALCULATE_AFTER_WORD] = {0, 0,  2,    4,    4,    4,     6,     4,    4,    4,     6},
    [TO_JUMP]                 = {0, 0,  2,    0,    0,    4,     6,     2,    2,    4,     6},
    [TO_MOVE_TO]              = {0, 0,  1,    1,    2,    2,     4,     1,    3,    0,     0},
    [TO_COPY_TO]              = {0, 0,  0,    0,    0,    0,     2,     0,    2,    0,     0},
    // clang-format on
};

// An index's extension word.
enum {
  INDEX_IS_LONG = 1 << 11,
  FULL_FORMAT = 1 << 8,
  NO_BASE = 1 << 7,
  NO_INDEX = 1 << 6,
  INDEX_AFTER_INDIRECTION = 1 << 2,
};
typedef enum Displacement { ABSENT, ZERO, IN_A_WORD, IN_A_LONG } Displacement;

static uint32_t take_displacement(CbM68k *cpu, Displacement kind, unsigned long_clocks) {
  if (kind < IN_A_WORD) return 0;
  idle(cpu, kind == IN_A_WORD ? 2 : long_clocks);
  return kind == IN_A_WORD ? sign_extend(next_word(cpu), WORD) : next_immediate(cpu, LONG);
}

static uint32_t indexed_address(CbM68k *cpu, unsigned opcode, uint32_t base) {
  unsigned extension = next_word(cpu);
  uint32_t index = *any_register(cpu, extension >> 12);
  index = sign_extend(index, extension & INDEX_IS_LONG ? LONG : WORD) << (extension >> 9 & 3);
  if (!(extension & FULL_FORMAT)) return base + sign_extend(extension, BYTE) + index;

  if (extension & NO_BASE) base = 0;
  if (extension & NO_INDEX) index = 0;
  base += take_displacement(cpu, extension >> 4 & 3, 6);
  Displacement outer = extension & 3;
  if (outer == ABSENT) return base + index;

  uint32_t offset = take_displacement(cpu, outer, 2);
  *(extension & INDEX_AFTER_INDIRECTION ? &offset : &base) += index;
  idle(cpu, 2);
  return load_at(cpu, opcode, base, LONG) + offset;
}

uint32_t cb_m68020_locate(CbM68k *cpu, unsigned opcode, Size size, Use use) {
  Mode mode = mode_of(opcode);
  uint32_t base = mode >= PC_DISPLACED ? cpu->core.pc : cpu->a[ry(opcode)];
  idle(cpu, address_clocks[use][mode]);
  switch (mode) {
    case POSTINCREMENT: return postincrement(cpu, ry(opcode), size);
    case PREDECREMENT: return predecrement(cpu, ry(opcode), size);
    case DISPLACED:
    case PC_DISPLACED: return base + sign_extend(next_word(cpu), WORD);
    case INDEXED:
    case PC_INDEXED: return indexed_address(cpu, opcode, base);
    case ABSOLUTE_SHORT: return sign_extend(next_word(cpu), WORD);
    case ABSOLUTE_LONG: return next_immediate(cpu, LONG);
    default: return base;
  }
}

Operand cb_m68020_fetch(CbM68k *cpu, unsigned opcode, Size size, Use use) {
  if (names_immediate(opcode)) {
    idle(cpu, (size == LONG ? 4 : 2) + (use == TO_FETCH_AFTER_WORD ? 2 : 0));
    return (Operand){.value = next_immediate(cpu, size)};
  }
  uint32_t address = cb_m68020_locate(cpu, opcode, size, use);
  return (Operand){.value = load_at(cpu, opcode, address, size), .address = address};
}
