#include "output/report/junit.h"

#include <stdlib.h>
#include <string.h>

#include "core/alloc.h"
#include "core/json.h"
#include "core/number.h"
#include "core/text.h"
#include "monitor/policy.h"
#include "output/report/gates.h"
#include "output/report/print.h"
#include "output/report/verdict.h"

// ---- Gathering ----

json_t *cb_junit_add_suite(json_t *suites, const char *name) {
  json_t *suite = json_pack("{so s[]}", "name", cb_json_text(name), "cases");
  json_array_append_new(suites, suite);
  return suite;
}

json_t *cb_junit_add_case(json_t *suite, const char *name, CbOutcome outcome, const char *message,
                          const char *detail) {
  json_t *test = json_pack("{so si so so}", "name", cb_json_text(name), "outcome", outcome,
                           "message", cb_json_text(message), "detail", cb_json_text(detail));
  json_array_append_new(json_object_get(suite, "cases"), test);
  return test;
}

void cb_junit_set_time(json_t *test, double seconds) {
  json_object_set_new(test, "seconds", json_real(seconds));
}

static CbOutcome outcome_of(const json_t *test) {
  return (CbOutcome)cb_json_integer(test, "outcome");
}

static bool is_red(const json_t *test) {
  return outcome_of(test) == CB_OUTCOME_FAILURE || outcome_of(test) == CB_OUTCOME_ERROR;
}

// Whether any case is red. If none should be, those that are become passes with their output.
static bool reconcile(const json_t *suite, bool passed) {
  bool any_red = false;
  size_t index;
  json_t *test;
  json_array_foreach(json_object_get(suite, "cases"), index, test) {
    if (passed && is_red(test)) json_object_set_new(test, "outcome", json_integer(CB_OUTCOME_PASS));
    any_red |= is_red(test);
  }
  return any_red;
}

static void add_verdict(json_t *suite, const json_t *report) {
  char *reasons = cb_report_reasons(report);
  cb_junit_add_case(suite, "verdict", CB_OUTCOME_FAILURE, *reasons ? reasons : "failed", NULL);
  free(reasons);
}

void cb_junit_hold_to_verdict(json_t *suite, const json_t *report) {
  bool passed = cb_report_passed(report);
  if (!reconcile(suite, passed) && !passed) add_verdict(suite, report);
}

static CbOutcome outcome(bool passed) { return passed ? CB_OUTCOME_PASS : CB_OUTCOME_FAILURE; }

static void add_budget(json_t *suite, const json_t *budget) {
  char *name = cb_format("budget %s", cb_json_string(budget, "budget"));
  char *message = cb_json_has(budget, "value")
                      ? cb_format("the value is %.15g", cb_json_number(budget, "value"))
                      : cb_format("%s", cb_json_string(budget, "problem"));
  cb_junit_add_case(suite, name, outcome(json_is_true(json_object_get(budget, "met"))), message,
                    NULL);
  free(name);
  free(message);
}

void cb_junit_add_gates(json_t *suite, const json_t *report) {
  size_t index;
  json_t *budget;
  json_array_foreach(json_object_get(report, "budgets"), index, budget) add_budget(suite, budget);
  if (!cb_json_has(report, "baseline")) return;
  int64_t changed = cb_json_integer(report, "baseline.changed");
  const char *other = cb_baseline_other_version(report);
  char *message = cb_format("%s changed%s%s", cb_plural(changed, "figure").text,
                            other ? " since chipbus " : "", other ? other : "");
  char *detail = cb_print_to_string(cb_print_gates, report);
  cb_junit_add_case(suite, "baseline", outcome(changed == 0), message, changed ? detail : NULL);
  free(message);
  free(detail);
}

// Every kind has a case, found or not, so that a server can follow it from build to build.
static void add_kind(json_t *suite, const json_t *report, const char *kind) {
  json_t *found = json_array(), *finding;
  size_t index;
  json_array_foreach(json_object_get(report, "findings"), index, finding) {
    if (strcmp(cb_json_string(finding, "kind"), kind) == 0) json_array_append(found, finding);
  }
  if (json_array_size(found) > 0) {
    char *detail = cb_print_to_string(cb_print_all_findings, found);
    bool is_error = cb_finding_is_error(json_array_get(found, 0));
    cb_junit_add_case(suite, kind, outcome(!is_error), cb_json_string(found, "0.message"), detail);
    free(detail);
  } else if (json_is_true(json_object_get(report, "checks"))) {
    cb_junit_add_case(suite, kind, CB_OUTCOME_PASS, NULL, NULL);
  }
  json_decref(found);
}

// This is the case that ran the program, so it has the run's time.
static void add_return_code(json_t *suite, const json_t *report) {
  bool returned = cb_json_has(report, "program.return_code");
  int code = (int)cb_json_integer(report, "program.return_code");
  char *message = returned ? cb_format("the program returned %d", code)
                           : cb_format("the program never returned (ended: %s)",
                                       cb_json_string(report, "ended"));
  CbOutcome result = returned ? outcome(!cb_return_code_fails(report)) : CB_OUTCOME_SKIPPED;
  json_t *test = cb_junit_add_case(suite, "return code", result, message, code ? message : NULL);
  cb_junit_set_time(test, cb_report_seconds(report));
  free(message);
}

void cb_junit_add_run(json_t *suite, const json_t *report) {
  add_return_code(suite, report);
  for (size_t i = 0; cb_finding_kind(i); i++) add_kind(suite, report, cb_finding_kind(i)->name);
  cb_junit_add_gates(suite, report);
  json_object_set(suite, "output", cb_json_find(report, "program.output"));
  cb_junit_hold_to_verdict(suite, report);
}

// ---- Writing ----

static void put_attribute(FILE *stream, const char *name, const char *value) {
  fprintf(stream, " %s=\"", name);
  cb_put_xml(stream, value);
  fputc('"', stream);
}

static void put_time(FILE *stream, double seconds) { fprintf(stream, " time=\"%.3f\"", seconds); }

static void put_output(FILE *stream, const char *indent, const char *text) {
  if (!*text) return;
  fprintf(stream, "%s<system-out>", indent);
  cb_put_xml(stream, text);
  fputs("</system-out>\n", stream);
}

static void put_case(FILE *stream, const json_t *test, const char *suite_name) {
  static const char *const tags[CB_OUTCOME_COUNT] = {[CB_OUTCOME_FAILURE] = "failure",
                                                     [CB_OUTCOME_ERROR] = "error",
                                                     [CB_OUTCOME_SKIPPED] = "skipped"};
  CbOutcome result = outcome_of(test);
  const char *detail = cb_json_string(test, "detail"), *message = cb_json_string(test, "message");
  fputs("    <testcase", stream);
  put_attribute(stream, "classname", suite_name);
  put_attribute(stream, "name", cb_json_string(test, "name"));
  put_time(stream, cb_json_number(test, "seconds"));
  if (result == CB_OUTCOME_PASS && !*detail) {
    fputs("/>\n", stream);
    return;
  }
  fputs(">\n", stream);
  if (result == CB_OUTCOME_PASS) {
    put_output(stream, "      ", detail);
  } else {
    const char *tag = tags[result];
    fprintf(stream, "      <%s", tag);
    put_attribute(stream, "message", message);
    fputc('>', stream);
    cb_put_xml(stream, *detail ? detail : message);
    fprintf(stream, "</%s>\n", tag);
  }
  fputs("    </testcase>\n", stream);
}

// Ends the start tag of the element that holds suites `first` up to `end`.
static void put_counts(FILE *stream, const json_t *suites, size_t first, size_t end) {
  size_t tests = 0, counts[CB_OUTCOME_COUNT] = {0}, index;
  double seconds = 0;
  json_t *test;
  for (size_t i = first; i < end; i++) {
    json_array_foreach(json_object_get(json_array_get(suites, i), "cases"), index, test) {
      tests++;
      counts[outcome_of(test)]++;
      seconds += cb_json_number(test, "seconds");
    }
  }
  fprintf(stream, " tests=\"%zu\" failures=\"%zu\" errors=\"%zu\" skipped=\"%zu\"", tests,
          counts[CB_OUTCOME_FAILURE], counts[CB_OUTCOME_ERROR], counts[CB_OUTCOME_SKIPPED]);
  put_time(stream, seconds);
  fputs(">\n", stream);
}

static void hold_all_to_verdict(json_t *suites, const json_t *report) {
  bool passed = cb_report_passed(report), any_red = false;
  for (size_t i = 0; i < json_array_size(suites); i++) {
    any_red |= reconcile(json_array_get(suites, i), passed);
  }
  if (!passed && !any_red) add_verdict(cb_junit_add_suite(suites, "chipbus"), report);
}

void cb_junit_write(FILE *stream, json_t *suites, const json_t *report) {
  hold_all_to_verdict(suites, report);
  fputs("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<testsuites name=\"chipbus\"", stream);
  put_counts(stream, suites, 0, json_array_size(suites));
  size_t suite_index, index;
  json_t *suite, *test;
  json_array_foreach(suites, suite_index, suite) {
    const char *name = cb_json_string(suite, "name");
    fputs("  <testsuite", stream);
    put_attribute(stream, "name", name);
    put_counts(stream, suites, suite_index, suite_index + 1);
    json_array_foreach(json_object_get(suite, "cases"), index, test) put_case(stream, test, name);
    put_output(stream, "    ", cb_json_string(suite, "output"));
    fputs("  </testsuite>\n", stream);
  }
  fputs("</testsuites>\n", stream);
}

bool cb_write_run_junit(FILE *stream, const json_t *report, CbError *error) {
  (void)error;
  json_t *suites = json_array();
  char *name = cb_format("%s on %s", cb_json_string(report, "program.name"),
                         cb_json_string(report, "machine.name"));
  cb_junit_add_run(cb_junit_add_suite(suites, name), report);
  cb_junit_write(stream, suites, report);
  free(name);
  json_decref(suites);
  return true;
}
