// Shifts and rotates with their condition codes. Counts go up to 63, so the work is in 64 bits.
#ifndef CHIPBUS_M68K_SHIFTER_H
#define CHIPBUS_M68K_SHIFTER_H

#include "machine/m68k/alu.h"
#include "machine/m68k/fields.h"

typedef enum Shift { ASR, ASL, LSR, LSL, ROXR, ROXL, ROR, ROL } Shift;  // kind, then direction

INLINE uint64_t rotate_left(uint64_t value, unsigned count, unsigned width) {
  return (value << count | value >> (width - count)) & ((UINT64_C(1) << width) - 1);
}

// Whether the sign changes at any point of a shift to the left.
INLINE bool sign_changes(uint32_t value, unsigned count, Size size) {
  if (count >= bits_in(size)) return value != 0;
  uint32_t shifted = sign_extend(value << count, size);
  return (int32_t)shifted >> count != (int32_t)sign_extend(value, size);
}

// Shifts by a count that is not zero, and leaves the last bit out in C.
INLINE uint32_t shift_bits(CbM68k *cpu, Shift kind, uint64_t value, unsigned count, Size size) {
  const unsigned width = bits_in(size);
  switch (kind) {
    case ASL:
    case LSL:
      value <<= count;
      cpu->core.c = value >> width & 1;
      return value;
    case ASR:
    case LSR: {
      // A count beyond the width goes on shifting copies of the sign into C.
      int64_t extended = kind == ASR ? (int32_t)sign_extend(value, size) : (int64_t)value;
      cpu->core.c = extended >> (count - 1) & 1;
      return extended >> count;
    }
    case ROL:
    case ROR:
      count %= width;
      value = rotate_left(value, kind == ROL ? count : width - count, width);
      cpu->core.c = kind == ROL ? value & 1 : sign_of(value, size);
      return value;
    default:  // X is one more bit of the ring
      count %= width + 1;
      value |= (uint64_t)cpu->core.x << width;
      value = rotate_left(value, kind == ROXL ? count : width + 1 - count, width + 1);
      cpu->core.c = value >> width;
      return value;
  }
}

INLINE uint32_t shift(CbM68k *cpu, Shift kind, uint32_t value, unsigned count, Size size) {
  cpu->core.v = kind == ASL && sign_changes(value, count, size);
  if (count == 0) {
    cpu->core.c = (kind == ROXL || kind == ROXR) && cpu->core.x;
  } else {
    value = shift_bits(cpu, kind, value, count, size);
    if (kind != ROL && kind != ROR) cpu->core.x = cpu->core.c;
  }
  set_nz(cpu, value, size);
  return value;
}

INLINE bool has_count_in_register(unsigned opcode) { return opcode >> 5 & 1; }

// Returns the count.
INLINE unsigned shift_data_register(CbM68k *cpu, unsigned opcode, Size size, Shift kind) {
  unsigned count = has_count_in_register(opcode) ? cpu->d[rx(opcode)] % 64 : quick_value(opcode);
  uint32_t *reg = &cpu->d[ry(opcode)];
  set_low_part(reg, size, shift(cpu, kind, *reg & mask_of(size), count, size));
  return count;
}

INLINE void swap_halves(CbM68k *cpu, uint32_t *reg) {
  *reg = test(cpu, *reg << 16 | *reg >> 16, LONG);
}

#endif
