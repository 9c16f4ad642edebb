// A run on one system may take several simulations: rehearsals, the real one, and a replay. Users
// see only the real one.
#ifndef CHIPBUS_RUN_PASSES_H
#define CHIPBUS_RUN_PASSES_H

#include "commands/run/state.h"

// cb_run_attempt(), after any rehearsals that the heap's guards need.
json_t *cb_run_rehearsed(CbRun *run, CbError *error);
// Records the waveform's window, if `run` has only scouted for it. `report` may be NULL.
void cb_run_replay_window(CbRun *run, const json_t *report);
// Does both, and destroys `run`.
json_t *cb_run_through(CbRun *run, CbError *error);

#endif
