// Builds users' cards once for all the runs to come, and tells of outputs that lead nowhere.
#ifndef CHIPBUS_CLI_PREPARE_CARDS_H
#define CHIPBUS_CLI_PREPARE_CARDS_H

#include "chipbus/cards.h"

// It can take a minute, so whatever else may be refused should be checked first. `cards` may be
// NULL.
bool cb_prepare_cards(const CbCards *cards, CbError *error);

#endif
