#include "report/verdict.h"

#include <stdlib.h>
#include <string.h>

#include "core/alloc.h"
#include "core/json.h"
#include "core/text.h"

json_t *cb_report_create(void) {
  return json_pack("{si ss s[]}", "format", CB_REPORT_FORMAT, "verdict", "pass", "reasons");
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

bool cb_report_is_premature(const json_t *report) {
  return json_is_false(cb_json_find(report, "program.started")) &&
         strcmp(cb_json_string(report, "ended"), "frames") == 0;
}

bool cb_finding_is_error(const json_t *finding) {
  return strcmp(cb_json_string(finding, "severity"), "error") == 0;
}

CbExitStatus cb_report_status(const json_t *report) {
  return cb_report_passed(report) ? CB_EXIT_PASS : CB_EXIT_FAIL;
}

void cb_print_verdict(const CbTerminal *terminal, const json_t *report) {
  bool passed = cb_report_passed(report);
  cb_print(terminal, passed ? CB_STYLE_GOOD : CB_STYLE_BAD, "%s", passed ? "PASS" : "FAIL");
  size_t index;
  json_t *reason;
  json_array_foreach(json_object_get(report, "reasons"), index, reason) {
    cb_print(terminal, CB_STYLE_PLAIN, "%s%s", index ? ", " : ": ", cb_json_string(reason, ""));
  }
}
