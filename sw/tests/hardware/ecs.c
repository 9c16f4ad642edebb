// Registers that only an ECS Agnus has, and that an OCS one must ignore (manual, appendix C).
#include "harness.h"

enum {
  HIRES = 0x8000,
  SHRES = 0x0040,
  PLANES = 0x1000,  // times their number
  ALL_MINTERMS = 0xFF,
  READS = 100,  // which take fewer than 20 lines even if bitplanes have most slots
};

static LONG time_chip_reads(void) {
  volatile UWORD word = 0;  // on the stack, and so in chip RAM
  const LONG started = now();
  for (int i = 0; i < READS; i++) (void)word;
  return now() - started;
}

// Whether the bitplanes leave the CPU no slot while they fetch, on the lines from this one on.
static bool shuts_the_cpu_out(UWORD line) {
  custom.dmacon = DMAF_RASTER;
  const LONG unhindered = time_chip_reads();
  custom.ddfstrt = 0x38;
  custom.ddfstop = 0xD0;
  custom.dmacon = DMAF_SETCLR | DMAF_MASTER | DMAF_RASTER;
  await_frame();
  while (beam_line() < line) continue;
  return time_chip_reads() > 2 * unhindered;
}

// Two super-high-resolution planes take every slot, and two low-resolution ones a quarter.
static void shres_fetches_four_times_as_fast(void) {
  custom.diwstrt = 0x2C81;
  custom.diwstop = 0x2CC1;
  custom.bplcon0 = SHRES | 2 * PLANES;
  EXPECT_EQ(shuts_the_cpu_out(100), machine(TEST_IS_ECS));
}

// The window is from line $004 to $12C, or with DIWHIGH's V8 bits from $104 to $12C.
static void diwhigh_gives_the_window_its_top_bits(void) {
  custom.diwstrt = 0x0481;
  custom.diwstop = 0x2CC1;
  custom.diwhigh = 0x0101;
  custom.bplcon0 = HIRES | 4 * PLANES;
  EXPECT_EQ(shuts_the_cpu_out(0x040), !machine(TEST_IS_ECS));
  EXPECT(shuts_the_cpu_out(0x108));
}

static void bltcon0l_sets_the_minterms_alone(void) {
  volatile UWORD word = 0x1234;
  custom.dmacon = DMAF_SETCLR | DMAF_MASTER | DMAF_BLITTER;
  custom.bltcon0 = DEST;
  custom.bltcon1 = 0;
  custom.bltcon0l = ALL_MINTERMS;
  custom.bltdpt = (APTR)&word;
  custom.bltsize = 1 << HSIZEBITS | 1;
  await(INTF_BLIT);
  EXPECT_EQ(word, machine(TEST_IS_ECS) ? 0xFFFF : 0);
}

void run_cases(void) {
  RUN(shres_fetches_four_times_as_fast());
  RUN(diwhigh_gives_the_window_its_top_bits());
  RUN(bltcon0l_sets_the_minterms_alone());
}
