// Notices a program that keeps reading a button, so that a run which ends there can say what it was
// waiting for.
#ifndef CHIPBUS_INPUT_POLLING_H
#define CHIPBUS_INPUT_POLLING_H

#include "chipbus/simulation.h"
#include "machine/amiga/custom.h"

CB_BEGIN_API

enum {
  CB_CIAA_PRA = 0xBFE000,  // as bus cycles have them, without A0
  CB_CIAA_SDR = 0xBFEC00,
  CB_POTGOR = CB_CUSTOM_BASE + CB_REG_POTGOR,
  CB_MAX_POLLS = 16,
};

// Zero it to begin.
typedef struct CbPolling {
  struct CbPoll {
    uint32_t pc, address;
    uint64_t last, before_last;  // slots
  } polls[CB_MAX_POLLS];         // the instructions that read those registers most lately
  size_t latest;
} CbPolling;

typedef struct CbButton {
  const char *action;  // what a script calls it: "lmb"
  const char *name;    // "the left mouse button"
  const char *advice;  // for a finding
} CbButton;

static inline bool cb_holds_a_button(uint32_t address) {
  return address == CB_CIAA_PRA || address == CB_CIAA_SDR || address == CB_POTGOR;
}

// Takes each cycle to such an address.
void cb_polling_note(CbPolling *polling, const CbCycle *cycle, uint64_t slots);
// The likeliest way out among the buttons that were polled in the last second, or NULL.
const CbButton *cb_polling_find(const CbPolling *polling, const CbSimulation *simulation);

CB_END_API

#endif
