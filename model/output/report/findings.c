#include "output/report/findings.h"

#include <stdlib.h>
#include <string.h>

#include "core/alloc.h"
#include "core/json.h"
#include "output/report/verdict.h"

char *cb_finding_identity(const json_t *finding) {
  return cb_format("%s\n%s\n%s\n%s", cb_json_string(finding, "kind"),
                   cb_json_string(finding, "channel"), cb_json_string(finding, "backtrace.0.text"),
                   cb_json_string(finding, "block.name"));
}

static bool has_error(const json_t *findings, const json_t *wanted) {
  char *identity = cb_finding_identity(wanted);
  bool found = false;
  for (size_t i = 0; i < json_array_size(findings) && !found; i++) {
    if (!cb_finding_is_error(json_array_get(findings, i))) continue;
    char *other = cb_finding_identity(json_array_get(findings, i));
    found = strcmp(identity, other) == 0;
    free(other);
  }
  free(identity);
  return found;
}

json_t *cb_new_errors(const json_t *findings, const json_t *known) {
  json_t *errors = json_array(), *finding;
  size_t index;
  json_array_foreach(findings, index, finding) {
    if (cb_finding_is_error(finding) && !has_error(known, finding)) {
      json_array_append(errors, finding);
    }
  }
  return errors;
}

json_t *cb_errors_so_far(const json_t *report) {
  json_t *errors = cb_new_errors(json_object_get(report, "findings"), NULL);
  for (size_t i = json_array_size(errors); i-- > 0;) {
    const char *kind = cb_json_string(json_array_get(errors, i), "kind");
    if (strcmp(kind, "nothing-checked") == 0) json_array_remove(errors, i);
  }
  return errors;
}

void cb_add_errors(json_t *report, const json_t *errors) {
  json_t *findings = json_object_get(report, "findings"), *added = cb_new_errors(errors, findings);
  size_t count = (size_t)cb_json_integer(report, "errors");
  for (size_t i = 0; i < json_array_size(added); i++) {
    json_array_insert(findings, count++, json_array_get(added, i));
  }
  json_object_set_new(report, "errors", json_integer((json_int_t)count));
  json_decref(added);
}
