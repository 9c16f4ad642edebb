// Keeps the timeline at a fixed size: when it fills, every other mark goes and the period doubles.
#include "monitor/profile/counters.h"

#include "monitor/facts/facts.h"

enum { MAX_STALLED_PCS = 1 << 17 };

void cb_counters_init(CbCounters *counters, const CbFacts *facts) {
  counters->began_at = counters->frame_ended_at = facts->simulation->slots;
  counters->period_frames = 1;
  cb_index_init(&counters->by_pc, MAX_STALLED_PCS, sizeof(CbCodeStalls), sizeof(uint32_t));
}

void cb_counters_free(CbCounters *counters) { cb_index_free(&counters->by_pc); }

static void charge_address(CbCounters *counters, const CbFacts *facts, const CbCycle *cycle) {
  // A loan stalls the CPU wherever it was going.
  const uint32_t stalls = cycle->stalls - counters->last_loan;
  counters->last_loan = 0;
  const CbBlock *block = cb_blocks_live_at(&facts->blocks, cycle->address);
  if (block) {
    counters->by_site[block->site] += stalls;
  } else if (cycle->address >= CB_SLOW_BASE + facts->simulation->machine.slow_bytes) {
    counters->register_clocks += stalls;
  }
}

// Apart, so that other stalls save no registers.
static __attribute__((noinline)) void charge_new_code(CbCounters *counters, CbCodeStalls **recent,
                                                      const CbCycle *cycle) {
  *recent = cb_index_add(&counters->by_pc, &cycle->pc);
  if (*recent) (*recent)->clocks += cycle->stalls;
}

void cb_counters_add_stall(CbCounters *counters, const CbFacts *facts, const CbCycle *cycle) {
  charge_address(counters, facts, cycle);
  CbCodeStalls **recent = &counters->recent[cycle->pc / 2 % CB_RECENT_STALLS];
  if (*recent && (*recent)->pc == cycle->pc) {
    (*recent)->clocks += cycle->stalls;
  } else {
    charge_new_code(counters, recent, cycle);
  }
}

CbTotals cb_counters_totals(const CbCounters *counters, const CbFacts *facts) {
  CbTotals totals = {.frames = counters->frames, .stall_clocks = counters->lent_clocks};
  uint64_t busy = 0;
  for (int owner = CB_OWNER_IDLE + 1; owner < CB_OWNER_COUNT; owner++) {
    busy += totals.slots[owner] = counters->slots[owner];
    totals.stall_clocks +=
        counters->lost_slots[owner] * cb_machine_clocks_per_slot(cb_machine(facts));
  }
  totals.slots[CB_OWNER_IDLE] = facts->simulation->slots - counters->began_at - busy;
  return totals;
}

void cb_counters_end_frame(CbCounters *counters, const CbFacts *facts) {
  counters->frame_ended_at = facts->simulation->slots;
  if (++counters->frames % counters->period_frames) return;
  counters->marks[++counters->periods] = cb_counters_totals(counters, facts);
  if (counters->periods < CB_MAX_PERIODS) return;
  counters->periods /= 2;
  counters->period_frames *= 2;
  for (uint32_t i = 1; i <= counters->periods; i++) counters->marks[i] = counters->marks[2 * i];
}
