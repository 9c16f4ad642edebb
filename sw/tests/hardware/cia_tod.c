// The CIAs' time-of-day clocks (manual, appendix F). CIA-A's counts frames and CIA-B's lines.
#include "harness.h"

static void write_tod(struct CIA *cia, ULONG value) {
  cia->ciatodhi = value >> 16;
  cia->ciatodmid = value >> 8;
  cia->ciatodlow = value;
}

static ULONG read_tod(struct CIA *cia) {
  ULONG value = cia->ciatodhi;
  value = value << 8 | cia->ciatodmid;
  return value << 8 | cia->ciatodlow;
}

static void set_alarm(struct CIA *cia, ULONG value) {
  cia->ciacrb = CIACRBF_ALARM;
  write_tod(cia, value);
  cia->ciacrb = 0;
}

static void wait_lines(int lines) { wait_slots(lines * PAL_LINE); }

static void cia_a_counts_frames(void) {
  await_frame();
  write_tod(&ciaa, 0x00FFFF);
  await_frame();
  await_frame();
  wait_lines(10);
  EXPECT_EQ(read_tod(&ciaa), 0x010001);
}

static void cia_b_counts_lines_and_wraps(void) {
  write_tod(&ciab, 0xFFFFF0);
  wait_lines(100);
  EXPECT_NEAR(read_tod(&ciab), 100 - 0x10, 1);
}

static void it_stands_from_a_write_of_the_high_byte_to_one_of_the_low(void) {
  write_tod(&ciab, 0);
  ciab.ciatodhi = 0x12;
  const ULONG stopped = read_tod(&ciab);
  wait_lines(10);
  EXPECT_EQ(read_tod(&ciab), stopped);
  ciab.ciatodlow = 0;
  wait_lines(10);
  EXPECT_NEAR(read_tod(&ciab), 0x120000 + 10, 1);
}

static void reading_the_high_byte_latches_it_while_it_counts_on(void) {
  write_tod(&ciab, 0x0000F0);
  (void)ciab.ciatodhi;
  wait_lines(50);
  const UBYTE middle = ciab.ciatodmid;
  const UBYTE low = ciab.ciatodlow;
  const ULONG released = read_tod(&ciab);
  EXPECT_NEAR(middle << 8 | low, 0xF0, 1);
  EXPECT_NEAR(released, 0xF0 + 50, 2);
}

static void the_alarm_interrupts_once_and_cannot_be_read(void) {
  set_alarm(&ciab, 0x123456);
  EXPECT_EQ(read_tod(&ciab), 0);
  ciab.ciaicr = CIAICRF_SETCLR | CIAICRF_ALRM;
  write_tod(&ciab, 0x123400);
  await(INTF_EXTER);
  EXPECT_EQ(read_tod(&ciab), 0x123456);
  EXPECT_EQ(ciab.ciaicr, CIAICRF_IR | CIAICRF_ALRM);
  wait_lines(2);
  EXPECT_EQ(ciab.ciaicr, 0);
}

static void writing_the_alarms_time_rings_it(void) {
  set_alarm(&ciaa, 0x000005);
  write_tod(&ciaa, 0x000005);
  EXPECT_EQ(ciaa.ciaicr, CIAICRF_ALRM);
}

// The 8520's known fault, which the manual does not mention.
static void a_carry_out_of_bit_11_rings_an_alarm_already_past(void) {
  set_alarm(&ciab, 0x001000);
  write_tod(&ciab, 0x001FF0);
  EXPECT_EQ(ciab.ciaicr, 0);
  wait_lines(0x11);
  EXPECT_EQ(ciab.ciaicr, CIAICRF_ALRM);
}

void run_cases(void) {
  RUN(cia_a_counts_frames());
  RUN(cia_b_counts_lines_and_wraps());
  RUN(it_stands_from_a_write_of_the_high_byte_to_one_of_the_low());
  RUN(reading_the_high_byte_latches_it_while_it_counts_on());
  RUN(the_alarm_interrupts_once_and_cannot_be_read());
  RUN(writing_the_alarms_time_rings_it());
  RUN(a_carry_out_of_bit_11_rings_an_alarm_already_past());
}
