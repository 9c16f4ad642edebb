// The kinds of finding about a card, which docs/reference/cards.md explains.
#ifndef CHIPBUS_CARD_FAULTS_H
#define CHIPBUS_CARD_FAULTS_H

#include "chipbus/error.h"

#define CB_CARD_BAD_DESCRIPTOR "card-bad-descriptor"
#define CB_CARD_BUS_CLASH "card-bus-clash"
#define CB_CARD_BUS_HELD "card-bus-held"
#define CB_CARD_BUS_STOLEN "card-bus-stolen"
#define CB_CARD_BYTE_LANE "card-byte-lane"
#define CB_CARD_CHAIN_BROKEN "card-chain-broken"
#define CB_CARD_DATA_EARLY "card-data-early"
#define CB_CARD_DATA_MISMATCH "card-data-mismatch"
#define CB_CARD_DRIVES_IN_RESET "card-drives-in-reset"
#define CB_CARD_DTACK_HELD "card-dtack-held"
#define CB_CARD_DTACK_MISSING "card-dtack-missing"
#define CB_CARD_DTACK_UNASKED "card-dtack-unasked"
#define CB_CARD_MEMORY_PROTOCOL "card-memory-protocol"
#define CB_CARD_OUT_OF_RANGE "card-out-of-range"
#define CB_CARD_OVR_DROPPED "card-ovr-dropped"
#define CB_CARD_READ_MODIFY_WRITE "card-read-modify-write"
#define CB_CARD_REFRESH_MISSED "card-refresh-missed"
#define CB_CARD_ROM_MISSING "card-rom-missing"
#define CB_CARD_SHUT_UP_IGNORED "card-shut-up-ignored"
#define CB_CARD_SLAVE_DROPPED "card-slave-dropped"
#define CB_CARD_SLAVE_HELD "card-slave-held"
#define CB_CARD_SLAVE_LATE "card-slave-late"
#define CB_CARD_STOPPED "card-stopped"
#define CB_CARD_UNCONFIGURED "card-unconfigured"
#define CB_CARD_WAIT_IGNORED "card-wait-ignored"
#define CB_CARD_WRITE_LATE "card-write-late"
#define CB_CARD_WRONG_SIZE "card-wrong-size"

CB_BEGIN_API

// What usually mends one of these, or NULL for any other kind.
const char *cb_card_fault_fix(const char *kind);
// Fails unless `kind` is one of these.
bool cb_check_card_fault(const char *kind, CbError *error);

CB_END_API

#endif
