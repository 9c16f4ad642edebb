// The CPU's loop in a simulation.
#ifndef CHIPBUS_M68K_RUN_H
#define CHIPBUS_M68K_RUN_H

#include "chipbus/simulation.h"

CB_BEGIN_API

// Steps the CPU until that clock or `stop`, and tells the observer before each instruction.
void cb_m68k_run(CbSimulation *simulation, uint64_t until);

CB_END_API

#endif
