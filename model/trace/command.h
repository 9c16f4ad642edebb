// Waveforms on the command line: their options, and the line that says what was captured.
#ifndef CHIPBUS_TRACE_COMMAND_H
#define CHIPBUS_TRACE_COMMAND_H

#include "chipbus/trace.h"
#include "cli/outputs.h"
#include "core/terminal.h"

// A table for a CbTrace.
extern const CbOption cb_trace_options[];

// Refuses options that contradict each other or the run. `wanted` says that a file was named.
bool cb_trace_check_options(const CbTrace *trace, bool wanted, const CbRunOptions *run,
                            CbError *error);
// After the run: fails, with the reason, unless the files hold a waveform.
bool cb_trace_check_result(const CbTrace *trace, const json_t *report, CbError *error);
// Either path may be NULL.
void cb_trace_print(const CbTerminal *terminal, const CbTrace *trace, const char *vcd_path,
                    const char *fst_path);

#endif
