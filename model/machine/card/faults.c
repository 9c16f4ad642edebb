#include "machine/card/faults.h"

#include <string.h>

#include "core/alloc.h"
#include "core/suggest.h"

static const struct {
  const char *kind, *fix;
} faults[] = {
    {CB_CARD_BAD_DESCRIPTOR,
     "while CFGIN is asserted, answer at $E80000 with a nibble on D15-D12 in each word, inverted "
     "in all registers but $00, $02, $40 and $42"},
    {CB_CARD_BUS_CLASH,
     "enable one driver of the data bus at a time, and only while AS is asserted in a read that "
     "the card claims"},
    {CB_CARD_BUS_HELD, "negate BGACK when a burst is over, and ask with BR again for the next"},
    {CB_CARD_BUS_STOLEN,
     "assert BR, and wait for BG with AS, DTACK and BGACK negated; assert BGACK, and in a slot "
     "OWN, before driving the bus"},
    {CB_CARD_BYTE_LANE, "write D15-D8 only with UDS, and D7-D0 only with LDS"},
    {CB_CARD_CHAIN_BROKEN,
     "answer at $E80000 only while CFGIN is asserted, and assert CFGOUT once the write that "
     "configures the card or shuts it up has ended"},
    {CB_CARD_DATA_EARLY, "enable the data drivers with DOE"},
    {CB_CARD_DATA_MISMATCH,
     "check the memory's address lines, data lines and write enable, in the design and in the card "
     "file"},
    {CB_CARD_DRIVES_IN_RESET, "let RESET turn off every driver and select at once"},
    {CB_CARD_DTACK_HELD, "let AS negate DTACK directly, with no clock edge between"},
    {CB_CARD_DTACK_MISSING,
     "end every cycle that the card holds up, writes too, with DTACK or by letting go of XRDY; and "
     "decode the base that was written to $48 and $4A"},
    {CB_CARD_DTACK_UNASKED,
     "drive DTACK only while AS is asserted for one of the card's own addresses"},
    {CB_CARD_MEMORY_PROTOCOL,
     "keep to the part's data sheet, and check its wiring in the card file"},
    {CB_CARD_OUT_OF_RANGE,
     "compare every address line above the size that the card declares with its base, and leave "
     "$E80000 once it is configured"},
    {CB_CARD_OVR_DROPPED, "hold OVR until AS is negated"},
    {CB_CARD_READ_MODIFY_WRITE,
     "begin an access on UDS or LDS, since TAS holds AS from its read to its write; or say 'allow "
     "card-read-modify-write' in the card file"},
    {CB_CARD_REFRESH_MISSED,
     "refresh every row in time, on a busy bus and on an idle one; if the part keeps its data "
     "longer, say so with 'refresh=' in the card file"},
    {CB_CARD_ROM_MISSING,
     "point er_InitDiagVec at a DiagArea, or clear the autoboot bit of er_Type"},
    {CB_CARD_SHUT_UP_IGNORED,
     "after a write to $4C, assert CFGOUT and answer nothing until a reset"},
    {CB_CARD_SLAVE_DROPPED,
     "hold SLAVE until AS is negated, even in the write that configures or shuts up the card"},
    {CB_CARD_SLAVE_HELD, "let AS negate SLAVE directly, with no clock edge between"},
    {CB_CARD_SLAVE_LATE,
     "decode SLAVE directly from AS and the address, with no clock edge between"},
    {CB_CARD_STOPPED,
     "find the assertion, $fatal or $finish in the card's Verilog, or the loop of logic that never "
     "settles"},
    {CB_CARD_UNCONFIGURED,
     "answer at the card's base only after the write to $48, and forget it in a reset"},
    {CB_CARD_WAIT_IGNORED,
     "assert OVR or pull XRDY low together with SLAVE, or be ready with no wait state"},
    {CB_CARD_WRITE_LATE, "take write data while UDS or LDS is still asserted"},
    {CB_CARD_WRONG_SIZE,
     "make the size in er_Type that of the memory, and check the memory's top address lines"},
};

const char *cb_card_fault_fix(const char *kind) {
  for (size_t i = 0; i < CB_COUNT_OF(faults); i++) {
    if (strcmp(faults[i].kind, kind) == 0) return faults[i].fix;
  }
  return NULL;
}

bool cb_check_card_fault(const char *kind, CbError *error) {
  if (cb_card_fault_fix(kind)) return true;
  CbSuggestion suggestion = {.typed = kind};
  for (size_t i = 0; i < CB_COUNT_OF(faults); i++) cb_suggestion_offer(&suggestion, faults[i].kind);
  if (suggestion.best) {
    return cb_fail(error, "'%s' is no kind of finding about a card; did you mean '%s'?", kind,
                   suggestion.best);
  }
  return cb_fail(error, "'%s' is no kind of finding about a card; 'chipbus kinds' lists them",
                 kind);
}
