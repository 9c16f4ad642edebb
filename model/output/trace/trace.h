// A waveform of part of a run: what is asked for, what the monitors add to it, and what came of it.
// waves/README.md is the manual.
//
// A window given by frames is recorded as the run goes. Any other is placed by what happens in the
// run, so cb_run() scouts for it and then repeats the run in silence as far as the window's end.
#ifndef CHIPBUS_TRACE_TRACE_H
#define CHIPBUS_TRACE_TRACE_H

#include <stdio.h>

#include "monitor/monitor.h"

CB_BEGIN_API

enum {
  CB_DEFAULT_TRACE_MARGIN = 2,  // lines
  CB_DEFAULT_TRACE_BYTES = 40 << 20,
  CB_MIN_TRACE_BYTES = 256 << 10,  // room for the names and first values of the whole hierarchy
  CB_TRACE_NAME_BYTES = 96,
};

// The value of a text signal that has nothing to say.
#define CB_TRACE_NO_NAME "-"

// Frames or lines, both ends included. Zeroed, it is all of them.
typedef struct CbTraceRange {
  bool given;
  uint32_t first, last;
} CbTraceRange;

// What a window is centred on.
typedef enum CbTraceFocus {
  CB_FOCUS_AUTO,     // the first error, or failing that the busiest line
  CB_FOCUS_FINDING,  // the first finding of any severity
  CB_FOCUS_KIND,     // the first finding of one kind
  CB_FOCUS_BUSIEST,  // the line with the most kinds of owner, and then the most stalls
  CB_FOCUS_CALL,     // the program's first allocator call
} CbTraceFocus;

typedef struct CbTraceTarget {
  CbTraceFocus focus;
  const char *kind;  // for CB_FOCUS_KIND
} CbTraceTarget;

// The slots that all three of these hold.
typedef struct CbTraceWindow {
  CbTraceRange frames, lines;
  uint64_t first_slot, end_slot;  // counted from power-on; an end of 0 is none
} CbTraceWindow;

typedef struct CbTracePlace {
  uint64_t slots;  // before it, since power-on
  uint32_t frame;
  uint16_t line;
} CbTracePlace;

// The monitors' latest events, kept in a form that the recorder samples like wires.
typedef struct CbTraceEvents {
  const CbSimulation *simulation;  // each `_slots` below is a reading of its `slots`
  uint64_t boot_slots;             // of a foreign system, which a report's clocks leave out

  char call[CB_TRACE_NAME_BYTES];  // the allocator call in progress
  bool in_call;
  uint32_t call_size, call_flags, call_address;
  const char *first_call;
  uint64_t first_call_slots;

  char finding[CB_TRACE_NAME_BYTES];  // its kind; those of one slot are joined by '+'
  bool is_error;
  uint32_t finding_address, finding_count;
  uint64_t finding_slots, next_finding_slots;
} CbTraceEvents;

typedef struct CbTraceResult {
  bool captured;  // the run reached the window
  bool cut;       // a file met its limit before the window's end
  CbTracePlace first, last;
  uint64_t vcd_bytes, fst_bytes;
  const char *subject;    // the finding or call at the centre, or NULL; may point into the report
  double replay_seconds;  // of wall-clock time, spent on repeating the run
  CbError error;          // empty unless a file could not be made
} CbTraceResult;

// Only a stream must be set. It serves one run.
typedef struct CbTrace {
  FILE *vcd, *fst;       // either or both; a failed write is left for the stream to remember
  bool all_signals;      // the inside of the board and the cards, besides the buses
  uint32_t limit_bytes;  // for each file; 0 for the default
  CbTraceWindow window;  // with `lines` alone, those of the frame in which they are busiest
  CbTraceTarget target;  // for a window with neither frames nor lines
  uint32_t margin;       // lines on each side of the target; 0 for the default

  // Kept by the run.
  const json_t *repeats;  // the report of the run being repeated, which ends with the window
  CbTraceEvents events;
  CbTraceResult result;
} CbTrace;

typedef enum CbTracePhase { CB_TRACE_WAITING, CB_TRACE_INSIDE, CB_TRACE_OVER } CbTracePhase;

// Where a slot stands. A window with both frames and lines waits between its parts.
CbTracePhase cb_trace_phase(const CbTraceWindow *window, const CbTracePlace *place);

// Brings the events up to date. The recorder calls it as each slot begins.
void cb_trace_begin_slot(CbTrace *trace);

static inline uint32_t cb_trace_limit(const CbTrace *trace) {
  return trace->limit_bytes ? trace->limit_bytes : (uint32_t)CB_DEFAULT_TRACE_BYTES;
}

CB_END_API

#endif
