// Builds a sweep's report out of the reports of its runs.
#include <string.h>

#include "commands/sweep/sweep.h"
#include "core/alloc.h"
#include "core/json.h"
#include "core/number.h"
#include "core/text.h"
#include "output/report/verdict.h"

// Most of a report's bulk, and of no use in a matrix.
static const char *const left_out[] = {"timeline", "memory", "frame_map", "dma_buffers"};

static json_t *trimmed(json_t *report) {
  json_t *copy = json_copy(report), *stalls = json_copy(json_object_get(report, "stalls"));
  for (size_t i = 0; i < CB_COUNT_OF(left_out); i++) json_object_del(copy, left_out[i]);
  json_object_del(stalls, "by_frame");
  json_object_del(stalls, "by_allocation");
  json_object_set_new(copy, "stalls", stalls);
  return copy;
}

// The worst thing about a run, in a word or two.
static const char *summarise(const json_t *report) {
  bool has_error = cb_json_integer(report, "errors") > 0;
  if (!has_error && !cb_report_passed(report)) return cb_json_string(report, "reasons.0");
  return cb_json_has(report, "findings.0") ? cb_json_string(report, "findings.0.kind") : "ok";
}

json_t *cb_sweep_entry(const char *program, const char *machine, json_t *report,
                       const char *error) {
  double clocks = cb_json_number(report, "cpu.clocks");
  json_t *share =
      clocks > 0 ? json_real(cb_json_number(report, "cpu.stall_clocks") / clocks) : json_null();
  return json_pack("{so so ss ss so so so? s[] si}",  //
                   "program", cb_json_text(program),  //
                   "machine", cb_json_text(machine),  //
                   "verdict",
                   error                      ? "error"
                   : cb_report_passed(report) ? "pass"
                                              : "fail",               //
                   "summary", error ? "not run" : summarise(report),  //
                   "stall_share", share,                              //
                   "error", cb_json_text(error),                      //
                   "report", report ? trimmed(report) : NULL,         //
                   "trials", "trials_omitted", 0);
}

void cb_sweep_count_trials(json_t *entry) {
  size_t index;
  json_t *trial;
  json_array_foreach(json_object_get(entry, "trials"), index, trial) {
    if (cb_report_passed(trial) || !cb_report_passed(entry)) continue;
    json_object_set_new(entry, "verdict", json_string("fail"));
    json_object_set_new(entry, "summary",
                        cb_json_has(trial, "fail_alloc")
                            ? json_string("unchecked allocation")
                            : cb_json_format("%s with %s", cb_json_string(trial, "summary"),
                                             cb_json_string(trial, "conditions")));
  }
}

json_t *cb_sweep_find(const json_t *runs, const char *program, const char *machine) {
  size_t index;
  json_t *entry;
  json_array_foreach(runs, index, entry) {
    if (strcmp(cb_json_string(entry, "program"), program) == 0 &&
        strcmp(cb_json_string(entry, "machine"), machine) == 0) {
      return entry;
    }
  }
  return NULL;
}

// The values of a key among the runs, once each, in order.
static json_t *distinct(const json_t *runs, const char *key) {
  json_t *names = json_array(), *seen = json_object(), *entry;
  size_t index;
  json_array_foreach(runs, index, entry) {
    const char *name = cb_json_string(entry, key);
    if (!json_object_get(seen, name)) json_array_append_new(names, json_string(name));
    json_object_set_new(seen, name, json_true());
  }
  json_decref(seen);
  return names;
}

json_t *cb_sweep_report(json_t *runs) {
  json_t *report = cb_report_create(), *entry;
  size_t index, failed = 0;
  json_array_foreach(runs, index, entry) failed += !cb_report_passed(entry);
  if (failed) {
    cb_report_fail(report, "%zu of %s", failed,
                   cb_plural((int64_t)json_array_size(runs), "run").text);
  }
  json_object_set_new(report, "jobs_missing", json_integer(0));
  json_object_set_new(report, "programs", distinct(runs, "program"));
  json_object_set_new(report, "machines", distinct(runs, "machine"));
  json_object_set_new(report, "runs", runs);
  return report;
}
