// The command line, as functions. docs/reference/command-line.md is its manual. These run the
// simulator, so they need the library chipbus::testbench.
#ifndef CHIPBUS_CLI_H
#define CHIPBUS_CLI_H

#include <jansson.h>
#include <stdio.h>

#include "chipbus/simulation.h"

CB_BEGIN_API

typedef enum CbExitStatus {
  CB_EXIT_PASS,
  CB_EXIT_FAIL,   // an error finding, a return code other than 0, a missed gate or the time limit
  CB_EXIT_ERROR,  // bad usage, bad input or a file that cannot be written
} CbExitStatus;

// The whole program: returns its exit status.
int cb_cli_main(int argc, char **argv);

// `chipbus run` for a caller in the same process.
typedef struct CbInvocation {
  // Given; any may be NULL.
  FILE *console;   // for the program's output
  FILE *text;      // for the report as people read it
  FILE *progress;  // a terminal
  CbObserver observer;
  const struct CbCards *cards;  // fitted after those of --card
  // Returned.
  json_t *report;  // see docs/reference/report.md; json_decref() it; NULL if none ran
  CbError error;   // with CB_EXIT_ERROR
} CbInvocation;

// `words` are those that would follow "chipbus run".
CbExitStatus cb_cli_run(size_t count, const char *const *words, CbInvocation *invocation);

CB_END_API

#endif
