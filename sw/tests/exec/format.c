// RawDoFmt.
#include "groups.h"

static char text[64];

static const char *formatted(const char *format, const void *values) {
  memset(text, '?', sizeof text);
  RawDoFmt(format, values, store_character, text);
  return text;
}

#define WORDS(...) ((const WORD[]){__VA_ARGS__})
#define LONGS(...) ((const ULONG[]){__VA_ARGS__})

void test_format(void) {
  // The autodoc's example.
  static const struct {
    const char *name;
    LONG eyes;
  } fish = {"Fish", 2};
  CHECK_TEXT(formatted("%s have %ld eyes.", &fish), "Fish have 2 eyes.");

  CHECK_TEXT(formatted("%d %u %x %c", WORDS(-2, -2, -2, 'A')), "-2 65534 FFFE A");
  CHECK_TEXT(formatted("%ld %lu %lx %ld", LONGS(0x80000000, -1, 0xC0FFEE, 0)),
             "-2147483648 4294967295 C0FFEE 0");
  CHECK_TEXT(formatted("[%5d][%-5d][%05d][%04x][%1d]", WORDS(42, 42, -42, 255, 123)),
             "[   42][42   ][-0042][00FF][123]");
  CHECK_TEXT(formatted("[%5s][%-5s][%.2s][%4.1s][%s]",
                       LONGS((ULONG) "abc", (ULONG) "abc", (ULONG) "abc", (ULONG) "abc", 0)),
             "[  abc][abc  ][ab][   a][]");
  static const char bcpl[] __attribute__((aligned(4))) = "\003abcd";
  CHECK_TEXT(formatted("%b%lc 100%%%", LONGS((ULONG)bcpl >> 2, '!')), "abc! 100%");

  static const WORD values[] = {1, 0, 2, 3};
  CHECK(RawDoFmt("%d%ld", values, NULL, text) == &values[3]);
  CHECK_TEXT(text, "12");
}
