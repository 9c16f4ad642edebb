// Disk DMA in both directions (manual, chapter 8).
#include "harness.h"

enum {
  DSKLEN_DMAEN = 0x8000,
  DSKLEN_WRITE = 0x4000,
  DSKBYTR_READY = 0x8000,
  DSKBYTR_DMAON = 0x4000,
  DSKBYTR_WRITE = 0x2000,
  DSKBYTR_WORDEQUAL = 0x1000,
  SYNC = 0x4489,
  GAP = 0xAAAA,
  FAST_WORD = 16 * 7,  // slots: sixteen cells of 2 us
  SLOW_WORD = 2 * FAST_WORD,
  WORDS = 300,
};

static UWORD track[WORDS];
static UWORD buffer[WORDS + 1];

static UWORD pattern(int index) { return 0x1234 + 0x0301 * index; }

static void insert_patterned_disk(void) {
  for (int index = 0; index < WORDS; index++) track[index] = pattern(index);
  test_call(TEST_INSERT_DISK, (ULONG)track, WORDS);
}

static void set_up(UWORD adkcon, UWORD *memory) {
  custom.adkcon = ADKF_SETCLR | adkcon;
  custom.dskpt = memory;
  custom.dmacon = DMAF_SETCLR | DMAF_MASTER | DMAF_DISK;
}

static LONG start(UWORD dsklen) {
  barrier();
  custom.dsklen = DSKLEN_DMAEN | dsklen;
  custom.dsklen = DSKLEN_DMAEN | dsklen;
  return now();
}

// How many words at the start of the buffer hold the pattern.
static int words_read(void) {
  int count = 0;
  while (count <= WORDS && buffer[count] == pattern(count)) count++;
  return count;
}

// The last word waits up to a line for a slot.
static void reads_at_the_rate_of_the_medium(UWORD adkcon, int word_slots) {
  insert_patterned_disk();
  set_up(adkcon, buffer);
  const LONG started = start(WORDS);
  EXPECT_NEAR(await(INTF_DSKBLK) - started, WORDS * word_slots + PAL_LINE / 2, PAL_LINE / 2 + POLL);
  wait_slots(4 * PAL_LINE);
  EXPECT_EQ(words_read(), WORDS);
  EXPECT_EQ(buffer[WORDS], 0);
  EXPECT(!requested(INTF_DSKBLK));
}

// The first word waits up to a line for a slot.
static void writes_at_the_rate_of_the_medium(UWORD adkcon, int word_slots) {
  insert_patterned_disk();
  set_up(adkcon, track);
  const LONG started = start(DSKLEN_WRITE | WORDS);
  EXPECT_EQ(custom.dskbytr & 0xFF00, DSKBYTR_DMAON | DSKBYTR_WRITE);
  EXPECT_NEAR(await(INTF_DSKBLK) - started, WORDS * word_slots + PAL_LINE / 2, PAL_LINE / 2 + POLL);
  custom.dsklen = 0;

  int written = 0;
  while (test_call(TEST_DISK_WRITTEN, written, 0) == pattern(written)) written++;
  EXPECT_EQ(written, WORDS);
  EXPECT_EQ(test_call(TEST_DISK_WRITTEN, WORDS, 0), TEST_NO_WORD);
}

static void one_write_of_dsklen_starts_nothing(void) {
  insert_patterned_disk();
  set_up(ADKF_FAST, buffer);
  custom.dsklen = DSKLEN_DMAEN | 1;
  custom.dsklen = 0;
  custom.dsklen = DSKLEN_DMAEN | 1;
  wait_slots(4 * PAL_LINE);
  EXPECT_EQ(words_read(), 0);
  custom.dsklen = DSKLEN_DMAEN | 1;
  await(INTF_DSKBLK);
  EXPECT_EQ(words_read(), 1);
}

static void clearing_dmaen_stops_a_transfer(void) {
  insert_patterned_disk();
  set_up(ADKF_FAST, buffer);
  start(WORDS);
  wait_slots(20 * FAST_WORD);
  custom.dsklen = 0;
  wait_slots(WORDS * FAST_WORD);
  EXPECT_NEAR(words_read(), 19, 1);
  EXPECT(!requested(INTF_DSKBLK));
  EXPECT(!(custom.dskbytr & DSKBYTR_DMAON));
}

static void nothing_moves_without_dsken(UWORD direction) {
  insert_patterned_disk();
  set_up(ADKF_FAST, buffer);
  custom.dmacon = DMAF_DISK;
  start(direction | 1);
  wait_slots(4 * PAL_LINE);
  EXPECT(!(custom.dskbytr & DSKBYTR_DMAON));
  EXPECT(!requested(INTF_DSKBLK));
  EXPECT_EQ(buffer[0], 0);
  custom.dmacon = DMAF_SETCLR | DMAF_DISK;
  await(INTF_DSKBLK);
}

static void a_length_of_zero_ends_at_once(void) {
  set_up(ADKF_FAST, buffer);
  start(0);
  EXPECT(requested(INTF_DSKBLK));
}

// A sector begins with two sync words. Reading starts after the first, at whatever bit it ends.
static void wordsync_aligns_to_the_sync_word(int offset) {
  static const UWORD sector[] = {GAP, GAP, GAP, SYNC, SYNC, 0x5524, 0x92A5, GAP};
  for (unsigned index = 1; index < COUNT_OF(sector); index++) {
    track[index - 1] = ((ULONG)sector[index - 1] << 16 | sector[index]) >> offset;
  }
  test_call(TEST_INSERT_DISK, (ULONG)track, COUNT_OF(sector) - 1);
  custom.dsksync = SYNC;
  set_up(ADKF_FAST | ADKF_WORDSYNC, buffer);
  start(3);
  await(INTF_DSKBLK);
  EXPECT(requested(INTF_DSKSYNC));
  EXPECT_EQ(buffer[0], SYNC);
  EXPECT_EQ(buffer[1], 0x5524);
  EXPECT_EQ(buffer[2], 0x92A5);
}

static void wordsync_waits_for_ever_without_the_sync_word(void) {
  static const UWORD blank[] = {GAP};
  test_call(TEST_INSERT_DISK, (ULONG)blank, COUNT_OF(blank));
  custom.dsksync = SYNC;
  set_up(ADKF_FAST | ADKF_WORDSYNC, buffer);
  start(1);
  wait_slots(20 * PAL_LINE);
  EXPECT(!requested(INTF_DSKBLK | INTF_DSKSYNC));

  // This one matches at every other bit.
  custom.dsksync = GAP;
  while (!(custom.dskbytr & DSKBYTR_WORDEQUAL)) continue;
  EXPECT(requested(INTF_DSKSYNC));
}

static void the_sync_word_interrupts_without_wordsync_too(void) {
  insert_patterned_disk();
  custom.dsksync = pattern(9);
  set_up(ADKF_FAST, buffer);
  const LONG started = start(20);
  EXPECT_NEAR(await(INTF_DSKSYNC) - started, 10 * FAST_WORD, POLL);
  await(INTF_DSKBLK);
  EXPECT_EQ(words_read(), 20);
}

static void dskbytr_offers_each_byte_once(void) {
  UBYTE bytes[4];
  insert_patterned_disk();
  set_up(0, buffer);
  start(WORDS);
  for (unsigned index = 0; index < COUNT_OF(bytes);) {
    const UWORD status = custom.dskbytr;
    if (status & DSKBYTR_READY) bytes[index++] = status;
  }
  EXPECT_EQ(bytes[0] << 8 | bytes[1], pattern(0));
  EXPECT_EQ(bytes[2] << 8 | bytes[3], pattern(1));
}

void run_cases(void) {
  RUN(reads_at_the_rate_of_the_medium(ADKF_FAST, FAST_WORD));
  RUN(reads_at_the_rate_of_the_medium(0, SLOW_WORD));
  RUN(writes_at_the_rate_of_the_medium(ADKF_FAST, FAST_WORD));
  RUN(writes_at_the_rate_of_the_medium(0, SLOW_WORD));
  RUN(one_write_of_dsklen_starts_nothing());
  RUN(clearing_dmaen_stops_a_transfer());
  RUN(nothing_moves_without_dsken(0));
  RUN(nothing_moves_without_dsken(DSKLEN_WRITE));
  RUN(a_length_of_zero_ends_at_once());
  RUN(wordsync_aligns_to_the_sync_word(0));
  RUN(wordsync_aligns_to_the_sync_word(5));
  RUN(wordsync_aligns_to_the_sync_word(15));
  RUN(wordsync_waits_for_ever_without_the_sync_word());
  RUN(the_sync_word_interrupts_without_wordsync_too());
  RUN(dskbytr_offers_each_byte_once());
}
