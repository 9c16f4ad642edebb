// Loads the modules that chipbus_add_card() builds.
#ifndef CHIPBUS_EXPANSION_CARD_LOADER_H
#define CHIPBUS_EXPANSION_CARD_LOADER_H

#include <memory>
#include <string>

#include "expansion/card.h"

namespace chipbus {

// Takes CbCard.module. Throws std::runtime_error with one line that names the file and the cause.
std::unique_ptr<Card> load_card(const std::string &module);

}  // namespace chipbus

#endif
