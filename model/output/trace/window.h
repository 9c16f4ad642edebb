// Placing a waveform's window.
#ifndef CHIPBUS_TRACE_WINDOW_H
#define CHIPBUS_TRACE_WINDOW_H

#include "output/trace/trace.h"

bool cb_trace_range_holds(const CbTraceRange *range, uint32_t value);
// Makes the window `slots` slots from `first_slot`, with the trace's margin on each side.
void cb_trace_centre(CbTrace *trace, uint64_t first_slot, uint64_t slots);

#endif
