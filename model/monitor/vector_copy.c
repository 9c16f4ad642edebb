// A copy may go up or down, by bytes or by MOVEM, so only what it has covered counts.
#include "monitor/vector_copy.h"

#include <stdlib.h>

#include "monitor/access.h"

enum {
  FOLLOWED_VECTORS = 32,  // the faults and the interrupts
  ADDRESS_STEP = 64,      // the most that one MOVEM takes
  CODE_STEP = 64,
};

// Reads of the second long, which points to ExecBase, are never strays.
static const uint32_t EXEC_POINTER_BIT = 1U << CB_EXEC_POINTER / CB_VECTOR_BYTES;

static bool continues(const CbVectorCopy *copy, const CbStray *stray) {
  return abs((int32_t)(stray->address - copy->address)) <= ADDRESS_STEP &&
         abs((int32_t)(stray->backtrace.pcs[0] - copy->pc)) <= CODE_STEP;
}

static void cover(CbVectorCopy *copy, const CbStray *stray) {
  uint32_t end = stray->address + stray->bytes;
  if (stray->address < CB_EXEC_POINTER) end += CB_VECTOR_BYTES;  // a MOVEM reads across it
  for (uint32_t vector = stray->address / CB_VECTOR_BYTES;
       vector < FOLLOWED_VECTORS && vector * CB_VECTOR_BYTES < end; vector++) {
    copy->vectors |= 1U << vector;
  }
}

static void hold(CbVectorCopy *copy, CbFinding *finding) {
  for (uint32_t i = 0; i < copy->finding_count; i++) {
    if (copy->findings[i] == finding) return;
  }
  // One that was raised before the copy began is not the copy's to explain.
  if (finding->count == 1 && copy->finding_count < CB_MAX_OF_A_KIND) {
    copy->findings[copy->finding_count++] = finding;
  }
}

void cb_vector_copy_note(CbVectorCopies *copies, const CbStray *stray, CbFinding *finding) {
  CbVectorCopy *copy = stray->write ? &copies->restore : &copies->save;
  // A copy touches address 0 once, so a second touch is the start of something else.
  bool restarts = stray->address == 0 && copy->vectors & 1;
  if (restarts || !continues(copy, stray)) *copy = (CbVectorCopy){0};
  copy->pc = stray->backtrace.pcs[0];
  copy->address = stray->address;
  copy->constant |= stray->constant;
  cover(copy, stray);
  // There is no doubt about a null pointer that came from a failed allocation.
  if (finding && finding->key.doubtful) hold(copy, finding);

  if ((copy->vectors | EXEC_POINTER_BIT) != UINT32_MAX) return;
  copies->saved |= !stray->write;
  if (!copies->saved) return;  // it has wiped the table, and cannot be putting it back
  for (uint32_t i = 0; i < copy->finding_count; i++) {
    copy->findings[i]->copies_vectors = true;
    copy->findings[i]->withdrawn |= copy->constant;
  }
}
