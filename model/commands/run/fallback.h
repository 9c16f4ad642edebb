// Runs a program on the built-in ROM, and again on AROS if that could not finish it.
#ifndef CHIPBUS_RUN_FALLBACK_H
#define CHIPBUS_RUN_FALLBACK_H

#include "commands/run/run.h"

// As cb_run(). The report's program.os_note says what happened.
json_t *cb_run_with_fallback(const CbRunOptions *options, const CbProgram *program, CbError *error);

#endif
