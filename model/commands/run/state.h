// The state of one run, shared by the files that set it up, watch it and report on it.
#ifndef CHIPBUS_RUN_STATE_H
#define CHIPBUS_RUN_STATE_H

#include "commands/run/boot.h"
#include "commands/run/bus_log.h"
#include "commands/run/console.h"
#include "commands/run/input.h"
#include "commands/run/run.h"
#include "commands/run/screens.h"
#include "commands/run/wants.h"
#include "core/progress.h"
#include "machine/guard/guard.h"
#include "machine/host/host.h"
#include "output/trace/scout.h"

// Why the run was stopped from here.
typedef enum CbEnding {
  CB_ENDING_NONE,  // it was not: the host ended it
  CB_ENDING_FRAMES,
  CB_ENDING_TIME_LIMIT,
  CB_ENDING_HALTED,
  CB_ENDING_CARD,     // a user's card hung the bus
  CB_ENDING_BUS_LOG,  // it failed, or met its limit
} CbEnding;

typedef struct CbRun {
  CbMonitor *monitor;
  uint64_t next_look;  // the slot at which to check the limits again
  CbSimulation simulation;
  const CbRunOptions *options;

  const CbProgram *program;  // or NULL
  const CbSystem *system;    // or NULL, for the built-in one or a bare ROM
  CbWants *wants;            // or NULL, if no run on AROS can follow
  CbTranscript *transcript;  // or NULL
  CbBoot boot;
  uint64_t first_slot;  // the slots of a foreign system's boot
  CbSymbols *symbols;
  CbHost *host;

  CbGuard *guard;          // or NULL
  CbGuardPlan guard_plan;  // what rehearsals have given up,
  json_t *earlier_errors;  // and what they found before that; or NULL
  bool rehearsing;

  double time_limit;  // simulated seconds
  uint32_t whole_frames;
  uint64_t watch_ends;  // at this count of them; 0 until the first DMA transfer
  CbEnding ending;
  bool program_started;

  json_t *measurements;
  uint64_t measurement_count, measurements_omitted;
  CbProgress progress;
  CbConsole console;
  CbBusLog bus_log;
  CbRunInput input;
  CbScreens screens;
  CbScout scout;
  bool scouting;  // for a waveform's window
} CbRun;

static inline bool cb_run_guards_heap(const CbRun *run) {
  return run->options->guard_heap && !run->system;
}

// attempt.c: a CbRun is simulated at most once.
CbRun *cb_run_create(const CbRunOptions *options, const CbProgram *program, const CbSystem *system);
json_t *cb_run_attempt(CbRun *run, CbError *error);
// Simulates what `first` did once more, for the sake of the waveform in `options`.
void cb_run_repeat(const CbRun *first, const CbRunOptions *options, CbError *error);
void cb_run_destroy(CbRun *run);
// events.c: connects the simulation and the host to all that listens.
void cb_run_connect(CbRun *run);
// summary.c: makes the report once the run is over.
json_t *cb_run_report(CbRun *run);

#endif
