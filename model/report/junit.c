#include "report/junit.h"

#include <stdlib.h>
#include <string.h>

#include "core/alloc.h"
#include "core/json.h"
#include "core/number.h"
#include "core/text.h"
#include "monitor/policy.h"
#include "report/gates.h"
#include "report/print.h"
#include "report/verdict.h"

// ---- Gathering ----

json_t *cb_junit_add_suite(json_t *suites, const char *name) {
  json_t *suite = json_pack("{so s[]}", "name", cb_json_text(name), "cases");
  json_array_append_new(suites, suite);
  return suite;
}

void cb_junit_add_case(json_t *suite, const char *name, CbOutcome outcome, const char *message,
                       const char *detail) {
  json_array_append_new(
      json_object_get(suite, "cases"),
      json_pack("{so si so so}", "name", cb_json_text(name), "outcome", outcome, "message",
                cb_json_text(message), "detail", cb_json_text(detail)));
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

// A case for each budget, and one for the baseline.
static void add_gates(json_t *suite, const json_t *report) {
  size_t index;
  json_t *budget;
  json_array_foreach(json_object_get(report, "budgets"), index, budget) add_budget(suite, budget);
  if (!cb_json_has(report, "baseline")) return;
  int64_t changed = cb_json_integer(report, "baseline.changed");
  char *message = cb_format("%s changed", cb_plural(changed, "figure").text);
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

void cb_junit_add_run(json_t *suite, const json_t *report) {
  int code = (int)cb_json_integer(report, "program.return_code");
  char *message = cb_format("the program returned %d", code);
  cb_junit_add_case(suite, "return code", outcome(code == 0), message, NULL);
  free(message);
  for (size_t i = 0; cb_finding_kind(i); i++) add_kind(suite, report, cb_finding_kind(i)->name);
  add_gates(suite, report);
  json_object_set(suite, "output", cb_json_find(report, "program.output"));
}

// ---- Writing ----

static void put_attribute(FILE *stream, const char *name, const char *value) {
  fprintf(stream, " %s=\"", name);
  cb_put_xml(stream, value);
  fputc('"', stream);
}

static void put_output(FILE *stream, const char *indent, const char *text) {
  if (!*text) return;
  fprintf(stream, "%s<system-out>", indent);
  cb_put_xml(stream, text);
  fputs("</system-out>\n", stream);
}

static void put_case(FILE *stream, const json_t *test, const char *suite_name) {
  CbOutcome result = (CbOutcome)cb_json_integer(test, "outcome");
  const char *detail = cb_json_string(test, "detail"), *message = cb_json_string(test, "message");
  fputs("    <testcase", stream);
  put_attribute(stream, "classname", suite_name);
  put_attribute(stream, "name", cb_json_string(test, "name"));
  if (result == CB_OUTCOME_PASS && !*detail) {
    fputs("/>\n", stream);
    return;
  }
  fputs(">\n", stream);
  if (result == CB_OUTCOME_PASS) {
    put_output(stream, "      ", detail);
  } else {
    const char *tag = result == CB_OUTCOME_FAILURE ? "failure" : "error";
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
  size_t tests = 0, counts[CB_OUTCOME_ERROR + 1] = {0}, index;
  json_t *test;
  for (size_t i = first; i < end; i++) {
    json_array_foreach(json_object_get(json_array_get(suites, i), "cases"), index, test) {
      tests++;
      counts[cb_json_integer(test, "outcome")]++;
    }
  }
  fprintf(stream, " tests=\"%zu\" failures=\"%zu\" errors=\"%zu\">\n", tests,
          counts[CB_OUTCOME_FAILURE], counts[CB_OUTCOME_ERROR]);
}

void cb_junit_write(FILE *stream, const json_t *suites) {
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
  cb_junit_write(stream, suites);
  free(name);
  json_decref(suites);
  return true;
}
