// The memory map with its mirrors and holes (manual, appendix D), as the CPU and Agnus see it.
#include "harness.h"

enum {
  HALF_MEGABYTE = 0x80000,
  CHIP_SPACE_END = 0x200000,
  SLOW_BASE = 0xC00000,
  SLOW_BANK = 0x40000,
  SLOW_SPACE_END = 0xD80000,
  CUSTOM_PAGE = 0xDF0000,
  CUSTOM_BYTES = 0x200,
  ROM_MIRROR = 0xE00000,
  ROM_BASE = 0xF80000,
  SPOT = 0x12340,  // an offset into any RAM, clear of the ROM's own variables
};

static volatile UWORD *word_at(ULONG address) { return (volatile UWORD *)address; }

static void chip_ram_repeats_up_to_two_megabytes(void) {
  const ULONG fitted = machine(TEST_CHIP_BYTES);
  for (ULONG bank = 0; bank < fitted; bank += SLOW_BANK) {
    *word_at(CHIP_SPACE_END - fitted + bank + SPOT) = ~bank >> 16;
  }
  for (ULONG bank = 0; bank < CHIP_SPACE_END; bank += SLOW_BANK) {
    EXPECT_EQ(*word_at(bank + SPOT), ~(bank % fitted) >> 16);
  }
}

static void a_byte_write_leaves_the_other_half(void) {
  volatile UBYTE *const bytes = (UBYTE *)SPOT;
  *word_at(SPOT) = 0x1122;
  bytes[0] = 0x33;
  EXPECT_EQ(*word_at(SPOT), 0x3322);
  bytes[1] = 0x44;
  EXPECT_EQ(*word_at(SPOT), 0x3344);
}

// Whether INTENA and INTENAR answer at this base. It is how Kickstart tells slow RAM from none.
static bool has_registers(ULONG base) {
  struct Custom *const mirror = (struct Custom *)base;
  custom.intena = 0x7FFF;
  mirror->intena = INTF_SETCLR | 0x1234;
  return custom.intenar == 0x1234 && mirror->intenar == 0x1234;
}

static void the_registers_repeat_every_512_bytes(void) {
  for (ULONG offset = 0; offset < 0x10000; offset += 7 * CUSTOM_BYTES) {
    EXPECT(has_registers(CUSTOM_PAGE + offset));
  }
}

static void slow_ram_ends_where_the_registers_show_through(void) {
  const ULONG end = SLOW_BASE + machine(TEST_SLOW_BYTES);
  for (ULONG bank = SLOW_BASE; bank < end; bank += SLOW_BANK) *word_at(bank + SPOT) = bank >> 16;
  for (ULONG bank = SLOW_BASE; bank < SLOW_SPACE_END; bank += SLOW_BANK) {
    EXPECT_EQ(has_registers(bank), bank >= end);
    if (bank < end) EXPECT_EQ(*word_at(bank + SPOT), bank >> 16);
  }
}

// The registers have no byte strobes, and the 68000 puts a byte on both halves of its bus.
static void a_byte_written_to_a_register_fills_it(void) {
  volatile UBYTE *const adkcon = (volatile UBYTE *)&custom.adkcon;
  volatile UBYTE *const adkconr = (volatile UBYTE *)&custom.adkconr;
  adkcon[1] = 0x91;
  EXPECT_EQ(adkconr[0], 0x11);
  EXPECT_EQ(adkconr[1], 0x91);
}

static void the_rom_repeats_and_ignores_writes(void) {
  const UWORD entry = *word_at(ROM_BASE + 6);
  *word_at(ROM_BASE + 6) = ~entry;
  EXPECT_EQ(*word_at(ROM_BASE + 6), entry);
  EXPECT_EQ(*word_at(ROM_MIRROR + 6), entry);
}

__attribute__((noinline)) static LONG slots_to_read(ULONG address) {
  const LONG start = now();
  (void)*word_at(address);
  return now() - start;
}

// There is no bus error. The fast-RAM card has not been given an address, so $200000 is a hole too.
static void a_hole_answers_at_once_and_keeps_nothing(void) {
  static const ULONG holes[] = {0x200000, 0x9E0000, 0xDC0000, 0xE90000};
  for (unsigned index = 0; index < COUNT_OF(holes); index++) {
    const ULONG hole = holes[index] + SPOT;
    *word_at(hole) = 0x5AC3;
    EXPECT_EQ(*word_at(hole), 0xFFFF);
    EXPECT_EQ(*word_at(SPOT), 0);
    EXPECT_EQ(slots_to_read(hole), slots_to_read(ROM_BASE));
  }
}

static void blit_word(ULONG from, ULONG to) {
  custom.dmacon = DMAF_SETCLR | DMAF_MASTER | DMAF_BLITTER;
  custom.bltcon0 = SRCA | DEST | A_TO_D;
  custom.bltcon1 = 0;
  custom.bltafwm = 0xFFFF;
  custom.bltalwm = 0xFFFF;
  custom.bltapt = (APTR)from;
  custom.bltdpt = (APTR)to;
  custom.bltsize = 1 << HSIZEBITS | 1;
  await_blitter();
}

// Where the CPU finds the word that a DMA pointer leads to.
static ULONG reached_by_dma(ULONG pointer) {
  const ULONG chip = machine(TEST_CHIP_BYTES);
  const bool window =
      machine(TEST_IS_ECS) && chip == HALF_MEGABYTE && machine(TEST_SLOW_BYTES) == HALF_MEGABYTE;
  return (window && (pointer & HALF_MEGABYTE) ? SLOW_BASE : 0) + pointer % chip;
}

// With 512K each of chip and slow RAM, an ECS Agnus finds the slow RAM at $080000.
static void dma_reaches_chip_ram_or_the_ecs_window(void) {
  static const ULONG banks[] = {0, 0x040000, 0x080000, 0x100000, 0x180000, 0x200000, 0xC00000};
  for (unsigned index = 0; index < COUNT_OF(banks); index++) {
    const ULONG pointer = banks[index] + SPOT;
    const UWORD mark = 0xD000 + index;
    *word_at(reached_by_dma(pointer)) = mark;
    blit_word(pointer, SPOT + 2);
    EXPECT_EQ(*word_at(SPOT + 2), mark);
    blit_word(SPOT + 2, pointer + 4);
    EXPECT_EQ(*word_at(reached_by_dma(pointer + 4)), mark);
  }
}

void run_cases(void) {
  RUN(chip_ram_repeats_up_to_two_megabytes());
  RUN(a_byte_write_leaves_the_other_half());
  RUN(the_registers_repeat_every_512_bytes());
  RUN(slow_ram_ends_where_the_registers_show_through());
  RUN(a_byte_written_to_a_register_fills_it());
  RUN(the_rom_repeats_and_ignores_writes());
  RUN(a_hole_answers_at_once_and_keeps_nothing());
  RUN(dma_reaches_chip_ram_or_the_ecs_window());
}
