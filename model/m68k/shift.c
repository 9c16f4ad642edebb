// Shifts and rotates. Counts go up to 63, so the work is done in 64 bits.
#include "m68k/alu.h"
#include "m68k/decode.h"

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

INLINE void shift_register(CbM68k *cpu, unsigned opcode, Size size, Shift kind) {
  bool count_in_register = opcode >> 5 & 1;
  unsigned count = count_in_register ? cpu->d[rx(opcode)] % 64 : quick_value(opcode);
  uint32_t *reg = &cpu->d[ry(opcode)];
  set_low_part(reg, size, shift(cpu, kind, *reg & mask_of(size), count, size));
  prefetch(cpu);
  idle(cpu, (size == LONG ? 4 : 2) + 2 * count);
}

static void shift_memory(CbM68k *cpu, unsigned opcode) {
  Operand operand = fetch_operand(cpu, opcode, WORD);
  operand.value = shift(cpu, opcode >> 8 & 7, operand.value, 1, WORD);
  write_back(cpu, opcode, WORD, operand, 0);
}

DEFINE_SIZED(asr, shift_register(cpu, opcode, size, ASR))
DEFINE_SIZED(asl, shift_register(cpu, opcode, size, ASL))
DEFINE_SIZED(lsr, shift_register(cpu, opcode, size, LSR))
DEFINE_SIZED(lsl, shift_register(cpu, opcode, size, LSL))
DEFINE_SIZED(roxr, shift_register(cpu, opcode, size, ROXR))
DEFINE_SIZED(roxl, shift_register(cpu, opcode, size, ROXL))
DEFINE_SIZED(ror, shift_register(cpu, opcode, size, ROR))
DEFINE_SIZED(rol, shift_register(cpu, opcode, size, ROL))

const Encoding cb_m68k_shift_encodings[] = {
    {"1110 ... 0ss .00...", NO_EA, SIZED(asr)},
    {"1110 ... 1ss .00...", NO_EA, SIZED(asl)},
    {"1110 ... 0ss .01...", NO_EA, SIZED(lsr)},
    {"1110 ... 1ss .01...", NO_EA, SIZED(lsl)},
    {"1110 ... 0ss .10...", NO_EA, SIZED(roxr)},
    {"1110 ... 1ss .10...", NO_EA, SIZED(roxl)},
    {"1110 ... 0ss .11...", NO_EA, SIZED(ror)},
    {"1110 ... 1ss .11...", NO_EA, SIZED(rol)},
    {"1110 0.. .11 ......", EA_MEMORY_ALTERABLE, {shift_memory}},
    {0},
};
