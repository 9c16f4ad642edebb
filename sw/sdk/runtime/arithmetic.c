// The integer arithmetic that the 68000 lacks and the compiler calls for. Debian's libgcc cannot be
// used, because it is 68020 code.
#include <stdint.h>

static inline uint32_t mulu(uint16_t a, uint16_t b) {
  uint32_t product = a;
  __asm__("mulu.w %1,%0" : "+d"(product) : "d"(b) : "cc");
  return product;
}

// Gives the remainder in the high word and the quotient, which must fit, in the low one.
static inline uint32_t divu(uint32_t dividend, uint16_t divisor) {
  __asm__("divu.w %1,%0" : "+d"(dividend) : "d"(divisor) : "cc");
  return dividend;
}

uint32_t __mulsi3(uint32_t a, uint32_t b) {
  return mulu(a, b) + ((mulu(a >> 16, b) + mulu(a, b >> 16)) << 16);
}

uint32_t __udivsi3(uint32_t dividend, uint32_t divisor) {
  if (divisor <= UINT16_MAX) {  // long division with two 16-bit digits
    const uint32_t high = divu(dividend >> 16, divisor);
    const uint32_t low = divu((high & 0xFFFF0000) | (uint16_t)dividend, divisor);
    return high << 16 | (uint16_t)low;
  }
  // Scaled down until the divisor is a word, the quotient is right or one too large.
  uint32_t small_dividend = dividend, small_divisor = divisor;
  for (; small_divisor > UINT16_MAX; small_divisor >>= 1) small_dividend >>= 1;
  const uint16_t guess = divu(small_dividend, small_divisor);
  if (guess == 0) return 0;
  const uint32_t low_guess = guess - 1;
  return dividend - __mulsi3(low_guess, divisor) >= divisor ? guess : low_guess;
}

uint32_t __umodsi3(uint32_t dividend, uint32_t divisor) {
  return dividend - __mulsi3(__udivsi3(dividend, divisor), divisor);
}

static inline uint32_t magnitude32(int32_t value) {
  return value < 0 ? -(uint32_t)value : (uint32_t)value;
}

int32_t __divsi3(int32_t dividend, int32_t divisor) {
  const uint32_t quotient = __udivsi3(magnitude32(dividend), magnitude32(divisor));
  return (int32_t)((dividend ^ divisor) < 0 ? -quotient : quotient);
}

int32_t __modsi3(int32_t dividend, int32_t divisor) {
  return (int32_t)(dividend - __mulsi3(__divsi3(dividend, divisor), divisor));
}

// 64-bit values are taken apart through a union, since a shift would call these functions again.
typedef union Halves {
  uint64_t whole;
  struct {
    uint32_t high, low;
  };
} Halves;

uint64_t __ashldi3(uint64_t value, int count) {
  const Halves in = {value};
  if (count == 0) return value;
  if (count >= 32) return (Halves){.high = in.low << (count - 32), .low = 0}.whole;
  return (Halves){.high = in.high << count | in.low >> (32 - count), .low = in.low << count}.whole;
}

uint64_t __lshrdi3(uint64_t value, int count) {
  const Halves in = {value};
  if (count == 0) return value;
  if (count >= 32) return (Halves){.high = 0, .low = in.high >> (count - 32)}.whole;
  return (Halves){.high = in.high >> count, .low = in.low >> count | in.high << (32 - count)}.whole;
}

int64_t __ashrdi3(int64_t value, int count) {
  return (int64_t)(value < 0 ? ~__lshrdi3(~value, count) : __lshrdi3(value, count));
}

uint64_t __muldi3(uint64_t first, uint64_t second) {
  const Halves a = {first}, b = {second};
  const uint64_t middle = (uint64_t)mulu(a.low >> 16, b.low) + mulu(a.low, b.low >> 16);
  const Halves ends = {
      .high = mulu(a.low >> 16, b.low >> 16) + __mulsi3(a.high, b.low) + __mulsi3(a.low, b.high),
      .low = mulu(a.low, b.low)};
  return ends.whole + __ashldi3(middle, 16);
}

uint64_t __udivdi3(uint64_t dividend, uint64_t divisor) {
  // A zero divisor goes this way too, and traps as it should.
  if (divisor == 0 || (dividend | divisor) <= UINT32_MAX) return __udivsi3(dividend, divisor);
  uint64_t quotient = 0, bit = 1;
  for (; divisor < dividend && (int64_t)divisor >= 0; bit += bit) divisor += divisor;
  for (; bit; bit >>= 1, divisor >>= 1) {
    if (dividend < divisor) continue;
    dividend -= divisor;
    quotient |= bit;
  }
  return quotient;
}

uint64_t __umoddi3(uint64_t dividend, uint64_t divisor) {
  return dividend - __muldi3(__udivdi3(dividend, divisor), divisor);
}

static inline uint64_t magnitude64(int64_t value) {
  return value < 0 ? -(uint64_t)value : (uint64_t)value;
}

int64_t __divdi3(int64_t dividend, int64_t divisor) {
  const uint64_t quotient = __udivdi3(magnitude64(dividend), magnitude64(divisor));
  return (int64_t)((dividend ^ divisor) < 0 ? -quotient : quotient);
}

int64_t __moddi3(int64_t dividend, int64_t divisor) {
  return (int64_t)(dividend - __muldi3(__divdi3(dividend, divisor), divisor));
}

int __popcountsi2(uint32_t value) {
  int count = 0;
  for (; value; value &= value - 1) count++;
  return count;
}

int __ctzsi2(uint32_t value) { return __popcountsi2(~value & (value - 1)); }

int __clzsi2(uint32_t value) {
  int count = 32;
  for (; value; value >>= 1) count--;
  return count;
}
