// Ties each DMA transfer to a block. A stream is the run of transfers that one pointer makes from
// one setting. Its first word is judged, and the verdict stands for a window of addresses, so most
// transfers cost one comparison.
#ifndef CHIPBUS_MONITOR_DMA_H
#define CHIPBUS_MONITOR_DMA_H

#include "monitor/findings.h"

enum { CB_POINTER_COUNT = CB_REG_END / CB_REG_PAIR_BYTES };

// One channel's use of one buffer, for the report.
typedef struct CbBuffer {
  struct CbBufferKey {
    uint32_t owner, channel, site;
    uint32_t page;  // of the pointer, outside any block
  } key;
  uint64_t transfers;
  uint16_t reg;
  CbKind verdict;
  CbBlock block;          // with no size if there is none
  uint32_t lower, upper;  // the span that the pointer covered
} CbBuffer;

typedef struct CbWindow {
  uint32_t lower, bytes;  // addresses as driven; empty when the next word must be judged
  uint32_t last;          // the latest of them
  uint32_t transfers;     // since that was done
} CbWindow;

typedef struct CbStream {
  CbPointer location;  // for audio and the Copper, the register that a reload copies
  CbPointer pointer;
  // The blocks that these pointed into when they were freed, until the register is written again.
  // The pointer still means that block when its memory has gone to another.
  CbBlock location_dangles, pointer_dangles;
  bool located;   // `high` has been worked out since the pointer was set
  bool started;   // and it has been judged
  bool astray;    // it was reloaded from half a pointer
  uint32_t high;  // what Agnus drops: the full pointer less the address as driven
  CbBlock block;  // where it started, as that was then; with no size if in none
  CbKind verdict;
  // What the window's transfers count towards; either may be NULL.
  CbBuffer *buffer;
  CbFinding *finding;
  uint32_t unjudged;  // transfers that will count towards the next buffer
} CbStream;

typedef struct CbDma {
  CbWindow windows[CB_POINTER_COUNT];  // by register pair
  CbStream streams[CB_POINTER_COUNT];
  // A bit for each window that is not empty, and for each pair that has been written.
  uint64_t open[CB_POINTER_COUNT / 64], written[CB_POINTER_COUNT / 64];
  uint16_t bltcon0, bltcon1;
  bool first_word_masked, last_word_masked;  // wholly, by BLTAFWM or BLTALWM
  CbIndex buffers;
  uint64_t omitted;  // transfers of buffers that there was no room for
} CbDma;

void cb_dma_init(CbDma *dma);
void cb_dma_free(CbDma *dma);

// Counts a transfer that lies in its window. Otherwise cb_dma_judge must see it.
static inline bool cb_dma_pass(CbDma *dma, const CbSlot *slot) {
  CbWindow *window = &dma->windows[slot->pointer / CB_REG_PAIR_BYTES % CB_POINTER_COUNT];
  if (slot->address - window->lower >= window->bytes) return false;
  window->last = slot->address;
  window->transfers++;
  return true;
}

void cb_dma_judge(CbMonitor *monitor, const CbSlot *slot);
void cb_dma_write_register(CbMonitor *monitor, const CbSlot *slot);
void cb_dma_reload(CbDma *dma, unsigned reg);
// Brings the counts up to date, and has the next word of every stream judged afresh.
void cb_dma_close_windows(CbDma *dma);

// After a free: finds the pointers that it has left dangling.
void cb_dma_note_free(CbMonitor *monitor);

#endif
