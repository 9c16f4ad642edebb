// Finds the name that someone probably meant, among those offered.
#ifndef CHIPBUS_CORE_SUGGEST_H
#define CHIPBUS_CORE_SUGGEST_H

#include <stddef.h>

#include "chipbus/api.h"

CB_BEGIN_API

// Start with `CbSuggestion suggestion = {.typed = word};`.
typedef struct CbSuggestion {
  const char *typed;
  const char *best;  // NULL while nothing is close
  size_t distance;
} CbSuggestion;

void cb_suggestion_offer(CbSuggestion *suggestion, const char *name);

CB_END_API

#endif
