// Runs a sweep: first the matrix, then the trials that it calls for, and last those that tell which
// conditions a bug needs.
#include "commands/sweep/sweep.h"

#include <stdlib.h>
#include <string.h>

#include "commands/sweep/trials.h"
#include "commands/sweep/workers.h"
#include "core/array.h"
#include "core/json.h"
#include "core/text.h"
#include "machine/system/system.h"
#include "output/report/sanitizers.h"
#include "output/report/verdict.h"

typedef struct Trial {
  size_t cell;
  CbConditions conditions;
} Trial;

typedef struct Sweep {
  const CbSweepPlan *plan;
  json_t *runs;
  CB_ARRAY(Trial) trials;
  char *conditions;  // holds the words of the trial described last
} Sweep;

static const char *program_of(const CbSweepPlan *plan, size_t cell) {
  return plan->programs.items[cell / plan->machines.count];
}

static const char *machine_of(const CbSweepPlan *plan, size_t cell) {
  return plan->machines.items[cell % plan->machines.count];
}

void cb_sweep_add_words(const CbSweepPlan *plan, size_t cell, bool with_gates, CbWords *words) {
  cb_words_add(words, program_of(plan, cell));
  cb_words_add(words, "--machine");
  cb_words_add(words, machine_of(plan, cell));
  cb_words_add_all(words, &plan->options);
  if (with_gates) cb_words_add_all(words, &plan->gates);
}

void cb_sweep_add_arguments(const CbSweepPlan *plan, CbWords *words) {
  if (plan->arguments.count > 0) cb_words_add(words, "--");
  cb_words_add_all(words, &plan->arguments);
}

static void describe_run(void *context, size_t cell, CbWords *words) {
  const CbSweepPlan *plan = ((Sweep *)context)->plan;
  cb_sweep_add_words(plan, cell, true, words);
  cb_sweep_add_arguments(plan, words);
}

static void collect_run(void *context, size_t cell, json_t *report, const char *error) {
  Sweep *sweep = context;
  const CbSweepPlan *plan = sweep->plan;
  json_t *entry = cb_sweep_entry(program_of(plan, cell), machine_of(plan, cell), report, error);
  json_array_set_new(sweep->runs, cell, entry);
  if (!plan->everything) return;
  CbWords words = {0};
  describe_run(sweep, cell, &words);
  char *command = cb_run_command_of(&words);
  json_object_set_new(entry, "command", cb_json_text(command));
  free(command);
}

// The words last until the next call.
static void describe_trial(void *context, size_t index, CbWords *words) {
  Sweep *sweep = context;
  const Trial *trial = &sweep->trials.items[index];
  cb_sweep_add_words(sweep->plan, trial->cell, false, words);
  // A forced failure could let the built-in ROM finish, and it numbers allocations otherwise.
  const json_t *program = cb_json_find(json_array_get(sweep->runs, trial->cell), "report.program");
  if (*cb_json_string(program, "os_note") &&
      strcmp(cb_json_string(program, "os"), CB_OS_AROS) == 0) {
    cb_words_add(words, "--os=" CB_OS_AROS);
  }
  free(sweep->conditions);
  sweep->conditions = cb_conditions_text(trial->conditions);
  for (char *rest = sweep->conditions; rest;) cb_words_add(words, strsep(&rest, " "));
  cb_sweep_add_arguments(sweep->plan, words);
}

static void collect_trial(void *context, size_t index, json_t *report, const char *error) {
  Sweep *sweep = context;
  const Trial *trial = &sweep->trials.items[index];
  CbWords words = {0};
  describe_trial(sweep, index, &words);
  char *command = cb_run_command_of(&words);
  cb_trials_add(json_array_get(sweep->runs, trial->cell), trial->conditions, command, report,
                error);
  free(command);
}

static uint32_t later_failure(void *context, size_t index) {
  const Trial *trial = &((Sweep *)context)->trials.items[index], *before = trial - 1;
  uint32_t number = trial->conditions.fail_alloc, earlier = before->conditions.fail_alloc;
  bool alike =
      trial->cell == before->cell && trial->conditions.sanitizers == before->conditions.sanitizers;
  return alike && earlier && earlier < number ? number : 0;
}

// Those that differ only in the failure are to be added together, and in order, to share a start.
static void add_trial(Sweep *sweep, size_t cell, uint32_t fail_alloc, unsigned sanitizers) {
  CB_APPEND(sweep->trials, (Trial){cell, {fail_alloc, sanitizers, sweep->plan->seed}});
}

static unsigned sanitizers_for(const CbSweepPlan *plan, const json_t *entry) {
  if (!plan->everything || !cb_json_has(entry, "report")) return 0;
  return cb_can_guard_heap(json_object_get(entry, "report")) ? CB_ALL_SANITIZERS : CB_DIRTY_RAM;
}

// A forced failure is tried with no sanitizer and with all of them.
static void plan_trials(Sweep *sweep, size_t cell, json_t *entry) {
  const CbSweepPlan *plan = sweep->plan;
  unsigned all = sanitizers_for(plan, entry);
  for (unsigned some = 1; some <= all; some++) {
    if (!(some & ~all)) add_trial(sweep, cell, 0, some);
  }
  int64_t most = plan->max_trials ? plan->max_trials : CB_DEFAULT_MAX_TRIALS;
  int64_t wanted = cb_json_integer(entry, "report.allocations.failable");
  int64_t count = wanted < most ? wanted : most;
  json_object_set_new(entry, "trials_omitted", json_integer(wanted - count));
  for (int64_t number = 1; number <= count; number++) add_trial(sweep, cell, (uint32_t)number, 0);
  for (int64_t number = 1; all && number <= count; number++) {
    add_trial(sweep, cell, (uint32_t)number, all);
  }
}

static void retry_failed_trials(Sweep *sweep, size_t cell, json_t *entry, unsigned sanitizer) {
  size_t index;
  json_t *trial;
  json_array_foreach(json_object_get(entry, "trials"), index, trial) {
    CbConditions conditions = cb_trial_conditions(trial);
    if (cb_report_passed(trial) || !conditions.fail_alloc ||
        conditions.sanitizers != CB_ALL_SANITIZERS) {
      continue;
    }
    add_trial(sweep, cell, conditions.fail_alloc, sanitizer);
  }
}

// If it goes wrong only with all of them, one alone may do.
static void plan_narrower_trials(Sweep *sweep, size_t cell, json_t *entry) {
  retry_failed_trials(sweep, cell, entry, CB_GUARD_HEAP);
  retry_failed_trials(sweep, cell, entry, CB_DIRTY_RAM);
}

static bool run_trials(Sweep *sweep, void (*plan)(Sweep *, size_t, json_t *), CbWork work,
                       CbError *error) {
  size_t cell;
  json_t *entry;
  sweep->trials.count = 0;
  json_array_foreach(sweep->runs, cell, entry) plan(sweep, cell, entry);
  work.count = sweep->trials.count;
  work.describe = describe_trial;
  work.later_failure = later_failure;
  work.collect = collect_trial;
  work.what = sweep->plan->everything ? "trials" : "forced failures";
  bool ok = cb_do_work(&work, error);
  json_array_foreach(sweep->runs, cell, entry) cb_trials_judge(entry);
  return ok;
}

json_t *cb_sweep(const CbSweepPlan *plan, CbError *error) {
  Sweep sweep = {.plan = plan, .runs = json_array()};
  CbWork work = {.run = plan->run,
                 .context = &sweep,
                 .count = cb_sweep_cells(plan),
                 .describe = describe_run,
                 .collect = collect_run,
                 .workers = plan->workers,
                 .progress = plan->progress,
                 .what = "runs"};
  for (size_t cell = 0; cell < work.count; cell++) json_array_append_new(sweep.runs, json_null());
  bool ok = cb_do_work(&work, error) &&
            (!plan->trials || (run_trials(&sweep, plan_trials, work, error) &&
                               run_trials(&sweep, plan_narrower_trials, work, error)));
  free(sweep.trials.items);
  free(sweep.conditions);
  if (!ok) {
    json_decref(sweep.runs);
    return NULL;
  }
  for (size_t cell = 0; cell < work.count; cell++) {
    cb_sweep_count_trials(json_array_get(sweep.runs, cell));
  }
  return cb_sweep_report(sweep.runs);
}
