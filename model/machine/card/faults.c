#include "machine/card/faults.h"

#include <string.h>

#include "core/alloc.h"
#include "core/suggest.h"

bool cb_check_card_fault(const char *kind, CbError *error) {
  static const char *const kinds[] = {
      CB_CARD_BAD_DESCRIPTOR,    CB_CARD_BUS_CLASH,      CB_CARD_BUS_HELD,
      CB_CARD_BUS_STOLEN,        CB_CARD_BYTE_LANE,      CB_CARD_CHAIN_BROKEN,
      CB_CARD_DATA_EARLY,        CB_CARD_DATA_MISMATCH,  CB_CARD_DRIVES_IN_RESET,
      CB_CARD_DTACK_HELD,        CB_CARD_DTACK_MISSING,  CB_CARD_DTACK_UNASKED,
      CB_CARD_MEMORY_PROTOCOL,   CB_CARD_OUT_OF_RANGE,   CB_CARD_OVR_DROPPED,
      CB_CARD_READ_MODIFY_WRITE, CB_CARD_REFRESH_MISSED, CB_CARD_ROM_MISSING,
      CB_CARD_SHUT_UP_IGNORED,   CB_CARD_SLAVE_DROPPED,  CB_CARD_SLAVE_HELD,
      CB_CARD_SLAVE_LATE,        CB_CARD_STOPPED,        CB_CARD_UNCONFIGURED,
      CB_CARD_WAIT_IGNORED,      CB_CARD_WRITE_LATE,     CB_CARD_WRONG_SIZE,
  };
  CbSuggestion suggestion = {.typed = kind};
  for (size_t i = 0; i < CB_COUNT_OF(kinds); i++) {
    if (strcmp(kinds[i], kind) == 0) return true;
    cb_suggestion_offer(&suggestion, kinds[i]);
  }
  if (suggestion.best) {
    return cb_fail(error, "'%s' is no kind of finding about a card; did you mean '%s'?", kind,
                   suggestion.best);
  }
  return cb_fail(error, "'%s' is no kind of finding about a card; 'chipbus kinds' lists them",
                 kind);
}
