// The options that shape a run and its checks, shared by `run` and `sweep`.
#ifndef CHIPBUS_CLI_RUN_OPTIONS_H
#define CHIPBUS_CLI_RUN_OPTIONS_H

#include "chipbus/cards.h"
#include "cli/machine_options.h"
#include "commands/run/run.h"

CB_BEGIN_API

// Tables for a CbRunOptions.
extern const CbOption cb_running_options[];
extern const CbOption cb_sanitizer_options[];
extern const CbOption cb_checking_options[];
// A table for a CbCards.
extern const CbOption cb_card_options[];

// Gives the run the cards, if there are any. It refuses options for the built-in card beside them.
bool cb_fit_cards(const CbCards *cards, const CbMachineChoice *choice, CbRunOptions *run,
                  CbError *error);

CB_END_API

#endif
