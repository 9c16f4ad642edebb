// The CIAs' interval timers and interrupt control (manual, appendix F).
#include "harness.h"

// One of the four timers. The control bits used on it are the same in CRA and CRB.
struct Timer {
  struct CIA *cia;
  volatile UBYTE *low, *high, *control;
  UBYTE flag;       // in ICR
  UBYTE pin;        // of port B
  UWORD interrupt;  // in INTREQ
};

static const struct Timer ciaa_a = {&ciaa,      &ciaa.ciatalo, &ciaa.ciatahi, &ciaa.ciacra,
                                    CIAICRF_TA, 1 << 6,        INTF_PORTS};
static const struct Timer ciaa_b = {&ciaa,      &ciaa.ciatblo, &ciaa.ciatbhi, &ciaa.ciacrb,
                                    CIAICRF_TB, 1 << 7,        INTF_PORTS};
static const struct Timer ciab_a = {&ciab,      &ciab.ciatalo, &ciab.ciatahi, &ciab.ciacra,
                                    CIAICRF_TA, 1 << 6,        INTF_EXTER};
static const struct Timer ciab_b = {&ciab,      &ciab.ciatblo, &ciab.ciatbhi, &ciab.ciacrb,
                                    CIAICRF_TB, 1 << 7,        INTF_EXTER};

#define RUN_ON_EACH_TIMER(function) \
  RUN(function(&ciaa_a));           \
  RUN(function(&ciaa_b));           \
  RUN(function(&ciab_a));           \
  RUN(function(&ciab_b))

static void set_latch(const struct Timer *timer, UWORD value) {
  *timer->low = value;
  *timer->high = value >> 8;
}

static UWORD count(const struct Timer *timer) { return *timer->high << 8 | *timer->low; }

static LONG await_underflow(const struct Timer *timer) {
  while (!(timer->cia->ciaicr & timer->flag)) continue;
  return now();
}

// Returns when the write was done. One copy of this code makes the delay the same each time.
__attribute__((noinline)) static LONG set_control(const struct Timer *timer, UBYTE value) {
  *timer->control = value;
  return now();
}

static void counts_each_e_cycle_from_start_to_stop(const struct Timer *timer) {
  const LONG started = set_control(timer, CIACRAF_START);
  wait_slots(10000);
  const LONG stopped = set_control(timer, 0);
  wait_slots(1000);
  EXPECT_EQ((0xFFFF - count(timer)) * E_CYCLE, stopped - started);
}

static void the_period_is_the_latch_plus_one(const struct Timer *timer) {
  enum { LATCH = 99, PERIODS = 50 };
  set_latch(timer, LATCH);
  set_control(timer, CIACRAF_START);
  const LONG first = await_underflow(timer);
  LONG last = first;
  for (int period = 0; period < PERIODS; period++) last = await_underflow(timer);
  EXPECT_NEAR(last - first, PERIODS * (LATCH + 1) * E_CYCLE, POLL);
}

static void the_high_byte_starts_a_one_shot(const struct Timer *timer) {
  enum { LATCH = 1000 };
  set_control(timer, CIACRAF_RUNMODE);
  set_latch(timer, LATCH);
  const LONG started = now();
  EXPECT_EQ(*timer->control, CIACRAF_RUNMODE | CIACRAF_START);
  EXPECT_NEAR(await_underflow(timer) - started, LATCH * E_CYCLE, POLL);

  wait_slots(2 * LATCH * E_CYCLE);
  EXPECT_EQ(*timer->control, CIACRAF_RUNMODE);
  EXPECT_EQ(count(timer), LATCH);
  EXPECT_EQ(timer->cia->ciaicr, 0);
}

static void a_running_timer_takes_its_latch_only_when_told(const struct Timer *timer) {
  *timer->low = 0x34;
  EXPECT_EQ(count(timer), 0xFFFF);
  *timer->high = 0x80;
  EXPECT_EQ(count(timer), 0x8034);

  set_control(timer, CIACRAF_START);
  set_latch(timer, 0x1234);
  set_control(timer, 0);
  EXPECT_NEAR(count(timer), 0x8034, 200);
  set_control(timer, CIACRAF_LOAD);
  EXPECT_EQ(count(timer), 0x1234);
  EXPECT_EQ(*timer->control, 0);
}

static void an_idle_cnt_pin_gives_nothing_to_count(const struct Timer *timer) {
  set_control(timer, CIACRAF_INMODE | CIACRAF_START);
  wait_slots(1000);
  EXPECT_EQ(count(timer), 0xFFFF);
}

static void toggles_its_port_pin(const struct Timer *timer) {
  set_latch(timer, 1000);
  set_control(timer, CIACRAF_PBON | CIACRAF_OUTMODE);
  EXPECT_EQ(timer->cia->ciaprb, 0xFF & ~timer->pin);
  set_control(timer, CIACRAF_PBON | CIACRAF_OUTMODE | CIACRAF_START);
  EXPECT_EQ(timer->cia->ciaprb, 0xFF);
  await_underflow(timer);
  EXPECT_EQ(timer->cia->ciaprb, 0xFF & ~timer->pin);
  await_underflow(timer);
  EXPECT_EQ(timer->cia->ciaprb, 0xFF);
}

// The period is prime and longer than the loop, so the samples fall evenly on its cycles.
static void pulses_its_port_pin_for_one_cycle(const struct Timer *timer) {
  enum { PERIOD = 31, PULSES = 10 };
  volatile UBYTE *const port = &timer->cia->ciaprb;
  const UBYTE pin = timer->pin;
  set_latch(timer, PERIOD - 1);
  set_control(timer, CIACRAF_PBON | CIACRAF_START);
  UWORD sum = 0;
  for (int sample = 0; sample < PERIOD * PULSES; sample++) sum += *port & pin;
  EXPECT_EQ(sum, PULSES * pin);
}

static void interrupts_when_enabled_until_icr_is_read(const struct Timer *timer) {
  struct CIA *const cia = timer->cia;
  set_control(timer, CIACRAF_RUNMODE);
  set_latch(timer, 1);
  wait_slots(POLL);
  EXPECT(!requested(timer->interrupt));

  cia->ciaicr = CIAICRF_SETCLR | timer->flag;
  await(timer->interrupt);
  EXPECT_EQ(custom.intreqr & (INTF_PORTS | INTF_EXTER), timer->interrupt);
  EXPECT_EQ(cia->ciaicr, CIAICRF_IR | timer->flag);
  EXPECT_EQ(cia->ciaicr, 0);
  custom.intreq = timer->interrupt;
  EXPECT(!requested(timer->interrupt));

  cia->ciaicr = timer->flag;
  set_latch(timer, 1);
  wait_slots(POLL);
  EXPECT_EQ(cia->ciaicr, timer->flag);
  EXPECT(!requested(timer->interrupt));
}

// The second mode also needs CNT to be high, as it is when idle.
static void timer_b_counts_the_underflows_of_a(UBYTE mode) {
  enum { PERIOD_A = 10, PERIOD_B = 100 };
  set_latch(&ciaa_a, PERIOD_A - 1);
  set_latch(&ciaa_b, PERIOD_B - 1);
  set_control(&ciaa_b, mode | CIACRBF_START);
  set_control(&ciaa_a, CIACRAF_START);
  const LONG first = await_underflow(&ciaa_b);
  await_underflow(&ciaa_b);
  EXPECT_NEAR(await_underflow(&ciaa_b) - first, 2 * PERIOD_A * PERIOD_B * E_CYCLE, POLL);
}

void run_cases(void) {
  RUN_ON_EACH_TIMER(counts_each_e_cycle_from_start_to_stop);
  RUN_ON_EACH_TIMER(the_period_is_the_latch_plus_one);
  RUN_ON_EACH_TIMER(the_high_byte_starts_a_one_shot);
  RUN_ON_EACH_TIMER(a_running_timer_takes_its_latch_only_when_told);
  RUN_ON_EACH_TIMER(an_idle_cnt_pin_gives_nothing_to_count);
  RUN_ON_EACH_TIMER(toggles_its_port_pin);
  RUN_ON_EACH_TIMER(pulses_its_port_pin_for_one_cycle);
  RUN_ON_EACH_TIMER(interrupts_when_enabled_until_icr_is_read);
  RUN(timer_b_counts_the_underflows_of_a(CIACRBF_INMODE1));
  RUN(timer_b_counts_the_underflows_of_a(CIACRBF_INMODE1 | CIACRBF_INMODE0));
}
