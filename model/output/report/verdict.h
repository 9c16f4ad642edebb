// The head that every report shares, whether of a run, a bench or a sweep: `format`, `version`,
// `verdict`, and the `reasons` for a failure. The exit status and every output take the verdict
// from there, so cb_report_fail() is all that a new reason needs.
#ifndef CHIPBUS_REPORT_VERDICT_H
#define CHIPBUS_REPORT_VERDICT_H

#include <jansson.h>

#include "core/terminal.h"

CB_BEGIN_API

enum { CB_REPORT_FORMAT = 1, CB_MAX_MEASUREMENTS = 4096 };

// A report that passes so far.
json_t *cb_report_create(void);
// Fails it, with a reason of a few words: "2 errors".
void cb_report_fail(json_t *report, const char *format, ...) __attribute__((format(printf, 2, 3)));
bool cb_report_passed(const json_t *report);
// Its reasons in one line, for the caller to free.
char *cb_report_reasons(const json_t *report);
// The simulated time that a run took.
double cb_report_seconds(const json_t *report);
// True if a run's program returned something other than 0, and that was not allowed.
bool cb_return_code_fails(const json_t *report);
bool cb_finding_is_error(const json_t *finding);
// "PASS", or "FAIL: " and the reasons, without a newline.
void cb_print_verdict(const CbTerminal *terminal, const json_t *report);

CB_END_API

#endif
