// Does many `chipbus run`s at once. Each has a process of its own, because a process holds one
// SystemC kernel, and so that a user's card that crashes takes only its own run with it.
#ifndef CHIPBUS_SWEEP_WORKERS_H
#define CHIPBUS_SWEEP_WORKERS_H

#include <jansson.h>
#include <stdint.h>
#include <stdio.h>

#include "chipbus/error.h"
#include "core/words.h"

// Does what `chipbus run WORD...` does, in silence. It fails where that gives status 2, and sets
// `report` either way, to NULL if there is none.
typedef bool CbRunner(const CbWords *words, json_t **report, CbError *error);

typedef struct CbWork {
  CbRunner *run;
  void *context;
  size_t count;
  // Gives the words of one run.
  void (*describe)(void *context, size_t index, CbWords *words);
  // Takes its report, which is lent, or its error, or both. Runs end in any order.
  void (*collect)(void *context, size_t index, json_t *report, const char *error);
  uint32_t workers;  // 0 for one on each core
  FILE *progress;
  const char *what;  // for the progress line: "runs"
} CbWork;

// It fails only if no process can be started.
bool cb_do_work(const CbWork *work, CbError *error);

#endif
