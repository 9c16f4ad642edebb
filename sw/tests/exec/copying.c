// CopyMem and MEMF_CLEAR: exact at every boundary between their loops, and how fast they are.
#include "groups.h"

enum { GUARD = 8, LONGEST = 1200, DIRT = 0xEE };

// Either side of each size at which the assembly changes its way of working.
static const UWORD sizes[] = {0,   1,   2,   3,   4,   5,   31,  32,  33,  63,   184,  192,
                              200, 383, 384, 440, 767, 768, 769, 770, 771, 1153, 1154, 1155};
#define SIZES (sizeof sizes / sizeof *sizes)

static int holds_only(const UBYTE *bytes, ULONG size, UBYTE value) {
  return size == 0 || (*bytes == value && memcmp(bytes, bytes + 1, size - 1) == 0);
}

// The source ends with its block, so the monitors see any read beyond it.
static void check_copy(const UBYTE *source_end, ULONG size, int odd_destination) {
  static UBYTE destination[GUARD + LONGEST + GUARD] __attribute__((aligned(4)));
  const UBYTE *from = source_end - size;
  UBYTE *to = destination + GUARD + odd_destination;
  memset(destination, DIRT, size + 3 * GUARD);
  if (size % 4 == 0 && !odd_destination)
    CopyMemQuick(from, to, size);
  else
    CopyMem(from, to, size);
  CHECK(memcmp(from, to, size) == 0 && to[-1] == DIRT && holds_only(to + size, GUARD, DIRT));
}

void test_copying(void) {
  UBYTE *source = AllocMem(LONGEST, MEMF_ANY);
  for (int i = 0; i < LONGEST; i++) source[i] = (UBYTE)(i + (i >> 8));
  for (size_t i = 0; i < SIZES; i++) {
    check_copy(source + LONGEST, sizes[i], 0);
    check_copy(source + LONGEST, sizes[i], 1);
    check_copy(source + LONGEST - 1, sizes[i], 1);
  }
  FreeMem(source, LONGEST);
}

// Each block is cut from dirty memory between two blocks that must stay dirty.
void test_clearing(void) {
  for (size_t i = 1; i < SIZES; i++) {
    const ULONG rounded = (sizes[i] + 7) & ~7, whole = GUARD + rounded + GUARD;
    UBYTE *dirty = AllocMem(whole, MEMF_CHIP);
    memset(dirty, DIRT, whole);
    FreeMem(dirty + GUARD, rounded);
    CHECK(AllocMem(sizes[i], MEMF_CHIP | MEMF_CLEAR) == dirty + GUARD);
    CHECK(holds_only(dirty + GUARD, rounded, 0));
    CHECK(holds_only(dirty, GUARD, DIRT) && holds_only(dirty + GUARD + rounded, GUARD, DIRT));
    FreeMem(dirty, whole);
  }
}

#define MEASURE(row, call)                                                           \
  do {                                                                               \
    const ULONG start = sim_clocks();                                                \
    call;                                                                            \
    sim_measure_ratio("speed", row, "clocks per byte", sim_clocks() - start, BYTES); \
  } while (0)

void test_speed(void) {
  enum { BYTES = 65536 };
  UBYTE *from = AllocMem(BYTES + 1, MEMF_ANY), *to;
  Disable();
  MEASURE("MEMF_CLEAR", to = AllocMem(BYTES, MEMF_CLEAR));
  MEASURE("CopyMem", CopyMem(from, to, BYTES));
  MEASURE("CopyMemQuick", CopyMemQuick(from, to, BYTES));
  MEASURE("CopyMem odd to even", CopyMem(from + 1, to, BYTES));
  Enable();
  FreeMem(to, BYTES);
  FreeMem(from, BYTES + 1);
}
