// --fail-alloc. This is the only part of the monitors that changes the machine.
#ifndef CHIPBUS_MONITOR_SABOTAGE_H
#define CHIPBUS_MONITOR_SABOTAGE_H

#include "monitor/facts/calls.h"
#include "monitor/forced_failure.h"

typedef struct CbSabotage {
  CbM68k *cpu;
  CbForcedFailure *failure;  // or NULL
  uint32_t saved_d2;
} CbSabotage;

// As an allocation is entered, and as one that was forced to fail returns.
void cb_sabotage_begin(CbSabotage *sabotage, CbCall *call);
void cb_sabotage_finish(const CbSabotage *sabotage, const CbCall *call);

#endif
