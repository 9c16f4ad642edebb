// Which allocation --fail-alloc makes fail.
#ifndef CHIPBUS_MONITOR_FORCED_FAILURE_H
#define CHIPBUS_MONITOR_FORCED_FAILURE_H

#include <stdint.h>

// Up to the allocation, a run is the same as one that fails any later one, so it may still become
// that run.
typedef struct CbBranchPoint {
  void *context;
  // Called just before the failure. Gives a later allocation to fail in its place, or 0.
  uint32_t (*reached)(void *context);
} CbBranchPoint;

typedef struct CbForcedFailure {
  uint32_t number;       // among the program's allocations, from 1
  CbBranchPoint branch;  // or zeroed
} CbForcedFailure;

#endif
