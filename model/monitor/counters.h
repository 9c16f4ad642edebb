// Counts slots by owner, and the CPU's stalls by owner, code, allocation and time.
#ifndef CHIPBUS_MONITOR_COUNTERS_H
#define CHIPBUS_MONITOR_COUNTERS_H

#include "monitor/index.h"
#include "monitor/monitor.h"

enum { CB_MAX_PERIODS = 256 };

// Running totals. Idle slots are not reported, so they are worked out from the time.
typedef struct CbTotals {
  uint64_t slots[CB_OWNER_COUNT];
  uint64_t stall_clocks;
  uint32_t frames;
} CbTotals;

typedef struct CbCodeStalls {
  uint32_t pc;
  uint64_t clocks;
} CbCodeStalls;

typedef struct CbCounters {
  uint64_t slots[CB_OWNER_COUNT];
  uint64_t lost_slots[CB_OWNER_COUNT];  // that the CPU wanted
  CbIndex by_pc;                        // of CbCodeStalls
  uint64_t register_clocks;             // stalls in reaching the custom registers
  uint32_t frames;
  uint64_t frame_ended_at;  // in slots
  // The totals at the start of the run, and at the end of each period.
  CbTotals marks[CB_MAX_PERIODS + 1];
  uint32_t periods, period_frames;
} CbCounters;

void cb_counters_init(CbCounters *counters);
void cb_counters_free(CbCounters *counters);
// For a cycle that was stalled.
void cb_counters_add_stall(CbMonitor *monitor, const CbCycle *cycle);
void cb_counters_end_frame(CbMonitor *monitor);
CbTotals cb_counters_totals(const CbMonitor *monitor);

#endif
