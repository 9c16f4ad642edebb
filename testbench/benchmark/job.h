// Times commands. They take turns, so that a busy spell on the host hits all alike, and each keeps
// its best time, since noise only ever adds.
#ifndef CHIPBUS_BENCHMARK_JOB_H
#define CHIPBUS_BENCHMARK_JOB_H

#include <stddef.h>

#include "chipbus/cli.h"

// The benchmark runs in the build folder, and so do its commands, which are for the shell.
#define CB_WORK "testbench/benchmark/work/"
#define CB_CACHE CB_WORK "cache"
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
// What $PEER says, for these files; or NULL if it is not set. The last two may be empty.
char *cb_peer_command(const char *rom, const char *extended, const char *disk, unsigned frames);

__attribute__((noreturn, format(printf, 1, 2))) void cb_give_up(const char *format, ...);

#endif
