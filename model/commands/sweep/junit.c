// A sweep as JUnit XML: a suite for each run, with a case for each of its trials as well.
#include "output/report/junit.h"

#include <stdlib.h>

#include "commands/sweep/sweep.h"
#include "commands/sweep/trials.h"
#include "core/alloc.h"
#include "core/json.h"
#include "output/report/print.h"
#include "output/report/verdict.h"

static char *name_of(const json_t *trial) {
  CbConditions conditions = cb_trial_conditions(trial);
  if (!conditions.fail_alloc) return cb_format("survives %s", cb_json_string(trial, "conditions"));
  char *rest = cb_conditions_text((CbConditions){0, conditions.sanitizers, conditions.seed});
  char *name = cb_format("survives failure of allocation %u%s%s", conditions.fail_alloc,
                         *rest ? " with " : "", rest);
  free(rest);
  return name;
}

static void print_failure(const CbTerminal *terminal, const json_t *trial) {
  if (cb_report_passed(trial)) return;
  cb_print_all_findings(terminal, json_object_get(trial, "findings"));
  if (cb_json_has(trial, "command")) {
    cb_print(terminal, CB_STYLE_PLAIN, "\nTo repeat it: %s\n", cb_json_string(trial, "command"));
  }
}

static void add_trial(json_t *suite, const json_t *trial) {
  const char *allocation = cb_json_string(trial, "allocation");
  char *name = name_of(trial), *detail = cb_print_to_string(print_failure, trial);
  char *message =
      cb_format("%s%s%s", allocation, *allocation ? ": " : "", cb_json_string(trial, "summary"));
  CbOutcome outcome = cb_report_passed(trial) ? CB_OUTCOME_PASS : CB_OUTCOME_FAILURE;
  if (cb_json_has(trial, "same_as")) {
    outcome = CB_OUTCOME_SKIPPED;
    free(message);
    message = cb_format("it goes wrong only as %s does", cb_json_string(trial, "same_as"));
  }
  cb_junit_set_time(cb_junit_add_case(suite, name, outcome, message, detail),
                    cb_json_number(trial, "seconds"));
  free(name);
  free(message);
  free(detail);
}

static void add_entry(json_t *suites, const json_t *entry) {
  char *name =
      cb_format("%s on %s", cb_json_string(entry, "program"), cb_json_string(entry, "machine"));
  json_t *suite = cb_junit_add_suite(suites, name), *trial;
  free(name);
  if (cb_json_has(entry, "report")) cb_junit_add_run(suite, json_object_get(entry, "report"));
  if (cb_json_has(entry, "error")) {
    cb_junit_add_case(suite, "starts", CB_OUTCOME_ERROR, cb_json_string(entry, "error"), NULL);
  }
  size_t index;
  json_array_foreach(json_object_get(entry, "trials"), index, trial) add_trial(suite, trial);
  cb_junit_hold_to_verdict(suite, entry);
}

bool cb_write_sweep_junit(FILE *stream, const json_t *report, CbError *error) {
  (void)error;
  json_t *suites = json_array(), *entry;
  size_t index;
  json_array_foreach(json_object_get(report, "runs"), index, entry) add_entry(suites, entry);
  if (cb_json_integer(report, "jobs_missing") > 0) {
    cb_junit_add_case(cb_junit_add_suite(suites, "sweep"), "all jobs report", CB_OUTCOME_ERROR,
                      "some jobs gave no report", NULL);
  }
  cb_junit_write(stream, suites, report);
  json_decref(suites);
  return true;
}
