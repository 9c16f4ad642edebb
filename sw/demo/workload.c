// Times one loop with its code and data in chip RAM, and again with both outside it.
#include <chipbus/sim.h>
#include <hardware/custom.h>
#include <proto/exec.h>
#include <proto/graphics.h>

#include "demo.h"

enum { WORK_BYTES = 4096, SLOW_RAM = 0xC00000 };

static const char table[] = "CPU clocks to negate 4K";

typedef void Workload(ULONG *data);

static inline __attribute__((always_inline)) void negate(ULONG *data) {
  for (const ULONG *end = data + WORK_BYTES / sizeof *data; data != end; data++) *data = -*data;
}

// The CPU fetches its instructions over the same bus, so the loop exists twice. Unmarked code is
// loaded into the best RAM there is.
static __chip void negate_from_chip(ULONG *data) { negate(data); }
static void negate_from_best(ULONG *data) { negate(data); }

// Every run starts where the display does, so that all meet the same load.
static void wait_for_display(void) {
  WaitTOF();
  while (custom.vhposr >> 8 < SCREEN_TOP) continue;
}

// MEMF_FAST may give slow RAM, which sits on the chip bus although no DMA can use it.
static const char *ram_name(const void *address) {
  if (TypeOfMem(address) & MEMF_CHIP) return "chip RAM";
  return (ULONG)address >= SLOW_RAM ? "slow RAM" : "fast RAM";
}

static bool time_in(ULONG memory_flags, Workload *workload, const char *load,
                    const Buffers *buffers) {
  ULONG *data = AllocMem(WORK_BYTES, memory_flags);
  if (!data) return false;
  wait_for_display();
  if (buffers) blitter_draw_bob(buffers);

  const ULONG start = sim_clocks(), stalls_before = sim_stall_clocks();
  workload(data);
  const ULONG stalls = sim_stall_clocks() - stalls_before, clocks = sim_clocks() - start;

  sim_measure(table, ram_name(data), load, (long)clocks);
  if (buffers) sim_measure(table, ram_name(data), "of which stalled", (long)stalls);
  FreeMem(data, WORK_BYTES);
  return true;
}

// MEMF_FAST is a demand, not a preference: it fails on a machine with only chip RAM.
bool workload_time(const char *load, const Buffers *buffers) {
  return time_in(MEMF_CHIP, negate_from_chip, load, buffers) &&
         (AvailMem(MEMF_FAST) == 0 || time_in(MEMF_FAST, negate_from_best, load, buffers));
}
