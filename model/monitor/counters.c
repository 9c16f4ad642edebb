// Keeps the timeline at a fixed size: when it fills, every other mark goes and the period doubles.
#include "monitor/counters.h"

#include "monitor/state.h"

enum { MAX_STALLED_PCS = 1 << 17 };

void cb_counters_init(CbCounters *counters) {
  counters->period_frames = 1;
  cb_index_init(&counters->by_pc, MAX_STALLED_PCS, sizeof(CbCodeStalls), sizeof(uint32_t));
}

void cb_counters_free(CbCounters *counters) { cb_index_free(&counters->by_pc); }

void cb_counters_add_stall(CbMonitor *monitor, const CbCycle *cycle) {
  CbCodeStalls *code = cb_index_add(&monitor->counters.by_pc, &cycle->pc);
  if (code) code->clocks += cycle->stalls;

  const CbBlock *block = cb_blocks_live_at(&monitor->blocks, cycle->address);
  if (block) {
    cb_sites_at(&monitor->sites, block->site)->stall_clocks += cycle->stalls;
  } else if (cycle->address >= CB_SLOW_BASE + monitor->simulation->machine.slow_bytes) {
    monitor->counters.register_clocks += cycle->stalls;
  }
}

CbTotals cb_counters_totals(const CbMonitor *monitor) {
  const CbCounters *counters = &monitor->counters;
  CbTotals totals = {.frames = counters->frames};
  uint64_t busy = 0;
  for (int owner = CB_OWNER_IDLE + 1; owner < CB_OWNER_COUNT; owner++) {
    busy += totals.slots[owner] = counters->slots[owner];
    totals.stall_clocks += counters->lost_slots[owner] * CB_CLOCKS_PER_SLOT;
  }
  totals.slots[CB_OWNER_IDLE] = monitor->simulation->slots - busy;
  return totals;
}

void cb_counters_end_frame(CbMonitor *monitor) {
  CbCounters *counters = &monitor->counters;
  counters->frame_ended_at = monitor->simulation->slots;
  if (++counters->frames % counters->period_frames) return;
  counters->marks[++counters->periods] = cb_counters_totals(monitor);
  if (counters->periods < CB_MAX_PERIODS) return;
  counters->periods /= 2;
  counters->period_frames *= 2;
  for (uint32_t i = 1; i <= counters->periods; i++) counters->marks[i] = counters->marks[2 * i];
}
