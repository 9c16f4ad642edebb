// A sweep: each program on each machine.
// Its report is a JSON tree, described in docs/reference/sweep.md.
#ifndef CHIPBUS_SWEEP_SWEEP_H
#define CHIPBUS_SWEEP_SWEEP_H

#include "commands/sweep/work.h"
#include "core/terminal.h"

CB_BEGIN_API

enum { CB_DEFAULT_MAX_TRIALS = 100, CB_DEFAULT_DIRTY_SEED = 1 };

// Options are kept as words, since each run is a `chipbus run` of its own.
typedef struct CbSweepPlan {
  CbRunner *run;
  CbWords programs;
  CbWords machines;
  CbWords options;      // for every run
  CbWords gates;        // for every run but the trials
  CbWords arguments;    // for the programs
  bool trials;          // after each run, fail each of its allocations in turn
  bool everything;      // and run it and those again with a guarded heap and dirty RAM
  uint32_t seed;        // of that RAM
  uint32_t max_trials;  // forced failures for one program on one machine; 0 for the default
  uint32_t workers;     // 0 for one on each core
  FILE *progress;
} CbSweepPlan;

// A cell is one program on one machine. They are numbered a program at a time.
static inline size_t cb_sweep_cells(const CbSweepPlan *plan) {
  return plan->programs.count * plan->machines.count;
}

// sweep.c
json_t *cb_sweep(const CbSweepPlan *plan, CbError *error);
// Adds the words that run one cell.
void cb_sweep_add_words(const CbSweepPlan *plan, size_t cell, bool with_gates, CbWords *words);
// Adds "--" and the programs' arguments, if there are any.
void cb_sweep_add_arguments(const CbSweepPlan *plan, CbWords *words);

// results.c. An entry of `runs`, from a run's report or else from the reason why there is none.
json_t *cb_sweep_entry(const char *program, const char *machine, json_t *report, const char *error);
// Fails an entry that has a failed trial.
void cb_sweep_count_trials(json_t *entry);
// The sweep's report, which takes over `runs`.
json_t *cb_sweep_report(json_t *runs);
// The entry for one cell of the matrix, or NULL.
json_t *cb_sweep_find(const json_t *runs, const char *program, const char *machine);

// jobs.c. A shell command on a line for each cell; each prints that cell's JSON.
void cb_sweep_print_jobs(const CbSweepPlan *plan, const char *executable, FILE *stream);
// Reads "3/10" into the `job` of a report.
json_t *cb_sweep_job_tag(const char *text, CbError *error);
// Joins the reports of sweeps, jobs and runs. A file may hold several, one after another.
json_t *cb_sweep_merge(const CbWords *paths, CbError *error);

// print.c
void cb_print_sweep(const CbTerminal *terminal, const json_t *report);
// notes.c
void cb_print_sweep_notes(const CbTerminal *terminal, const json_t *runs, const char *program);
// junit.c
bool cb_write_sweep_junit(FILE *stream, const json_t *report, CbError *error);

CB_END_API

#endif
