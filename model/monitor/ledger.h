// The account of DMA: which channel used which buffer, how much, and with what verdict. A verdict
// stands for a window of addresses, so most transfers cost one comparison.
#ifndef CHIPBUS_MONITOR_LEDGER_H
#define CHIPBUS_MONITOR_LEDGER_H

#include "monitor/checks/checks.h"

// One channel's use of one buffer, for the report.
typedef struct CbBuffer {
  struct CbBufferKey {
    uint32_t owner, channel, site;
    uint32_t page;  // of the pointer, outside any block
  } key;
  uint64_t transfers;
  uint16_t reg;
  bool own;  // the program's, and not the system's
  CbKind verdict;
  CbBlock block;          // with no size if there is none
  uint32_t lower, upper;  // the span that the pointer covered
} CbBuffer;

typedef struct CbWindow {
  uint32_t transfers;     // since it was opened
  uint32_t lower, bytes;  // addresses as driven; empty when the next word must be judged
  uint32_t last;          // the latest of them
} CbWindow;

// What a window's transfers count towards.
typedef struct CbAccount {
  CbBuffer *buffer;    // or NULL
  CbFinding *finding;  // or NULL
  uint32_t high;       // the full pointer less the address as driven
  uint32_t deferred;   // transfers that will count towards the next buffer
} CbAccount;

typedef struct CbLedger {
  CbWindow windows[CB_POINTER_COUNT];  // by register pair
  CbAccount accounts[CB_POINTER_COUNT];
  uint64_t open[CB_POINTER_COUNT / 64];  // a bit for each window that is not empty
  CbIndex buffers;
  uint64_t omitted;  // transfers of buffers that there was no room for
  bool has_own;
} CbLedger;

void cb_ledger_init(CbLedger *ledger);
void cb_ledger_free(CbLedger *ledger);

// Counts a transfer that lies in its window. Any other must be judged.
static inline bool cb_ledger_pass(CbLedger *ledger, const CbSlot *slot) {
  CbWindow *window = &ledger->windows[cb_stream_number(slot->pointer)];
  if (slot->address - window->lower >= window->bytes) return false;
  window->last = slot->address;
  window->transfers++;
  return true;
}

static inline uint32_t cb_ledger_last_address(const CbLedger *ledger, unsigned reg) {
  return ledger->windows[cb_stream_number(reg)].last;
}

// Counts a transfer that has been judged, and opens a window for those like it.
void cb_ledger_enter(CbLedger *ledger, const CbFacts *facts, const CbTransfer *transfer,
                     const CbRuling *ruling);
// Counts one whose buffer is not yet known.
void cb_ledger_defer(CbLedger *ledger, unsigned reg);
// These bring the counts up to date, and have the next word judged afresh.
void cb_ledger_close_window(CbLedger *ledger, unsigned reg);
void cb_ledger_close_windows(CbLedger *ledger);
// How many buffers of its own the program has used, whichever channels shared them.
uint32_t cb_ledger_own_buffers(const CbLedger *ledger);

#endif
