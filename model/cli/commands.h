// The subcommands. Each is a row in main.c.
#ifndef CHIPBUS_CLI_COMMANDS_H
#define CHIPBUS_CLI_COMMANDS_H

#include "cli/options.h"
#include "commands/sweep/work.h"

CB_BEGIN_API

extern const CbCommand cb_run_command;
extern const CbCommand cb_bench_command;
extern const CbCommand cb_sweep_command;
extern const CbCommand cb_card_command;
extern const CbCommand cb_kinds_command;

CbRunner cb_run_for_sweep;

CB_END_API

#endif
