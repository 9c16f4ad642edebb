// The users' cards that a run plugs into the expansion port, in place of the built-in one.
// docs/reference/cards.md describes the port.
#ifndef CHIPBUS_CARDS_H
#define CHIPBUS_CARDS_H

#include <stddef.h>

#include "chipbus/error.h"
#include "chipbus/machine.h"

CB_BEGIN_API

enum { CB_MAX_CARDS = 8 };

// One of the two is set.
typedef struct CbCard {
  // A file built by chipbus_add_card(), then any plusargs for it: "dram.so,+size=512,+trace".
  const char *module;
  const struct CbTlmModel *model;  // see chipbus/tlm_model.h
} CbCard;

// In the order of the autoconfig chain.
typedef struct CbCards {
  size_t count;
  CbCard items[CB_MAX_CARDS];
} CbCards;

// Puts a card at the end of the chain. What it points to must outlive the run.
static inline bool cb_cards_add(CbCards *cards, CbCard card, CbError *error) {
  if (cards->count == CB_MAX_CARDS) return cb_fail(error, "at most %d cards fit", CB_MAX_CARDS);
  cards->items[cards->count++] = card;
  return true;
}

// The built-in fast RAM that is really there: users' cards take its place. `cards` may be NULL.
static inline uint32_t cb_builtin_fast_bytes(const CbMachine *machine, const CbCards *cards) {
  return cards && cards->count ? 0 : machine->fast_bytes;
}

CB_END_API

#endif
