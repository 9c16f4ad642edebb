// Follows a run for a waveform. It keeps the trace's events current, and looks for the moment that
// a window with no frames of its own should show.
#ifndef CHIPBUS_TRACE_SCOUT_H
#define CHIPBUS_TRACE_SCOUT_H

#include "chipbus/trace.h"

// How much goes on in one line.
typedef struct CbLineTally {
  CbTracePlace start;
  uint32_t owners;  // a bit for each CbOwner
  uint32_t stalls, used;
} CbLineTally;

typedef struct CbScout {
  CbTrace *trace;
  const CbSimulation *simulation;
  bool in_program;

  CbLineTally line, busiest;
  uint64_t busiest_score;  // 0 until a line counts
  const char *subject;     // the target's name, once it has occurred
  uint64_t subject_slot;
} CbScout;

// True if the window can be placed only once the run is over.
static inline bool cb_trace_needs_scouting(const CbTrace *trace) {
  return !trace->window.frames.given;
}

// Starts the scout, which hears the monitor through the result.
CbMonitorListener cb_scout_begin(CbScout *scout, CbTrace *trace, const CbSimulation *simulation);
CbHostListener cb_scout_host_listener(CbScout *scout);
void cb_scout_slot(CbScout *scout, const CbSlot *slot);
// Sets the trace's window once the run is over. False if the run never reached its lines.
bool cb_scout_place_window(CbScout *scout);

#endif
