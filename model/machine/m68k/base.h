// What the 68000 and the 68020 are both made of: sizes, idle clocks and a look at IPL.
#ifndef CHIPBUS_M68K_BASE_H
#define CHIPBUS_M68K_BASE_H

#include "chipbus/m68k.h"

// For helpers whose size and operation are constants in each handler, and must fold away there.
#define INLINE static inline __attribute__((always_inline))
#define RARELY(condition) __builtin_expect(!!(condition), 0)

typedef enum Size { BYTE = 1, WORD = 2, LONG = 4 } Size;

enum {
  ADDRESS_MASK = 0xFFFFFF,
  // The kinds of access, without the supervisor bit.
  READ_DATA = CB_FC_DATA,
  READ_PROGRAM = CB_FC_PROGRAM,
  WRITE_DATA = CB_FC_DATA | CB_CYCLE_WRITE,
};

INLINE unsigned bits_in(Size size) { return 8 * size; }
INLINE uint32_t mask_of(Size size) { return UINT32_MAX >> (32 - bits_in(size)); }
INLINE bool sign_of(uint32_t value, Size size) { return value >> (bits_in(size) - 1) & 1; }

INLINE uint32_t sign_extend(uint32_t value, Size size) {
  if (size == BYTE) return (uint32_t)(int8_t)value;
  return size == WORD ? (uint32_t)(int16_t)value : value;
}

INLINE void idle(CbM68k *cpu, unsigned clocks) { cpu->clock += clocks; }

INLINE void sample_ipl_now(CbM68k *cpu) {
  cpu->bus.sample_ipl(cpu->bus.context);
  cpu->core.sampled_ipl = cpu->ipl;
}

#endif
