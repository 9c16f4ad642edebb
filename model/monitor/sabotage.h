// --fail-alloc. This is the only part of the monitors that changes the machine.
#ifndef CHIPBUS_MONITOR_SABOTAGE_H
#define CHIPBUS_MONITOR_SABOTAGE_H

#include "monitor/calls.h"

typedef struct CbSabotage {
  CbM68k *cpu;
  uint32_t number;  // of the allocation to fail, or 0
  uint32_t saved_d2;
} CbSabotage;

// As the chosen call is entered, and as it returns.
void cb_sabotage_begin(CbSabotage *sabotage, const CbCall *call);
void cb_sabotage_finish(const CbSabotage *sabotage, const CbCall *call);

#endif
