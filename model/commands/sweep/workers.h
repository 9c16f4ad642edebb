// Does many `chipbus run`s at once. Each has a process of its own, because a process holds one
// SystemC kernel, and so that a user's card that crashes takes only its own run with it. Runs that
// differ only in the allocation that fails share the simulation up to it; see process.h.
#ifndef CHIPBUS_SWEEP_WORKERS_H
#define CHIPBUS_SWEEP_WORKERS_H

#include "commands/sweep/work.h"

CB_BEGIN_API

// At most `workers` processes simulate at once, and at most as many more are parked. It fails only
// if no process can be started.
bool cb_do_work(const CbWork *work, CbError *error);

CB_END_API

#endif
