// Follows a run for a waveform. It finds the moment that a window with no frames should show.
#ifndef CHIPBUS_TRACE_SCOUT_H
#define CHIPBUS_TRACE_SCOUT_H

#include "output/trace/trace.h"

// How much goes on in one line.
typedef struct CbLineTally {
  CbTracePlace start;
  uint32_t owners;  // a bit for each CbOwner
  uint32_t stalls, used;
} CbLineTally;

// Start with the first two set and the rest zeroed.
typedef struct CbScout {
  CbTrace *trace;
  const CbSimulation *simulation;

  CbLineTally line, busiest;
  uint64_t busiest_score;  // 0 until a line counts
} CbScout;

// True if the window can be placed only once the run is over.
static inline bool cb_trace_needs_scouting(const CbTrace *trace) {
  return !trace->window.frames.given;
}

CbHostListener cb_scout_host_listener(CbScout *scout);
void cb_scout_slot(CbScout *scout, const CbSlot *slot);
// Sets the trace's window once the run is over. False if the run never reached its lines.
bool cb_scout_place_window(CbScout *scout, const json_t *report);

#endif
