// What a program has asked of the built-in ROM in vain, and whether AROS would do better.
#ifndef CHIPBUS_RUN_WANTS_H
#define CHIPBUS_RUN_WANTS_H

#include "commands/run/console.h"
#include "machine/system/system.h"

// Only `program` must be set.
typedef struct CbWants {
  const CbProgram *program;
  CbTranscript *transcript;  // to hold back from the first refusal on; or NULL
  char *unsupported;         // the call that ended the run, or NULL
  CB_ARRAY(char *) refused;  // libraries, devices and resources
  CbSimulation *simulation;  // if it may be stopped early
  bool failed;               // the run has an error

  CbSystem *aros;    // once it has been looked at
  CbError obstacle;  // to a run on it
} CbWants;

CbHostListener cb_wants_host_listener(CbWants *wants);
// Stops the run once it has failed for want of something that AROS has: such a program often spins.
CbMonitorListener cb_wants_monitor_listener(CbWants *wants, CbSimulation *simulation);
// Opens AROS, and gives the reason for a run on it, "has no asl.library", or NULL if there is none.
// The caller frees it.
char *cb_wants_reason(CbWants *wants);
void cb_wants_free(CbWants *wants);

#endif
