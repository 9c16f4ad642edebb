// MULU, MULS, DIVU and DIVS. They run a bit at a time, so their clocks depend on the operands.
#include <stdlib.h>

#include "machine/m68k/alu.h"
#include "machine/m68k/m68000/instruction.h"
#include "machine/m68k/m68000/order.h"

// Idle clocks, to which the prefetch adds four.
enum {
  MULTIPLY_CLOCKS = 34,
  ZERO_DIVIDE_CLOCKS = 8,
  DIVU_OVERFLOW_CLOCKS = 6,
  DIVU_CLOCKS = 72,
  DIVS_OVERFLOW_CLOCKS = 12,
  DIVS_CLOCKS = 116,
  TIMED_QUOTIENT_BITS = 15,  // the last bit of a quotient always takes the same time
};

// `additions` has a bit set for each step that adds or subtracts, which takes two clocks.
static void finish_multiply(CbM68k *cpu, unsigned opcode, uint32_t product, uint16_t additions) {
  cpu->d[rx(opcode)] = test(cpu, product, LONG);
  prefetch(cpu);
  idle(cpu, MULTIPLY_CLOCKS + 2 * __builtin_popcount(additions));
}

static void mulu(CbM68k *cpu, unsigned opcode) {
  uint32_t source = read_operand(cpu, opcode, WORD).value;
  finish_multiply(cpu, opcode, source * (uint16_t)cpu->d[rx(opcode)], source);
}

static void muls(CbM68k *cpu, unsigned opcode) {
  uint32_t source = read_operand(cpu, opcode, WORD).value;
  uint32_t product = sign_extend(source, WORD) * sign_extend(cpu->d[rx(opcode)], WORD);
  finish_multiply(cpu, opcode, product, source ^ source << 1);  // Booth's method
}

static void divide_by_zero(CbM68k *cpu, uint16_t last_tested) {
  test(cpu, last_tested, WORD);
  idle(cpu, ZERO_DIVIDE_CLOCKS);
  cb_m68000_trap(cpu, VECTOR_ZERO_DIVIDE);
}

static void overflow(CbM68k *cpu) {
  cpu->core.n = cpu->core.v = true;
  cpu->core.z = cpu->core.c = false;
}

static void store_quotient(CbM68k *cpu, unsigned opcode, uint16_t quotient, uint32_t remainder) {
  cpu->d[rx(opcode)] = remainder << 16 | test(cpu, quotient, WORD);
}

// A step of the long division is quickest when the shift carries out, and slowest when the divisor
// does not fit.
static unsigned divu_clocks(uint32_t dividend, uint32_t divisor) {
  unsigned clocks = DIVU_CLOCKS;
  divisor <<= 16;
  for (unsigned step = 0; step < TIMED_QUOTIENT_BITS; step++) {
    bool carry = sign_of(dividend, LONG);
    dividend <<= 1;
    bool fits = carry || dividend >= divisor;
    if (fits) dividend -= divisor;
    if (!carry) clocks += fits ? 2 : 4;
  }
  return clocks;
}

static void divu(CbM68k *cpu, unsigned opcode) {
  uint32_t divisor = read_operand(cpu, opcode, WORD).value;
  uint32_t dividend = cpu->d[rx(opcode)];
  if (divisor == 0) {
    divide_by_zero(cpu, dividend >> 16);
    return;
  }
  if (dividend >> 16 >= divisor) {
    overflow(cpu);
    finish_divide(cpu, DIVU_OVERFLOW_CLOCKS, false);
  } else {
    store_quotient(cpu, opcode, dividend / divisor, dividend % divisor);
    finish_divide(cpu, divu_clocks(dividend, divisor), false);
  }
}

static bool overflows_early(int64_t quotient) { return llabs(quotient) > UINT16_MAX; }

// DIVS divides the magnitudes and then sees to the signs.
static unsigned divs_clocks(int64_t dividend, int64_t divisor, int64_t quotient) {
  if (overflows_early(quotient)) return DIVS_OVERFLOW_CLOCKS + (dividend < 0 ? 2 : 0);
  unsigned zeros = TIMED_QUOTIENT_BITS - __builtin_popcount(llabs(quotient) >> 1);
  unsigned sign_clocks = dividend < 0 ? (divisor < 0 ? 4 : 6) : (divisor < 0 ? 2 : 0);
  return DIVS_CLOCKS + sign_clocks + 2 * zeros;
}

static void divs(CbM68k *cpu, unsigned opcode) {
  int64_t divisor = (int16_t)read_operand(cpu, opcode, WORD).value;
  int64_t dividend = (int32_t)cpu->d[rx(opcode)];
  if (divisor == 0) {
    divide_by_zero(cpu, 0);
    return;
  }
  int64_t quotient = dividend / divisor;
  if (quotient < INT16_MIN || quotient > INT16_MAX) {
    overflow(cpu);
  } else {
    store_quotient(cpu, opcode, quotient, dividend % divisor);
  }
  // The two clocks that negate this quotient come after the look at IPL.
  bool samples_early = dividend >= 0 && divisor < 0 && !overflows_early(quotient);
  finish_divide(cpu, divs_clocks(dividend, divisor, quotient), samples_early);
}

const Encoding cb_m68000_multiply_encodings[] = {
    {"1100 ... 011 ......", EA_DATA, {mulu}},
    {"1100 ... 111 ......", EA_DATA, {muls}},
    {"1000 ... 011 ......", EA_DATA, {divu}},
    {"1000 ... 111 ......", EA_DATA, {divs}},
    {0},
};
