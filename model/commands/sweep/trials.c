#include "commands/sweep/trials.h"

#include <stdlib.h>
#include <string.h>

#include "core/alloc.h"
#include "core/json.h"
#include "core/text.h"
#include "output/report/findings.h"
#include "output/report/verdict.h"

char *cb_conditions_text(CbConditions conditions) {
  char *text;
  size_t size;
  FILE *stream = cb_allocated(open_memstream(&text, &size));
  if (conditions.sanitizers & CB_GUARD_HEAP) fputs(" --guard-heap", stream);
  if (conditions.sanitizers & CB_DIRTY_RAM) fprintf(stream, " --dirty-ram %u", conditions.seed);
  if (conditions.fail_alloc) fprintf(stream, " --fail-alloc %u", conditions.fail_alloc);
  fclose(stream);
  if (size > 0) memmove(text, text + 1, size);
  return text;
}

CbConditions cb_trial_conditions(const json_t *trial) {
  return (CbConditions){
      .fail_alloc = (uint32_t)cb_json_integer(trial, "fail_alloc"),
      .sanitizers = (json_is_true(json_object_get(trial, "guard_heap")) ? CB_GUARD_HEAP : 0) |
                    (cb_json_has(trial, "dirty_ram") ? CB_DIRTY_RAM : 0),
      .seed = (uint32_t)cb_json_integer(trial, "dirty_ram")};
}

// Every set of conditions comes after those that are part of it.
static uint64_t rank(CbConditions conditions) {
  return (uint64_t)conditions.fail_alloc * (CB_ALL_SANITIZERS + 1) + conditions.sanitizers;
}

static bool is_part_of(CbConditions part, CbConditions whole) {
  return (!part.fail_alloc || part.fail_alloc == whole.fail_alloc) &&
         !(part.sanitizers & ~whole.sanitizers);
}

// ---- Taking down what happened ----

static const char *forced_allocation(const json_t *report) {
  size_t index;
  json_t *failure;
  json_array_foreach(cb_json_find(report, "allocations.failures"), index, failure) {
    if (json_is_true(json_object_get(failure, "forced"))) return cb_json_string(failure, "text");
  }
  return "an allocation";
}

// Giving up early, with a return code, is the right answer to a failed allocation.
static json_t *errors_of(const json_t *report, const json_t *plain, CbConditions conditions) {
  json_t *all = conditions.fail_alloc ? cb_errors_so_far(report)
                                      : json_incref(json_object_get(report, "findings"));
  json_t *errors = cb_new_errors(all, json_object_get(plain, "findings"));
  json_decref(all);
  return errors;
}

static bool has_reason(const json_t *report, const json_t *reason) {
  const json_t *reasons = json_object_get(report, "reasons");
  for (size_t i = 0; i < json_array_size(reasons); i++) {
    if (json_equal(json_array_get(reasons, i), reason)) return true;
  }
  return false;
}

// A reason for failing that is no finding and that the plain run did not have; or NULL. A run's
// reasons begin with its errors and its return code.
static const char *problem_of(const json_t *report, const json_t *plain, CbConditions conditions) {
  const json_t *reasons = json_object_get(report, "reasons");
  size_t first = cb_json_integer(report, "errors") > 0;
  if (cb_return_code_fails(report) && (conditions.fail_alloc || cb_return_code_fails(plain)))
    first++;
  for (size_t i = first; i < json_array_size(reasons); i++) {
    const json_t *reason = json_array_get(reasons, i);
    if (!has_reason(plain, reason)) return json_string_value(reason);
  }
  return NULL;
}

static json_t *number_if(bool applies, uint32_t number) {
  return applies ? json_integer(number) : json_null();
}

void cb_trials_add(json_t *entry, CbConditions conditions, const char *command,
                   const json_t *report, const char *error) {
  const json_t *plain = json_object_get(entry, "report");
  char *text = cb_conditions_text(conditions);
  json_t *trial =
      json_pack("{ss so ss? sb so ss ss sf so so sO? so}",                                       //
                "conditions", text,                                                              //
                "fail_alloc", number_if(conditions.fail_alloc, conditions.fail_alloc),           //
                "allocation", conditions.fail_alloc ? forced_allocation(report) : NULL,          //
                "guard_heap", conditions.sanitizers & CB_GUARD_HEAP,                             //
                "dirty_ram", number_if(conditions.sanitizers & CB_DIRTY_RAM, conditions.seed),   //
                "verdict", "pass",                                                               //
                "summary", "ok",                                                                 //
                "seconds", cb_report_seconds(report),                                            //
                "findings", errors_of(report, plain, conditions),                                //
                "problem", cb_json_text(error ? error : problem_of(report, plain, conditions)),  //
                "guards", json_object_get(report, "guards"),                                     //
                "command", cb_json_text(command));
  json_object_set_new(trial, "same_as", json_null());
  free(text);
  json_t *trials = json_object_get(entry, "trials");
  size_t index = json_array_size(trials);
  while (index > 0 &&
         rank(cb_trial_conditions(json_array_get(trials, index - 1))) > rank(conditions)) {
    index--;
  }
  json_array_insert_new(trials, index, trial);
}

// ---- Judging it ----

static bool has_trouble(const json_t *trial) {
  return cb_json_has(trial, "findings.0") || cb_json_has(trial, "problem");
}

static void leave_to_easier(json_t *trial, const json_t *easier) {
  json_object_set_new(
      trial, "findings",
      cb_new_errors(json_object_get(trial, "findings"), json_object_get(easier, "findings")));
  if (cb_json_has(easier, "problem")) json_object_set_new(trial, "problem", json_null());
  if (!has_trouble(trial)) json_object_set(trial, "same_as", json_object_get(easier, "conditions"));
}

static void judge(json_t *trial) {
  const char *summary = cb_json_string(trial, "findings.0.kind");
  if (!*summary) summary = cb_json_string(trial, "problem");
  json_object_set_new(trial, "verdict", json_string(*summary ? "fail" : "pass"));
  json_object_set_new(trial, "summary", json_string(*summary ? summary : "ok"));
}

void cb_trials_judge(json_t *entry) {
  json_t *trials = json_object_get(entry, "trials"), *trial;
  size_t index;
  json_array_foreach(trials, index, trial) {
    for (size_t i = 0; i < index && has_trouble(trial); i++) {
      const json_t *other = json_array_get(trials, i);
      if (is_part_of(cb_trial_conditions(other), cb_trial_conditions(trial))) {
        leave_to_easier(trial, other);
      }
    }
    judge(trial);
  }
}
