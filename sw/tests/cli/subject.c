// A program for the command line's tests. Its first argument picks what it does.
#include <chipbus/sim.h>
#include <exec/memory.h>
#include <hardware/custom.h>
#include <hardware/dmabits.h>
#include <proto/exec.h>
#include <proto/graphics.h>
#include <string.h>

enum { BYTES = 64, GAVE_UP = 20, CLEAR_WITH_D = 0x0100, ONE_ROW = 1 << 6 };

static int echo(char **words) {
  for (; *words; words++) sim_printf("[%s]", *words);
  return 0;
}

static int measure(char **words) {
  (void)words;
  sim_measure("copy", "chip", "clocks", 1200);
  sim_measure_ratio("copy", "chip", "per byte", 10, 4);
  sim_measure("copy", "fast", "clocks", 800);
  return 0;
}

// Blits to a block that did not ask for MEMF_CHIP.
static int blit(char **words) {
  (void)words;
  void *block = AllocMem(BYTES, MEMF_ANY);
  custom.dmacon = DMAF_SETCLR | DMAF_MASTER | DMAF_BLITTER;
  custom.bltcon0 = CLEAR_WITH_D;
  custom.bltcon1 = 0;
  custom.bltdpt = block;
  custom.bltsize = ONE_ROW | 1;
  WaitBlit();
  FreeMem(block, BYTES);
  return 0;
}

static int leak(char **words) {
  (void)words;
  return AllocMem(BYTES, MEMF_ANY) ? 0 : GAVE_UP;
}

static int need_fast(char **words) {
  (void)words;
  void *block = AllocMem(BYTES, MEMF_FAST);
  if (!block) return GAVE_UP;
  FreeMem(block, BYTES);
  return 0;
}

// Checks its first allocation, but not its second.
static int trust(char **words) {
  (void)words;
  void *checked = AllocMem(BYTES, MEMF_ANY);
  if (!checked) return GAVE_UP;
  volatile long *unchecked = AllocMem(2 * BYTES, MEMF_ANY);
  *unchecked = 1;
  FreeMem((void *)unchecked, 2 * BYTES);
  FreeMem(checked, BYTES);
  return 0;
}

// Prints without end.
static int babble(char **words) {
  for (;;) sim_printf("%200s\n", *words);
  return 0;
}

int main(int argc, char **argv) {
  static const struct {
    const char *name;
    int (*run)(char **words);
  } modes[] = {{"echo", echo},           {"measure", measure}, {"blit", blit},    {"leak", leak},
               {"need-fast", need_fast}, {"trust", trust},     {"babble", babble}};
  for (size_t i = 0; argc > 1 && i < sizeof modes / sizeof *modes; i++) {
    if (strcmp(argv[1], modes[i].name) == 0) return modes[i].run(argv + 2);
  }
  return 0;
}
