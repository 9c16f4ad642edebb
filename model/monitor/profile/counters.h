// Counts slots by owner, and the CPU's stalls by owner, code, allocation and time.
#ifndef CHIPBUS_MONITOR_PROFILE_COUNTERS_H
#define CHIPBUS_MONITOR_PROFILE_COUNTERS_H

#include "core/index.h"
#include "monitor/facts/sites.h"

enum { CB_MAX_PERIODS = 256, CB_RECENT_STALLS = 512 };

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
  uint64_t lost_slots[CB_OWNER_COUNT];     // that the CPU wanted
  CbIndex by_pc;                           // of CbCodeStalls
  CbCodeStalls *recent[CB_RECENT_STALLS];  // some of those, by the low bits of the pc; or NULL
  uint64_t by_site[CB_MAX_SITES];          // clocks lost waiting for its blocks
  uint64_t register_clocks;                // stalls in reaching the custom registers
  uint64_t lent_clocks;                    // stalls in waiting for a card to give the bus back
  uint32_t last_loan;                      // of those, before the present cycle
  uint32_t frames;
  uint64_t began_at, frame_ended_at;  // in slots
  // The totals at the start of the run, and at the end of each period.
  CbTotals marks[CB_MAX_PERIODS + 1];
  uint32_t periods, period_frames;
} CbCounters;

void cb_counters_init(CbCounters *counters, const CbFacts *facts);
void cb_counters_free(CbCounters *counters);

static inline void cb_counters_add_slot(CbCounters *counters, const CbSlot *slot) {
  counters->slots[slot->owner]++;
  if (slot->flags & CB_SLOT_CPU_WAITS) counters->lost_slots[slot->owner]++;
}

static inline void cb_counters_add_loan(CbCounters *counters, uint32_t clocks) {
  counters->lent_clocks += counters->last_loan = clocks;
}

// For a cycle that was stalled.
void cb_counters_add_stall(CbCounters *counters, const CbFacts *facts, const CbCycle *cycle);
void cb_counters_end_frame(CbCounters *counters, const CbFacts *facts);
CbTotals cb_counters_totals(const CbCounters *counters, const CbFacts *facts);

#endif
