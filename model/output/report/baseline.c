// Compares a report with a saved one. Only what the saved one holds is compared, so a figure that
// should not be held can be deleted from it.
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "core/alloc.h"
#include "core/json.h"
#include "core/number.h"
#include "core/text.h"
#include "output/report/gates.h"
#include "output/report/verdict.h"

enum { MAX_LISTED_CHANGES = 100 };

typedef struct Comparison {
  double tolerance;  // as a fraction
  json_int_t compared, changed;
  json_t *changes;
} Comparison;

static bool is_close(const json_t *saved, const json_t *now, double tolerance) {
  if (!json_is_number(saved) || !json_is_number(now)) return json_equal(saved, now);
  const double rounding = 1e-10;  // a saved fraction has lost its last digits
  double was = json_number_value(saved), is = json_number_value(now);
  bool whole = json_is_integer(saved) && json_is_integer(now);
  return fabs(is - was) <= fabs(was) * (tolerance + (whole && tolerance == 0 ? 0 : rounding));
}

static void compare(Comparison *comparison, const char *path, json_t *saved, json_t *now);

static void compare_member(Comparison *comparison, const char *parent, const char *key,
                           json_t *saved, json_t *now) {
  char *path = cb_format("%s%s%s", parent, *parent ? "." : "", key);
  compare(comparison, path, saved, now);
  free(path);
}

// Entries are matched by name where they have one, so their order does not matter.
static void compare_lists(Comparison *comparison, const char *path, json_t *saved, json_t *now) {
  size_t index;
  json_t *entry;
  json_array_foreach(saved, index, entry) {
    const char *name = cb_json_entry_name(entry);
    if (name && cb_json_find(saved, name) == entry) {
      compare_member(comparison, path, name, entry, cb_json_find(now, name));
    } else {
      char *key = cb_format("%zu", index);
      compare_member(comparison, path, key, entry, json_array_get(now, index));
      free(key);
    }
  }
}

static void compare(Comparison *comparison, const char *path, json_t *saved, json_t *now) {
  if (json_is_object(saved)) {
    const char *key;
    json_t *value;
    json_object_foreach(saved, key, value) {
      compare_member(comparison, path, key, value, json_object_get(now, key));
    }
  } else if (json_is_array(saved)) {
    compare_lists(comparison, path, saved, now);
  } else if (saved) {
    comparison->compared++;
    if (is_close(saved, now, comparison->tolerance)) return;
    if (++comparison->changed > MAX_LISTED_CHANGES) return;
    json_array_append_new(comparison->changes, json_pack("{so sO sO?}", "path", cb_json_text(path),
                                                         "baseline", saved, "value", now));
  }
}

static Comparison compare_scope(const CbGates *gates, const json_t *report) {
  Comparison comparison = {.tolerance = gates->tolerance / 100, .changes = json_array()};
  for (const char *const *path = gates->scope; *path; path++) {
    compare(&comparison, *path, cb_json_find(gates->baseline, *path), cb_json_find(report, *path));
  }
  return comparison;
}

static bool read_tolerance(CbGates *gates, CbError *error) {
  const char *text = gates->tolerance_text;
  if (!text) return true;
  if (!gates->baseline_path) return cb_fail(error, "--tolerance needs --baseline");
  size_t length = strlen(text);
  char *number = cb_format("%.*s", (int)length - (length && text[length - 1] == '%'), text);
  bool ok = cb_parse_real(number, &gates->tolerance) && gates->tolerance >= 0;
  free(number);
  return ok || cb_fail(error, "--tolerance: expected a percentage such as 2.5%%, not '%s'", text);
}

bool cb_gates_read(CbGates *gates, CbError *error) {
  if (!read_tolerance(gates, error)) return false;
  if (!gates->baseline_path) return true;
  gates->baseline = cb_json_read(gates->baseline_path, error);
  if (!gates->baseline) return false;
  if (cb_json_has(gates->baseline, "format") &&
      cb_json_number(gates->baseline, "format") != CB_REPORT_FORMAT) {
    return cb_fail(error, "%s: not a report in format %d", gates->baseline_path, CB_REPORT_FORMAT);
  }
  return true;
}

bool cb_gates_set_scope(CbGates *gates, const char *const *scope, CbError *error) {
  gates->scope = scope;
  if (!gates->baseline) return true;
  Comparison with_itself = compare_scope(gates, gates->baseline);
  json_decref(with_itself.changes);
  return with_itself.compared > 0 ||
         cb_fail(error, "%s: nothing to compare; a baseline is a --json report of the same command",
                 gates->baseline_path);
}

bool cb_gates_open(CbGates *gates, const char *const *scope, CbError *error) {
  return cb_gates_read(gates, error) && cb_gates_set_scope(gates, scope, error);
}

// The release that saved a baseline, or NULL for one that was written by hand.
static const char *version_of(const json_t *saved) {
  if (*cb_json_string(saved, "version")) return cb_json_string(saved, "version");
  return cb_json_has(saved, "format") ? "0.1.0" : NULL;  // the only one that did not say
}

void cb_check_baseline(const CbGates *gates, json_t *report) {
  if (!gates->baseline) {
    json_object_set_new(report, "baseline", json_null());
    return;
  }
  Comparison comparison = compare_scope(gates, report);
  const char *version = version_of(gates->baseline);
  json_t *result = json_pack("{so ss? sf sI sI so}",                                //
                             "file", cb_json_text(basename(gates->baseline_path)),  //
                             "version", version,                                    //
                             "tolerance", gates->tolerance,                         //
                             "compared", comparison.compared,                       //
                             "changed", comparison.changed,                         //
                             "changes", comparison.changes);
  json_object_set_new(report, "baseline", result);
  if (!comparison.changed) return;
  const char *other = cb_baseline_other_version(report);
  cb_report_fail(report, "%s off the baseline%s%s", cb_plural(comparison.changed, "figure").text,
                 other ? " from chipbus " : "", other ? other : "");
}

const char *cb_baseline_other_version(const json_t *report) {
  const char *saved = cb_json_string(report, "baseline.version");
  return *saved && strcmp(saved, cb_json_string(report, "version")) != 0 ? saved : NULL;
}
