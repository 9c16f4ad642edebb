// The options that set gates, for any subcommand.
#ifndef CHIPBUS_CLI_GATE_OPTIONS_H
#define CHIPBUS_CLI_GATE_OPTIONS_H

#include "cli/options.h"
#include "output/report/gates.h"

// Tables for a CbGates: --budget; and --baseline with --tolerance.
extern const CbOption cb_budget_options[];
extern const CbOption cb_baseline_options[];

#endif
