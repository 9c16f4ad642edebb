// Turns allocator calls and findings into a trace's signals.
#ifndef CHIPBUS_TRACE_EVENTS_H
#define CHIPBUS_TRACE_EVENTS_H

#include "output/trace/trace.h"

// Clears the signals. They follow the monitor that is given the result.
CbMonitorListener cb_trace_listen(CbTrace *trace, const CbSimulation *simulation);

// Of a finding in a report: the slots begun when it happened, its own included.
uint64_t cb_finding_slots(const CbTrace *trace, const json_t *finding, const json_t *report);

#endif
