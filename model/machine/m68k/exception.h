// What exceptions have in common, whatever frame they stack.
#ifndef CHIPBUS_M68K_EXCEPTION_H
#define CHIPBUS_M68K_EXCEPTION_H

#include "machine/m68k/base.h"
#include "machine/m68k/vectors.h"

enum {
  ACKNOWLEDGE_BASE = 0xFFFFF0,
  // A fault's access word holds the function code and these. Its other bits are from the opcode.
  ACCESS_OUTSIDE_INSTRUCTION = 1 << 3,
  ACCESS_READ = 1 << 4,
  ACCESS_OPCODE_BITS = 0xFFE0,
};

// Tells the bus's `exception` callback.
void cb_m68k_announce(CbM68k *cpu, unsigned vector, uint32_t address);
// Returns the status register as it was.
uint16_t cb_m68k_enter_supervisor(CbM68k *cpu);

// Aborts the instruction with an address error, yet returns. It saves the registers and unplugs the
// bus, so the caller runs on to its end unseen and needs no error path. The step then goes
// back to the saved registers, and takes the fault.
__attribute__((cold)) void cb_m68k_abort(CbM68k *cpu, uint32_t address, unsigned access,
                                         uint32_t stacked_pc);

INLINE Vector vector_of(const CbM68kFault *fault) {
  return fault->bus_error ? VECTOR_BUS_ERROR : VECTOR_ADDRESS_ERROR;
}

#endif
