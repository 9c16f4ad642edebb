// JUnit XML, for CI servers. Suites and cases are gathered in a JSON list and then written.
#ifndef CHIPBUS_REPORT_JUNIT_H
#define CHIPBUS_REPORT_JUNIT_H

#include <jansson.h>
#include <stdio.h>

#include "chipbus/error.h"

CB_BEGIN_API

typedef enum CbOutcome {
  CB_OUTCOME_PASS,
  CB_OUTCOME_FAILURE,
  CB_OUTCOME_ERROR,
  CB_OUTCOME_SKIPPED,
  CB_OUTCOME_COUNT,
} CbOutcome;

// `suites` is a JSON list, which owns the suite returned.
json_t *cb_junit_add_suite(json_t *suites, const char *name);
// `message` is one line; `detail`, which may be NULL, is the long form. The suite owns the case.
json_t *cb_junit_add_case(json_t *suite, const char *name, CbOutcome outcome, const char *message,
                          const char *detail);
// Simulated time, so that the file does not depend on the host. Without it, a case took none.
void cb_junit_set_time(json_t *test, double seconds);
// A case for each budget, and one for the baseline.
void cb_junit_add_gates(json_t *suite, const json_t *report);
// The cases of a run: its return code, each kind of finding, and its gates.
void cb_junit_add_run(json_t *suite, const json_t *report);
// Leaves the suite red if and only if the report failed. A failure that no case accounts for gets
// a case named "verdict", with the report's reasons.
void cb_junit_hold_to_verdict(json_t *suite, const json_t *report);
// Holds the suites as a whole to the report's verdict in the same way, and writes them.
void cb_junit_write(FILE *stream, json_t *suites, const json_t *report);

// The whole file for one run.
bool cb_write_run_junit(FILE *stream, const json_t *report, CbError *error);

CB_END_API

#endif
