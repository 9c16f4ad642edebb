// The 68020's exceptions, whose stack frames end in a word that gives their format and vector.
#ifndef CHIPBUS_M68020_FRAMES_H
#define CHIPBUS_M68020_FRAMES_H

#include "machine/m68k/exception.h"

// Ends an instruction with an exception that returns to the next one.
void cb_m68020_trap(CbM68k *cpu, unsigned vector);
// Takes an exception in place of the instruction at instruction_pc, and returns to that one.
void cb_m68020_divert(CbM68k *cpu, Vector vector);
void cb_m68020_interrupt(CbM68k *cpu, unsigned level);
void cb_m68020_take_fault(CbM68k *cpu, const CbM68kFault *fault);
// RTE, in supervisor mode.
void cb_m68020_leave_exception(CbM68k *cpu);

#endif
