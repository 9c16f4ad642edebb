// Decides whether a run that the built-in ROM could not finish is done again on AROS, and says so.
#ifndef CHIPBUS_RUN_FALLBACK_H
#define CHIPBUS_RUN_FALLBACK_H

#include "commands/run/console.h"
#include "machine/system/system.h"

// Only `program` must be set.
typedef struct CbFallback {
  const CbProgram *program;
  CbTranscript transcript;
  char *unsupported;         // the call that ended the first run, or NULL
  CB_ARRAY(char *) refused;  // libraries, devices and resources
  CbSimulation *simulation;  // the first run's, if it may be stopped early
  bool failed;               // it has an error

  char *reason;  // for a second run, or NULL if there is none
  CbSystem *aros;
  bool begun;
  CbError obstacle;  // to that run
} CbFallback;

// For the first run.
CbHostListener cb_fallback_host_listener(CbFallback *fallback);
// Stops it once it has failed for want of something that AROS has: such a program often spins.
CbMonitorListener cb_fallback_monitor_listener(CbFallback *fallback, CbSimulation *simulation);
// Decides whether to run on `aros`. `report` is the first run's,
// or NULL if the program needs a system from the start.
bool cb_fallback_begin(CbFallback *fallback, const json_t *report, const CbRunOptions *options);
// Makes the outputs ready for another run.
void cb_fallback_restart(CbFallback *fallback, const CbRunOptions *options);
// Sets program.os_note in the report that stands.
void cb_fallback_note(const CbFallback *fallback, json_t *report);
// For when neither system gave one.
void cb_fallback_explain(const CbFallback *fallback, CbError *error);
void cb_fallback_free(CbFallback *fallback);

#endif
