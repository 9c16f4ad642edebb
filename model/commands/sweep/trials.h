// A trial is a run of one cell of a sweep under harder conditions. It is judged by what goes wrong
// that did not under easier ones, so each bug is listed with the least that it needs.
#ifndef CHIPBUS_SWEEP_TRIALS_H
#define CHIPBUS_SWEEP_TRIALS_H

#include <jansson.h>
#include <stdint.h>

enum { CB_GUARD_HEAP = 1, CB_DIRTY_RAM = 2, CB_ALL_SANITIZERS = 3 };

typedef struct CbConditions {
  uint32_t fail_alloc;  // or 0
  unsigned sanitizers;
  uint32_t seed;  // of dirty RAM
} CbConditions;

// The options of `run` that set them: "--guard-heap --fail-alloc 2". The caller frees it.
char *cb_conditions_text(CbConditions conditions);

// Adds a trial to an entry of `runs`, from its report or else from the reason why there is none.
// `command` repeats it.
void cb_trials_add(json_t *entry, CbConditions conditions, const char *command,
                   const json_t *report, const char *error);
// Gives each of an entry's trials so far its verdict.
void cb_trials_judge(json_t *entry);
CbConditions cb_trial_conditions(const json_t *trial);

#endif
