// The pace and the interrupts of the audio channels (manual, chapter 5).
#include "harness.h"

enum { SAMPLE_WORDS = 8, PERIOD = 300, SAMPLE_SLOTS = 2 * SAMPLE_WORDS * PERIOD };

#define RUN_ON_EACH_CHANNEL(function) \
  RUN(function(0));                   \
  RUN(function(1));                   \
  RUN(function(2));                   \
  RUN(function(3))

static UWORD sample[SAMPLE_WORDS];

static void play(int channel, UWORD words, UWORD period) {
  barrier();
  custom.aud[channel].ac_ptr = sample;
  custom.aud[channel].ac_len = words;
  custom.aud[channel].ac_per = period;
  custom.dmacon = DMAF_SETCLR | DMAF_MASTER | DMAF_AUD0 << channel;
}

// The time between two interrupts, once the channel has settled.
static LONG loop_slots(int channel) {
  const UWORD interrupt = INTF_AUD0 << channel;
  custom.intreq = interrupt;
  await(interrupt);
  const LONG start = await(interrupt);
  return await(interrupt) - start;
}

static void it_interrupts_at_the_start_and_at_each_repeat(int channel) {
  play(channel, SAMPLE_WORDS, PERIOD);
  wait_slots(2 * PAL_LINE);
  EXPECT_EQ(custom.intreqr & ~INTF_VERTB, INTF_AUD0 << channel);
  EXPECT_NEAR(loop_slots(channel), SAMPLE_SLOTS, POLL);
}

static void a_new_length_waits_for_the_repeat(void) {
  play(0, SAMPLE_WORDS, PERIOD);
  const LONG started = await(INTF_AUD0);
  custom.aud[0].ac_len = 2;
  EXPECT_NEAR(await(INTF_AUD0) - started, SAMPLE_SLOTS, 2 * PERIOD);
  EXPECT_NEAR(loop_slots(0), 2 * 2 * PERIOD, POLL);
}

static void a_sample_can_be_one_word(void) {
  play(0, 1, PERIOD);
  EXPECT_NEAR(loop_slots(0), 2 * PERIOD, POLL);
}

static void it_falls_silent_without_dma(void) {
  play(0, SAMPLE_WORDS, PERIOD);
  loop_slots(0);
  custom.dmacon = DMAF_AUD0;
  wait_slots(6 * PERIOD);
  custom.intreq = INTF_AUD0;
  wait_slots(2 * SAMPLE_SLOTS);
  EXPECT(!requested(INTF_AUD0));
}

static void the_cpu_can_feed_it_a_word_for_each_interrupt(int channel) {
  const UWORD interrupt = INTF_AUD0 << channel;
  custom.aud[channel].ac_per = PERIOD;
  custom.aud[channel].ac_dat = 0;
  const LONG started = await(interrupt);
  LONG last = started;
  for (int word = 0; word < SAMPLE_WORDS; word++) {
    custom.aud[channel].ac_dat = 0;
    last = await(interrupt);
  }
  EXPECT_NEAR(last - started, SAMPLE_SLOTS, POLL);
}

static void a_word_from_the_cpu_is_ignored_while_the_interrupt_is_pending(void) {
  custom.aud[0].ac_per = PERIOD;
  custom.intreq = INTF_SETCLR | INTF_AUD0;
  custom.aud[0].ac_dat = 0;
  custom.intreq = INTF_AUD0;
  wait_slots(4 * PERIOD);
  EXPECT(!requested(INTF_AUD0));
}

static void a_channel_can_set_the_period_of_the_next(void) {
  for (int word = 0; word < SAMPLE_WORDS; word++) sample[word] = 2 * PERIOD;
  custom.adkcon = ADKF_SETCLR | ADKF_USE0P1;
  play(0, SAMPLE_WORDS, PERIOD);
  play(1, SAMPLE_WORDS, PERIOD);
  EXPECT_NEAR(loop_slots(1), 2 * SAMPLE_SLOTS, POLL);
}

static void setting_both_volume_and_period_takes_words_twice_as_fast(void) {
  custom.adkcon = ADKF_SETCLR | ADKF_USE0P1 | ADKF_USE0V1;
  play(0, SAMPLE_WORDS, 2 * PERIOD);
  EXPECT_NEAR(loop_slots(0), SAMPLE_SLOTS, POLL);
}

void run_cases(void) {
  RUN_ON_EACH_CHANNEL(it_interrupts_at_the_start_and_at_each_repeat);
  RUN_ON_EACH_CHANNEL(the_cpu_can_feed_it_a_word_for_each_interrupt);
  RUN(a_new_length_waits_for_the_repeat());
  RUN(a_word_from_the_cpu_is_ignored_while_the_interrupt_is_pending());
  RUN(a_sample_can_be_one_word());
  RUN(it_falls_silent_without_dma());
  RUN(a_channel_can_set_the_period_of_the_next());
  RUN(setting_both_volume_and_period_takes_words_twice_as_fast());
}
