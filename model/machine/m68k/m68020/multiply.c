// Multiplication and division, of words, longs and pairs of longs. Flags that the manual leaves
// undefined after an overflow or a division by zero keep their values.
#include "machine/m68k/m68020/instruction.h"

enum {
  MULTIPLY_WORD_CLOCKS = 27,
  MULTIPLY_LONG_CLOCKS = 43,
  DIVIDE_WORD_CLOCKS = 44,
  DIVIDE_LONG_CLOCKS = 78,
  SIGNED_DIVIDE_CLOCKS = 12,  // more
  // The second word of the long forms.
  IS_SIGNED = 1 << 11,
  HAS_64_BITS = 1 << 10,
};

static uint64_t widen(uint32_t value, Size size, bool is_signed) {
  return is_signed ? (uint64_t)(int32_t)sign_extend(value, size) : value & mask_of(size);
}

static void multiply_word(CbM68k *cpu, unsigned opcode) {
  bool is_signed = opcode >> 8 & 1;
  uint64_t source = widen(get_value(cpu, opcode, WORD), WORD, is_signed);
  uint32_t *reg = &cpu->d[rx(opcode)];
  *reg = test(cpu, source * widen(*reg, WORD, is_signed), LONG);
  finish(cpu, MULTIPLY_WORD_CLOCKS);
}

static void multiply_long(CbM68k *cpu, unsigned opcode) {
  unsigned extension = next_word(cpu);
  bool is_signed = extension & IS_SIGNED;
  uint32_t source = get_operand(cpu, opcode, LONG, TO_FETCH_AFTER_WORD).value;
  uint32_t *low = data_register(cpu, extension >> 12);
  uint64_t product = widen(source, LONG, is_signed) * widen(*low, LONG, is_signed);
  *low = test(cpu, product, LONG);
  if (extension & HAS_64_BITS) {
    *data_register(cpu, extension) = product >> 32;
    cpu->core.n = product >> 63;
    cpu->core.z = product == 0;
  } else {
    cpu->core.v = product != widen(product, LONG, is_signed);
  }
  finish(cpu, MULTIPLY_LONG_CLOCKS);
}

typedef struct Division {
  uint64_t dividend;  // these two are extended to 64 bits
  uint64_t divisor;
  bool is_signed;
  uint32_t quotient, remainder;
} Division;

// Sets the flags, and says whether the quotient fits in `size`. The divisor is not zero.
static bool divide(CbM68k *cpu, Division *division, Size size) {
  bool negative_dividend = division->is_signed && division->dividend >> 63;
  bool negative_divisor = division->is_signed && division->divisor >> 63;
  bool negative = negative_dividend != negative_divisor;
  uint64_t dividend = negative_dividend ? -division->dividend : division->dividend;
  uint64_t divisor = negative_divisor ? -division->divisor : division->divisor;
  uint64_t quotient = dividend / divisor, remainder = dividend % divisor;
  uint64_t largest = division->is_signed ? mask_of(size) / 2 + negative : mask_of(size);
  if (quotient > largest) {
    cpu->core.v = true;
    cpu->core.c = false;
    return false;
  }
  division->quotient = test(cpu, negative ? -quotient : quotient, size);
  division->remainder = negative_dividend ? -remainder : remainder;
  return true;
}

static bool traps_on_zero(CbM68k *cpu, const Division *division) {
  if (division->divisor != 0) return false;
  cpu->core.c = false;
  cb_m68020_trap(cpu, VECTOR_ZERO_DIVIDE);
  return true;
}

static void divide_word(CbM68k *cpu, unsigned opcode) {
  Division division = {.is_signed = opcode >> 8 & 1};
  uint32_t *reg = &cpu->d[rx(opcode)];
  division.divisor = widen(get_value(cpu, opcode, WORD), WORD, division.is_signed);
  division.dividend = widen(*reg, LONG, division.is_signed);
  if (traps_on_zero(cpu, &division)) return;
  if (divide(cpu, &division, WORD)) *reg = division.remainder << 16 | (uint16_t)division.quotient;
  finish(cpu, DIVIDE_WORD_CLOCKS + division.is_signed * SIGNED_DIVIDE_CLOCKS);
}

static void divide_long(CbM68k *cpu, unsigned opcode) {
  unsigned extension = next_word(cpu);
  Division division = {.is_signed = extension & IS_SIGNED};
  uint32_t *low = data_register(cpu, extension >> 12), *high = data_register(cpu, extension);
  uint32_t source = get_operand(cpu, opcode, LONG, TO_FETCH_AFTER_WORD).value;
  division.divisor = widen(source, LONG, division.is_signed);
  division.dividend = extension & HAS_64_BITS ? (uint64_t)*high << 32 | *low
                                              : widen(*low, LONG, division.is_signed);
  if (traps_on_zero(cpu, &division)) return;
  if (divide(cpu, &division, LONG)) {
    *high = division.remainder;
    *low = division.quotient;  // which wins if the two are one register
  }
  finish(cpu, DIVIDE_LONG_CLOCKS + division.is_signed * SIGNED_DIVIDE_CLOCKS);
}

const Encoding cb_m68020_multiply_encodings[] = {
    {"1100 ... .11 ......", EA_DATA, {multiply_word}},
    {"1000 ... .11 ......", EA_DATA, {divide_word}},
    {"0100 110 000 ......", EA_DATA, {multiply_long}},
    {"0100 110 001 ......", EA_DATA, {divide_long}},
    {0},
};
