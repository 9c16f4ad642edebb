// The verdict on one DMA transfer.
#ifndef CHIPBUS_MONITOR_PLACEMENT_H
#define CHIPBUS_MONITOR_PLACEMENT_H

#include "monitor/dma.h"

typedef struct CbRuling {
  CbKind verdict;
  CbFinding *finding;     // that counted the transfer, or NULL
  uint32_t lower, upper;  // the pointers that would get the same verdict; an upper of 0 is no limit
} CbRuling;

// Ties the stream to a block if it is starting, and raises any finding. False means that it is too
// early to say, and the stream has not started.
bool cb_placement_rule(CbMonitor *monitor, CbStream *stream, const CbSlot *slot,
                       const CbTransfer *transfer, CbRuling *ruling);

#endif
