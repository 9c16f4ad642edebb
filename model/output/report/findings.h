// Compares the findings of two runs of one program.
#ifndef CHIPBUS_REPORT_FINDINGS_H
#define CHIPBUS_REPORT_FINDINGS_H

#include <jansson.h>

// What makes findings the same from one run to the next, for the caller to free.
char *cb_finding_identity(const json_t *finding);
// A new list of the errors among `findings` that are not among `known`. Either may be NULL.
json_t *cb_new_errors(const json_t *findings, const json_t *known);
// A new list of the errors of a run that was cut short on purpose, without any for that.
json_t *cb_errors_so_far(const json_t *report);
// Adds to a run's report, before it is judged, those of the errors that it lacks.
void cb_add_errors(json_t *report, const json_t *errors);

#endif
