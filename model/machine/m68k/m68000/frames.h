// How the 68000's instructions raise exceptions.
#ifndef CHIPBUS_M68000_FRAMES_H
#define CHIPBUS_M68000_FRAMES_H

#include "machine/m68k/exception.h"
#include "machine/m68k/m68000/core.h"

// Ends an instruction with an exception that returns to the next one: TRAP, TRAPV, CHK, division.
void cb_m68000_trap(CbM68k *cpu, unsigned vector);
// Takes an exception in place of the instruction at instruction_pc, and returns to that one.
void cb_m68000_divert(CbM68k *cpu, Vector vector);
void cb_m68000_interrupt(CbM68k *cpu, unsigned level);
void cb_m68000_take_fault(CbM68k *cpu, const CbM68kFault *fault);

// Comes before every word or long access that could be odd. The PC that an address error stacks
// depends on how far the microcode has got, so each caller supplies it.
INLINE void require_even(CbM68k *cpu, uint32_t address, unsigned access, uint32_t stacked_pc) {
  if (RARELY(address & 1)) cb_m68k_abort(cpu, address, access, stacked_pc);
}

// Returns false after raising a privilege violation.
INLINE bool require_supervisor(CbM68k *cpu) {
  if (cpu->core.supervisor) return true;
  cb_m68000_divert(cpu, VECTOR_PRIVILEGE);
  return false;
}

#endif
