// Matches each free with a live block, and releases what the allocator will.
#ifndef CHIPBUS_MONITOR_FREES_H
#define CHIPBUS_MONITOR_FREES_H

#include "monitor/calls.h"

// On entry to FreeMem, FreeVec, FreeEntry, FreePooled, DeletePool or Deallocate.
void cb_frees_apply(CbMonitor *monitor, const CbCall *call);

#endif
