// Makes the blits that the suite dictates, in an arena of noise. The suite checks the results.
#include "harness.h"

static void fill_arena(void) {
  enum { TAPS = 0xB400 };  // of a 16-bit shift register with the longest period
  volatile UWORD *const arena = (UWORD *)TEST_ARENA;
  UWORD noise = 1;
  for (unsigned index = 0; index < TEST_ARENA_BYTES / sizeof *arena; index++) {
    noise = noise >> 1 ^ (noise & 1 ? TAPS : 0);
    arena[index] = noise * 0x9E37;  // so that no word is its neighbour shifted
  }
}

// Makes the writes for one blit, and returns whether there were any.
static bool start_blit(void) {
  bool started = false;
  for (LONG write; (write = test_call(TEST_NEXT_WRITE, 0, 0)) != TEST_NO_WORD; started = true) {
    *(volatile UWORD *)((ULONG)&custom + (write >> 16)) = write;
  }
  return started;
}

static void play(void) {
  fill_arena();
  custom.dmacon = DMAF_SETCLR | DMAF_MASTER | DMAF_BLITTER;
  while (start_blit()) {
    await(INTF_BLIT);
    await_blitter();
    test_call(TEST_BLIT_DONE, custom.dmaconr, 0);
  }
}

void run_cases(void) { RUN(play()); }
