// A run's input: it plays --input, carries out --quit, and says what the program was waiting for.
#ifndef CHIPBUS_RUN_INPUT_H
#define CHIPBUS_RUN_INPUT_H

#include <jansson.h>

#include "machine/input/player.h"
#include "machine/input/polling.h"

struct CbRun;

// Added to the time limit while the ways out are tried; they take less.
enum { CB_QUIT_SECONDS = 13 };

typedef struct CbRunInput {
  CbPlayer player;
  CbPolling polling;
  uint32_t quit_frame;  // the first in which the program was asked to end
  bool frames_are_up;
} CbRunInput;

void cb_run_connect_input(struct CbRun *run);
// Takes each cycle to an address that cb_holds_a_button().
void cb_run_note_poll(struct CbRun *run, const CbCycle *cycle);
// Between frames. True if the run should end, which --quit puts off when the frames are up.
bool cb_run_play_input(struct CbRun *run, bool frames_are_up);
// Whether --quit was given and has only now begun.
bool cb_run_begin_quitting(struct CbRun *run);
// Adds the `time-limit` finding.
void cb_run_explain_time_limit(struct CbRun *run);
// The report's `input`.
json_t *cb_run_input_report(struct CbRun *run);

#endif
