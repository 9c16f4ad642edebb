// Times commands. They take turns, so that a busy spell on the host hits all alike, and each keeps
// its best time, since noise only ever adds.
#ifndef CHIPBUS_BENCHMARK_JOB_H
#define CHIPBUS_BENCHMARK_JOB_H

#include <stddef.h>

#include "chipbus/cli.h"

// Commands are for the shell, and run in the build folder.
#define CB_RUN "exec ./chipbus run "
#define CB_PROGRAM(name) "sw/tests/scale/scale_" name ".elf"

typedef struct CbJob {
  char *command;  // from cb_format(); freed once it is measured
  CbExitStatus expected;
  // Results.
  double cpu_seconds, wall_seconds;
  double peak_megabytes;  // resident
  long output_bytes;
} CbJob;

// Skips jobs with no command. Ends the process if one does not end as expected.
void cb_measure_jobs(CbJob *jobs, size_t count, unsigned rounds);

#endif
