// Says what a waveform holds, and how to open it, or why there is none.
#ifndef CHIPBUS_TRACE_OUTCOME_H
#define CHIPBUS_TRACE_OUTCOME_H

#include "core/terminal.h"
#include "output/trace/trace.h"

// After the run: fails, with the reason, unless the files hold a waveform.
bool cb_trace_check_result(const CbTrace *trace, const json_t *report, CbError *error);
// Either path may be NULL.
void cb_trace_print(const CbTerminal *terminal, const CbTrace *trace, const char *vcd_path,
                    const char *fst_path);

#endif
