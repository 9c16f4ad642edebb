// Tells a copy of the whole vector table from a use of a null pointer. Both start at address 0, so
// the findings are raised as they come, and explained once the copy has gone far enough.
#ifndef CHIPBUS_MONITOR_VECTOR_COPY_H
#define CHIPBUS_MONITOR_VECTOR_COPY_H

#include "monitor/findings.h"

// Accesses to the table, all reads or all writes, that one piece of code makes in a row.
typedef struct CbVectorCopy {
  uint32_t pc, address;  // of the last one
  uint32_t vectors;      // a bit for each of the first 32 that they have touched
  bool constant;         // the code has the table's address written in it
  uint32_t finding_count;
  CbFinding *findings[CB_MAX_OF_A_KIND];
} CbVectorCopy;

typedef struct CbVectorCopies {
  CbVectorCopy save, restore;
  bool saved;
} CbVectorCopies;

struct CbStray;

// Notes an access below CB_VECTORS_END, with the finding that it got or NULL.
void cb_vector_copy_note(CbVectorCopies *copies, const struct CbStray *stray, CbFinding *finding);

#endif
