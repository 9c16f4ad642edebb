// Many `chipbus run`s, as the workers are told of them.
#ifndef CHIPBUS_SWEEP_WORK_H
#define CHIPBUS_SWEEP_WORK_H

#include <jansson.h>
#include <stdint.h>
#include <stdio.h>

#include "chipbus/error.h"
#include "core/words.h"
#include "monitor/forced_failure.h"

CB_BEGIN_API

// Does what `chipbus run WORD...` does, in silence. It fails where that gives status 2, and sets
// `report` either way, to NULL if there is none. It may ignore `branch`.
typedef bool CbRunner(const CbWords *words, CbBranchPoint branch, json_t **report, CbError *error);

typedef struct CbWork {
  CbRunner *run;
  void *context;
  size_t count;
  // Gives the words of one run.
  void (*describe)(void *context, size_t index, CbWords *words);
  // If a run is the one before it but for failing a later allocation, gives that allocation's
  // number, and otherwise 0. May be NULL.
  uint32_t (*later_failure)(void *context, size_t index);
  // Takes a run's report, which is lent, or its error, or both. Runs end in any order.
  void (*collect)(void *context, size_t index, json_t *report, const char *error);
  uint32_t workers;  // 0 for one on each core
  FILE *progress;
  const char *what;  // for the progress line: "runs"
} CbWork;

CB_END_API

#endif
