#include "cli/prepare_cards.h"

#include "core/terminal.h"
#include "machine/card/load.h"

static bool prepare_card(const char *module, CbError *error) {
  CbLoadedCard card = {0};
  const bool ok = cb_card_load(module, &card, error);
  if (ok && card.loose.count) {
    const CbTerminal terminal = cb_terminal(stderr);
    cb_print(&terminal, CB_STYLE_DIM, "%s: nothing is wired to the output", card.chip->name);
    for (size_t i = 0; i < card.loose.count; i++) {
      cb_print(&terminal, CB_STYLE_DIM, "%s %s", i ? "," : "", card.loose.items[i]);
    }
    cb_print(&terminal, CB_STYLE_DIM, "; an 'open' line in a card file says that this is meant\n");
  }
  cb_card_unload(&card);
  return ok;
}

bool cb_prepare_cards(const CbCards *cards, CbError *error) {
  for (size_t i = 0; cards && i < cards->count; i++) {
    if (cards->items[i].module && !prepare_card(cards->items[i].module, error)) return false;
  }
  return true;
}
