// Makes a call ask for the impossible, so that the real allocator fails in its real way: it runs
// the low-memory handlers and sets pr_Result2.
#include "monitor/sabotage.h"

static const uint32_t ENTRY_FAILED = 0x80000000;

static bool is_to_fail(CbForcedFailure *failure, const CbCall *call) {
  if (!failure || !call->number || call->number != failure->number) return false;
  uint32_t later = failure->branch.reached ? failure->branch.reached(failure->branch.context) : 0;
  if (later) failure->number = later;
  return !later;
}

void cb_sabotage_begin(CbSabotage *sabotage, CbCall *call) {
  call->forced = is_to_fail(sabotage->failure, call);
  if (!call->forced) return;
  uint32_t *d = sabotage->cpu->d;
  if (call->function == CB_CREATE_POOL) {  // a threshold above the puddle size
    sabotage->saved_d2 = d[2];
    d[1] = 0;
    d[2] = 1;
  } else {
    d[0] = CB_ADDRESS_SPACE;
  }
}

void cb_sabotage_finish(const CbSabotage *sabotage, const CbCall *call) {
  uint32_t *d = sabotage->cpu->d;
  if (call->function == CB_CREATE_POOL) d[2] = sabotage->saved_d2;
  // A call may have succeeded even so, and its result is then thrown away. AllocEntry's sizes are
  // in memory, which the host never writes, and AROS makes a pool whatever its threshold.
  d[0] = call->function == CB_ALLOC_ENTRY ? ENTRY_FAILED | call->flags : 0;
}
