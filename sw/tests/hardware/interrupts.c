// Paula's interrupt levels (manual, chapter 7), and the 68000's STOP and RESET.
#include "harness.h"

enum {
  LEVELS = 6,
  SPURIOUS_VECTOR = 24,  // the autovectors follow it
  SUPERVISOR = 0x2000,
  ALL_SOURCES = 0x3FFF,
  ROM_BASE = 0xF80000,
};

static const UWORD sources_of_level[LEVELS + 1] = {
    0,
    INTF_TBE | INTF_DSKBLK | INTF_SOFTINT,
    INTF_PORTS,
    INTF_COPER | INTF_VERTB | INTF_BLIT,
    INTF_AUD0 | INTF_AUD1 | INTF_AUD2 | INTF_AUD3,
    INTF_RBF | INTF_DSKSYNC,
    INTF_EXTER,
};

// A hex digit for each handler that has returned, the latest lowest.
static volatile ULONG history;
// What the level 3 handler requests, for the tests of nesting.
static volatile UWORD raised_inside;

static void serve(int level) {
  custom.intreq = sources_of_level[level];
  if (level == 3) custom.intreq = INTF_SETCLR | raised_inside;
  wait_slots(POLL);
  history = history << 4 | level;
}

#define HANDLER __attribute__((interrupt_handler)) static void
HANDLER level1(void) { serve(1); }
HANDLER level2(void) { serve(2); }
HANDLER level3(void) { serve(3); }
HANDLER level4(void) { serve(4); }
HANDLER level5(void) { serve(5); }
HANDLER level6(void) { serve(6); }

typedef void (*Handler)(void);

// Installs the handlers and enables `sources`, with the whole frame ahead and nothing requested.
static void set_up(UWORD sources) {
  static const Handler handlers[LEVELS] = {level1, level2, level3, level4, level5, level6};
  volatile Handler *const autovectors = (Handler *)(4 * (SPURIOUS_VECTOR + 1));
  for (int index = 0; index < LEVELS; index++) autovectors[index] = handlers[index];
  await_frame();
  custom.intena = INTF_SETCLR | INTF_INTEN | sources;
}

static void set_mask(int level) {
  __asm__ volatile("move.w %0,%%sr" : : "d"(SUPERVISOR | level << 8) : "cc", "memory");
}

// The handlers that run for `sources`, and for whatever was pending.
static ULONG handlers_for(UWORD sources) {
  history = 0;
  custom.intreq = INTF_SETCLR | sources;
  wait_slots(POLL);
  return history;
}

static void bit_15_sets_or_clears(volatile UWORD *write, volatile UWORD *read, UWORD bits) {
  *write = 0x7FFF;
  *write = INTF_SETCLR | (bits & 0x0F0F);
  *write = INTF_SETCLR | (bits & 0x70F0);
  EXPECT_EQ(*read & (INTF_SETCLR | bits), bits);
  *write = 0x5555;
  EXPECT_EQ(*read & (INTF_SETCLR | bits), bits & 0x2AAA);
}

static void each_source_has_its_level(void) {
  set_up(ALL_SOURCES);
  set_mask(0);
  for (int level = 1; level <= LEVELS; level++) {
    for (UWORD source = 1; source & ALL_SOURCES; source <<= 1) {
      if (source & sources_of_level[level]) EXPECT_EQ(handlers_for(source), level);
    }
  }
}

static void the_highest_level_comes_first(void) {
  set_up(ALL_SOURCES);
  set_mask(0);
  EXPECT_EQ(handlers_for(ALL_SOURCES), 0x654321);
}

static void the_cpu_takes_only_levels_above_its_mask(void) {
  set_up(ALL_SOURCES);
  custom.intreq = INTF_SETCLR | ALL_SOURCES;
  for (int mask = LEVELS; mask >= 0; mask--) {
    history = 0;
    set_mask(mask);
    wait_slots(POLL);
    EXPECT_EQ(history, mask < LEVELS ? mask + 1 : 0);
  }
}

static void a_request_waits_for_its_enable_and_the_master(void) {
  set_up(INTF_SOFTINT);
  set_mask(0);
  EXPECT_EQ(handlers_for(INTF_RBF), 0);
  custom.intena = INTF_INTEN;
  EXPECT_EQ(handlers_for(INTF_SOFTINT), 0);
  custom.intena = INTF_SETCLR | INTF_INTEN | INTF_RBF;
  wait_slots(POLL);
  EXPECT_EQ(history, 0x51);
}

static void only_a_higher_level_interrupts_a_handler(void) {
  set_up(ALL_SOURCES);
  set_mask(0);
  raised_inside = INTF_AUD0 | INTF_PORTS;
  EXPECT_EQ(handlers_for(INTF_BLIT), 0x432);
}

static void stop_sleeps_until_a_level_above_its_mask(void) {
  set_up(INTF_VERTB | INTF_PORTS);
  custom.intreq = INTF_SETCLR | INTF_PORTS;
  __asm__ volatile("stop #0x2200" : : : "cc", "memory");
  const UWORD line = beam_line();
  EXPECT_EQ(history, 3);
  EXPECT_NEAR(line, 1, 1);
}

// RESET brings the overlay back, over the stack, so one piece of code must also take it away.
static void reset_clears_the_chips_but_not_ram(void) {
  custom.intena = INTF_SETCLR | INTF_INTEN | ALL_SOURCES;
  custom.dmacon = DMAF_SETCLR | DMAF_MASTER | DMAF_BLITTER;
  custom.adkcon = ADKF_SETCLR | ADKF_FAST;
  ciab.ciacra = CIACRAF_START;
  ciab.ciaddrb = 0xFF;
  history = 0x1234;

  ULONG overlaid = 0;
  __asm__ volatile("reset\n move.l 4,%0\n move.b #3,%1" : "=&d"(overlaid), "=m"(ciaa.ciaddra));
  barrier();
  EXPECT_EQ(overlaid, *(ULONG *)(ROM_BASE + 4));
  EXPECT_EQ(custom.intenar, 0);
  EXPECT_EQ(custom.dmaconr & (DMAF_MASTER | DMAF_ALL), 0);
  EXPECT_EQ(custom.adkconr, 0);
  EXPECT_EQ(ciab.ciacra, 0);
  EXPECT_EQ(ciab.ciaddrb, 0);
  EXPECT_EQ(ciab.ciatalo, 0xFF);
  EXPECT_EQ(history, 0x1234);
}

void run_cases(void) {
  RUN(bit_15_sets_or_clears(&custom.intena, &custom.intenar, 0x7FFF));
  RUN(bit_15_sets_or_clears(&custom.intreq, &custom.intreqr, ALL_SOURCES));
  RUN(bit_15_sets_or_clears(&custom.adkcon, &custom.adkconr, 0x7FFF));
  RUN(bit_15_sets_or_clears(&custom.dmacon, &custom.dmaconr, DMAF_BLITHOG | DMAF_ALL));
  RUN(each_source_has_its_level());
  RUN(the_highest_level_comes_first());
  RUN(the_cpu_takes_only_levels_above_its_mask());
  RUN(a_request_waits_for_its_enable_and_the_master());
  RUN(only_a_higher_level_interrupts_a_handler());
  RUN(stop_sleeps_until_a_level_above_its_mask());
  RUN(reset_clears_the_chips_but_not_ram());
}
