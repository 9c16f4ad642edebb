// Decides what each pin of a card's logic is wired to.
#ifndef CHIPBUS_CARD_CIRCUIT_BINDING_H
#define CHIPBUS_CARD_CIRCUIT_BINDING_H

#include "machine/card/circuit/scope.h"

// Gives every pin its name in the scope. An input is wired by a `pin` line, or has been defined
// already, or has the name of a signal. An output with none of those gets a net of its own.
bool cb_bind_pins(CbScope *scope, CbChip *chip, CbError *error);
// The outputs that lead nowhere and are not in an `open` line. Call it when all parts are added.
void cb_list_loose_outputs(CbScope *scope, const CbChip *chip, CbStrings *names);
char *cb_describe_pin(CbScope *scope, const CbChipPin *pin);

#endif
