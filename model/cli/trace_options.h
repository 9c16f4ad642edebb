// The options that choose a waveform's window, signals and size.
#ifndef CHIPBUS_CLI_TRACE_OPTIONS_H
#define CHIPBUS_CLI_TRACE_OPTIONS_H

#include "cli/options.h"
#include "commands/run/run.h"
#include "output/trace/trace.h"

// A table for a CbTrace.
extern const CbOption cb_trace_options[];

// Refuses options that contradict each other or the run. `wanted` says that a file was named.
bool cb_trace_check_options(const CbTrace *trace, bool wanted, const CbRunOptions *run,
                            CbError *error);

#endif
