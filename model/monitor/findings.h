// The findings of a run, with repeats folded.
#ifndef CHIPBUS_MONITOR_FINDINGS_H
#define CHIPBUS_MONITOR_FINDINGS_H

#include "monitor/blocks.h"
#include "monitor/index.h"
#include "monitor/kinds.h"
#include "monitor/monitor.h"
#include "monitor/pointers.h"
#include "monitor/stack.h"

enum { CB_MAX_OF_A_KIND = 20 };  // findings kept, after repeats fold

// In a message that has a block, the report puts the block's description in place of this.
#define CB_THE_BLOCK "{block}"

typedef struct CbMoment {
  uint64_t clock;
  uint32_t frame;
  uint16_t line;
  uint8_t slot;
} CbMoment;

// The transfer behind a DMA finding.
typedef struct CbTransfer {
  uint8_t owner;     // a CbOwner
  uint16_t reg;      // the offset of its pointer's register pair
  uint32_t pointer;  // all 32 bits
  CbPointer written;
} CbTransfer;

// What a check knows about a fault. It sets what applies and leaves the rest zero.
typedef struct CbEvidence {
  CbKind kind;
  bool mild;           // a warning, though the kind is usually an error
  bool doubtful;       // to be dropped if the program turns out to own the whole machine
  bool needs_subject;  // the message is a predicate, and the guilty code is its subject
  bool has_address;
  uint32_t address;
  uint32_t variety;  // keeps apart findings that have the same kind, place and site
  const char *fix;
  const CbBacktrace *backtrace;
  const CbBlock *block;
  const CbTransfer *transfer;
  const CbMoment *moment;  // if it is not now
} CbEvidence;

typedef struct CbFinding {
  struct CbFindingKey {
    uint32_t kind, severity, doubtful, variety, place, site;
  } key;
  uint64_t count;
  char *message;
  const char *fix;
  CbMoment moment;
  bool needs_subject, has_address;
  bool withdrawn;       // what came later has explained it
  bool copies_vectors;  // to be dropped if the program turns out to be in charge
  uint32_t address;
  CbBacktrace backtrace;
  CbBlock block;        // with no size if there is none
  CbTransfer transfer;  // with an idle owner if there is none
} CbFinding;

typedef struct CbFindings {
  CbIndex index;
  uint8_t listed[CB_MAX_KINDS][2][2];  // by kind, severity and doubt
  CbFinding omitted;                   // counts what there was no room for
} CbFindings;

void cb_findings_init(CbFindings *findings);
void cb_findings_free(CbFindings *findings);

CbMoment cb_moment_now(const CbMonitor *monitor);
// Counts one occurrence, and returns the finding that did so. The message is formatted only for a
// new one. The report adds the place in the backtrace to it.
CbFinding *cb_raise(CbMonitor *monitor, const CbEvidence *evidence, const char *format, ...)
    __attribute__((format(printf, 3, 4)));

#endif
