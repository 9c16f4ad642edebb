// Turns what follows --card into a card that is ready to run, building it if need be.
#ifndef CHIPBUS_CARD_LOAD_H
#define CHIPBUS_CARD_LOAD_H

#include "machine/card/circuit/circuit.h"

CB_BEGIN_API

typedef struct CbLoadedCard {
  CbCardFile file;
  CbChip *chip;
  CbCircuit *circuit;
  CbConnector connector;
  CbStrings loose;  // outputs that lead nowhere
} CbLoadedCard;

// Takes CbCard.module. The message names the file and the cause. Unload `card` either way.
bool cb_card_load(const char *module, CbLoadedCard *card, CbError *error);
void cb_card_unload(CbLoadedCard *card);
// The file that `module` names, without its plusargs. The caller frees it.
char *cb_card_module_path(const char *module);

CB_END_API

#endif
