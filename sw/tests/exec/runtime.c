// The SDK's runtime.
#include <stdio.h>
#include <stdlib.h>

#include "groups.h"

static void print(uint64_t value) {
  sim_printf(" %08x%08x", (uint32_t)(value >> 32), (uint32_t)value);
}

// Values of every length, and their complements.
static uint64_t next_operand(uint64_t *state) {
  *state = *state * 6364136223846793005ULL + 1442695040888963407ULL;
  const uint64_t value = *state >> (*state >> 40 & 63);
  return *state >> 50 & 3 ? value : ~value;
}

// Prints operands and results, for exec_test.cpp to check with the host's arithmetic.
void test_arithmetic(void) {
  uint64_t state = 1;
  for (int i = 0; i < 150; i++) {
    const uint64_t a = next_operand(&state), b = next_operand(&state);
    const uint32_t x = a, y = b;
    if (x == 0 || y == 0) continue;
    const uint64_t results[] = {a,
                                b,
                                a * b,
                                a / b,
                                a % b,
                                (int64_t)a / (int64_t)b,
                                (int64_t)a % (int64_t)b,
                                a << (b & 63),
                                a >> (b & 63),
                                (int64_t)a >> (b & 63),
                                (uint32_t)(x * y),
                                x / y,
                                x % y,
                                (int32_t)x / (int32_t)y,
                                (int32_t)x % (int32_t)y,
                                __builtin_clz(x),
                                __builtin_ctz(x),
                                __builtin_popcount(x)};
    for (size_t j = 0; j < sizeof results / sizeof *results; j++) print(results[j]);
    sim_printf("\n");
  }
}

static int constructed, exiting;

__attribute__((constructor)) static void construct(void) { constructed = GfxBase != NULL; }

void test_strings(void) {
  char text[16] __attribute__((aligned(2)));
  CHECK(constructed);
  CHECK(strlen(strcpy(text, "0123456789")) == 10);
  CHECK_TEXT(memmove(text + 2, text, 11), "0123456789");
  CHECK_TEXT(memmove(text, text + 4, 9), "23456789");
  CHECK_TEXT(memset(text + 1, 'x', 5), "xxxxx89");
  CHECK(strcmp("a", "b") < 0 && strcmp("\xE9", "e") > 0 && strcmp("ab", "a") > 0);
  CHECK(strncmp("abc", "abd", 2) == 0 && memcmp("a\0b", "a\0c", 3) < 0);
  CHECK(strchr(text, '8') == text + 6 && strchr(text, '\0') == text + 8 && !strchr(text, '?'));
  CHECK(atoi(" -123x") == -123 && atoi("+70000") == 70000);
}

__attribute__((destructor)) static void destruct(void) {
  if (exiting) puts("destructor");
}

void test_printing(void) {
  CHECK(printf("%s %04x", "abc", 255) == 8);
  putchar('\n');
  exiting = 1;
  exit(7);
}
