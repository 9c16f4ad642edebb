#include "output/report/verdict.h"

#include <stdlib.h>
#include <string.h>

#include "core/alloc.h"
#include "core/json.h"
#include "core/text.h"

json_t *cb_report_create(void) {
  return json_pack("{si ss ss s[]}", "format", CB_REPORT_FORMAT, "version", CHIPBUS_VERSION,
                   "verdict", "pass", "reasons");
}

void cb_report_fail(json_t *report, const char *format, ...) {
  va_list arguments;
  va_start(arguments, format);
  char *reason = cb_vformat(format, arguments);
  va_end(arguments);
  json_object_set_new(report, "verdict", json_string("fail"));
  json_array_append_new(json_object_get(report, "reasons"), cb_json_text(reason));
  free(reason);
}

bool cb_report_passed(const json_t *report) {
  return strcmp(cb_json_string(report, "verdict"), "pass") == 0;
}

char *cb_report_reasons(const json_t *report) {
  char *text = cb_format("%s", cb_json_string(report, "reasons.0"));
  const json_t *reasons = json_object_get(report, "reasons");
  for (size_t i = 1; i < json_array_size(reasons); i++) {
    char *longer = cb_format("%s, %s", text, cb_json_string(json_array_get(reasons, i), ""));
    free(text);
    text = longer;
  }
  return text;
}

double cb_report_seconds(const json_t *report) {
  double rate = cb_json_number(report, "machine.clock_hz");
  return rate > 0 ? cb_json_number(report, "cpu.clocks") / rate : 0;
}

bool cb_return_code_fails(const json_t *report) {
  return cb_json_integer(report, "program.return_code") != 0 &&
         !json_is_true(cb_json_find(report, "program.return_code_allowed"));
}

bool cb_finding_is_error(const json_t *finding) {
  return strcmp(cb_json_string(finding, "severity"), "error") == 0;
}

void cb_print_verdict(const CbTerminal *terminal, const json_t *report) {
  bool passed = cb_report_passed(report);
  cb_print(terminal, passed ? CB_STYLE_GOOD : CB_STYLE_BAD, "%s", passed ? "PASS" : "FAIL");
  char *reasons = cb_report_reasons(report);
  if (*reasons) cb_print(terminal, CB_STYLE_PLAIN, ": %s", reasons);
  free(reasons);
}
