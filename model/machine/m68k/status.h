// The status register and the conditions that test it.
#ifndef CHIPBUS_M68K_STATUS_H
#define CHIPBUS_M68K_STATUS_H

#include "machine/m68k/base.h"

enum {
  SR_C = 1 << 0,
  SR_V = 1 << 1,
  SR_Z = 1 << 2,
  SR_N = 1 << 3,
  SR_X = 1 << 4,
  SR_MASK_SHIFT = 8,
  SR_MASK = 7 << SR_MASK_SHIFT,
  SR_MASTER = 1 << 12,  // from the 68020 on
  SR_SUPERVISOR = 1 << 13,
  SR_TRACE_FLOW = 1 << 14,  // likewise
  SR_TRACE = 1 << 15,
  NON_MASKABLE_LEVEL = 7,
};

void cb_m68k_set_ccr(CbM68k *cpu, unsigned ccr);
// Brings core.quiet_ipl up to date with the mask, tracing, STOP and halt.
void cb_m68k_update_quiet_ipl(CbM68k *cpu);

// Evaluates the condition in bits 8-11 of Bcc, DBcc and Scc.
INLINE bool condition_holds(const CbM68k *cpu, unsigned opcode) {
  const CbM68kCore *flags = &cpu->core;
  bool holds;
  switch (opcode >> 9 & 7) {      // each odd condition is the opposite of the one before it
    case 0: holds = true; break;  // T, F
    case 1: holds = !flags->c && !flags->z; break;              // HI, LS
    case 2: holds = !flags->c; break;                           // CC, CS
    case 3: holds = !flags->z; break;                           // NE, EQ
    case 4: holds = !flags->v; break;                           // VC, VS
    case 5: holds = !flags->n; break;                           // PL, MI
    case 6: holds = flags->n == flags->v; break;                // GE, LT
    default: holds = flags->n == flags->v && !flags->z; break;  // GT, LE
  }
  return holds != (opcode >> 8 & 1);
}

#endif
