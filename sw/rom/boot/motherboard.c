// Sizes chip and slow RAM. Neither ends cleanly: chip RAM repeats, and where slow RAM is missing
// the custom registers answer.
#include <hardware/custom.h>
#include <hardware/intbits.h>
#include <proto/exec.h>
#include <stdbool.h>

#include "boot/ram.h"
#include "layout.h"

enum {
  BANK_BYTES = 0x40000,
  CHIP_LIMIT = 0x200000,
  SLOW_BASE = 0xC00000,
  SLOW_LIMIT = 0xDC0000,
  CHIP_PRIORITY = -10,
  SLOW_PRIORITY = -5,
  PATTERN = 0x5AC3,
};

#define MOTHERBOARD_RAM (MEMF_PUBLIC | MEMF_LOCAL | MEMF_24BITDMA | MEMF_KICK)

// Whether a word stores a value of its own, and is not another address of `original`.
static bool is_distinct_ram(volatile UWORD *word, volatile UWORD *original) {
  *word = PATTERN;
  *original = 0;
  const bool distinct = *word == PATTERN;
  *word = 0;
  return distinct;
}

static ULONG chip_end(void) {
  volatile UWORD *first = (UWORD *)CHIP_HEAP;
  ULONG end = BANK_BYTES;
  while (end < CHIP_LIMIT && is_distinct_ram((UWORD *)(end + CHIP_HEAP), first)) end *= 2;
  return end;
}

// The probe goes where INTENA would be, because a write there is harmless and shows in INTENAR.
static bool has_slow_bank(ULONG bank) {
  struct Custom *mirror = (struct Custom *)(bank + ((ULONG)&custom & (BANK_BYTES - 1)));
  mirror->intena = INTF_SETCLR | INTF_TBE;
  const bool is_mirror = custom.intenar & INTF_TBE;
  custom.intena = INTF_TBE;
  return !is_mirror && is_distinct_ram(&mirror->intena, (UWORD *)CHIP_HEAP);
}

static ULONG slow_end(void) {
  ULONG end = SLOW_BASE;
  while (end < SLOW_LIMIT && has_slow_bank(end)) end += BANK_BYTES;
  return end;
}

void ram_add_motherboard(struct ExecBase *exec) {
  const ULONG chip = chip_end(), slow = slow_end();
  exec->MaxLocMem = chip;
  AddMemList(chip - CHIP_HEAP, MOTHERBOARD_RAM | MEMF_CHIP, CHIP_PRIORITY, (APTR)CHIP_HEAP,
             "chip memory");
  if (slow == SLOW_BASE) return;
  exec->MaxExtMem = (APTR)slow;
  AddMemList(slow - SLOW_BASE, MOTHERBOARD_RAM | MEMF_FAST, SLOW_PRIORITY, (APTR)SLOW_BASE,
             "slow memory");
}
