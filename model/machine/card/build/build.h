// Builds a card's RTL into a module, with Verilator and a C++ compiler.
#ifndef CHIPBUS_CARD_BUILD_BUILD_H
#define CHIPBUS_CARD_BUILD_BUILD_H

#include "machine/card/card_file.h"

// Writes card.hot.cpp, card.cold.cpp and the headers of card_module.cpp into `folder`, and lists
// the files that were read in card.d, as a rule for make. `name` may be NULL for the top module's.
bool cb_card_verilate(const CbCardFile *file, const char *name, const char *folder, CbError *error);

// Returns the path of the card's module in the cache, for the caller to free. It is built unless it
// is there already.
char *cb_card_build(const CbCardFile *file, CbError *error);

#endif
