// The benches as JUnit XML: one suite, with a case for each bench and for each gate.
#include "output/report/junit.h"

#include <stdlib.h>

#include "commands/bench/print.h"
#include "core/alloc.h"
#include "core/json.h"
#include "output/report/print.h"

static void add_bench(json_t *suite, const char *name, const json_t *bench) {
  const json_t *failure = cb_json_find(bench, "failures.0");
  char *detail = cb_print_to_string(cb_print_all_findings, json_object_get(failure, "findings"));
  json_t *test = cb_junit_add_case(suite, name, failure ? CB_OUTCOME_FAILURE : CB_OUTCOME_PASS,
                                   cb_json_string(failure, "reason"), detail);
  cb_junit_set_time(test, cb_json_number(bench, "seconds"));
  free(detail);
}

bool cb_write_bench_junit(FILE *stream, const json_t *report, CbError *error) {
  (void)error;
  char *title = cb_format("benches on %s", cb_json_string(report, "machine.name"));
  json_t *suites = json_array(), *suite = cb_junit_add_suite(suites, title), *bench;
  const char *name;
  json_object_foreach(json_object_get(report, "benches"), name, bench) {
    add_bench(suite, name, bench);
  }
  cb_junit_add_gates(suite, report);
  cb_junit_write(stream, suites, report);
  json_decref(suites);
  free(title);
  return true;
}
