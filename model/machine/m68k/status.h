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
  // Truth tables, with a bit for each of the 16 values of NZVC.
  enum { ALWAYS = 0xFFFF, N = 0xFF00, Z = 0xF0F0, V = 0xCCCC, C = 0xAAAA, LESS = N ^ V };
  static const uint16_t truth[] = {
      ALWAYS,
      0,  // T, F
      ALWAYS ^ (C | Z),
      C | Z,  // HI, LS
      ALWAYS ^ C,
      C,  // CC, CS
      ALWAYS ^ Z,
      Z,  // NE, EQ
      ALWAYS ^ V,
      V,  // VC, VS
      ALWAYS ^ N,
      N,  // PL, MI
      ALWAYS ^ LESS,
      LESS,  // GE, LT
      ALWAYS ^ (LESS | Z),
      LESS | Z,  // GT, LE
  };
  const CbM68kCore *flags = &cpu->core;
  unsigned nzvc = flags->n * SR_N + flags->z * SR_Z + flags->v * SR_V + flags->c * SR_C;
  return truth[opcode >> 8 & 15] >> nzvc & 1;
}

#endif
