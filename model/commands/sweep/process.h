// A worker's process, and how the sweep talks to it.
//
// A worker is given a series of runs that differ only in the allocation that fails. It begins the
// first, and forks just before the failure. The child finishes that run. The worker is parked until
// it is given a channel for the next run's answer, and then goes on to that run's allocation. If it
// does not fork, as for the last run, it answers itself, and that is its end.
#ifndef CHIPBUS_SWEEP_PROCESS_H
#define CHIPBUS_SWEEP_PROCESS_H

#include <sys/types.h>

#include "commands/sweep/work.h"

// An answer is a JSON object with `report`, `error` or both, and ends when its channel closes. One
// from a child begins with this byte, which is sent at once: it says that the worker is parked.
enum { CB_BRANCHED = ' ' };

// From `first` to before `end`.
typedef struct CbSeries {
  size_t first, end;
} CbSeries;

typedef struct CbProcess {
  pid_t id;
  int orders;  // a socket
} CbProcess;

// These give the channel of the next answer, or -1 and set errno.
int cb_process_start(CbProcess *process, const CbWork *work, CbSeries series);
int cb_process_resume(const CbProcess *process);
// Gives its status. Each of its channels must have been read to the end.
int cb_process_end(const CbProcess *process);

#endif
