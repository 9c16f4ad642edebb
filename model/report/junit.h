// JUnit XML, for CI servers. Suites and cases are gathered in a JSON list and then written.
#ifndef CHIPBUS_REPORT_JUNIT_H
#define CHIPBUS_REPORT_JUNIT_H

#include <jansson.h>
#include <stdio.h>

#include "chipbus/error.h"

CB_BEGIN_API

typedef enum CbOutcome { CB_OUTCOME_PASS, CB_OUTCOME_FAILURE, CB_OUTCOME_ERROR } CbOutcome;

// `suites` is a JSON list, which owns the suite returned.
json_t *cb_junit_add_suite(json_t *suites, const char *name);
// `message` is one line; `detail`, which may be NULL, is the long form.
void cb_junit_add_case(json_t *suite, const char *name, CbOutcome outcome, const char *message,
                       const char *detail);
// The cases of a run: its return code, each kind of finding, and its gates.
void cb_junit_add_run(json_t *suite, const json_t *report);
void cb_junit_write(FILE *stream, const json_t *suites);

// The whole file for one run.
bool cb_write_run_junit(FILE *stream, const json_t *report, CbError *error);

CB_END_API

#endif
