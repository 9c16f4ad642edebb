// Packs and unpacks the status register, whose fields are kept apart for speed.
#include "machine/m68k/status.h"

uint16_t cb_m68k_sr(const CbM68k *cpu) {
  const CbM68kCore *core = &cpu->core;
  return core->trace * SR_TRACE | core->trace_flow * SR_TRACE_FLOW | core->master * SR_MASTER |
         (core->supervisor ? SR_SUPERVISOR : 0) | core->mask << SR_MASK_SHIFT | core->x * SR_X |
         core->n * SR_N | core->z * SR_Z | core->v * SR_V | core->c * SR_C;
}

void cb_m68k_set_ccr(CbM68k *cpu, unsigned ccr) {
  CbM68kCore *core = &cpu->core;
  core->x = ccr & SR_X;
  core->n = ccr & SR_N;
  core->z = ccr & SR_Z;
  core->v = ccr & SR_V;
  core->c = ccr & SR_C;
}

static void exchange(uint32_t *a, uint32_t *b) {
  uint32_t old_a = *a;
  *a = *b;
  *b = old_a;
}

static void set_68020_bits(CbM68k *cpu, uint16_t sr) {
  CbM68kCore *core = &cpu->core;
  bool master = sr & SR_MASTER;
  if (master != core->master) {
    exchange(core->supervisor ? &cpu->a[7] : &core->inactive_sp, &core->other_ssp);
  }
  core->master = master;
  core->trace_flow = sr & SR_TRACE_FLOW;
}

void cb_m68k_set_sr(CbM68k *cpu, uint16_t sr) {
  CbM68kCore *core = &cpu->core;
  if (cpu->bus.part == CB_CPU_68020) set_68020_bits(cpu, sr);
  uint8_t supervisor = sr & SR_SUPERVISOR ? CB_FC_SUPERVISOR : 0;
  if (supervisor != core->supervisor) exchange(&cpu->a[7], &core->inactive_sp);
  core->supervisor = supervisor;
  core->trace = sr & SR_TRACE;
  core->mask = (sr & SR_MASK) >> SR_MASK_SHIFT;
  cb_m68k_set_ccr(cpu, sr);
  cb_m68k_update_quiet_ipl(cpu);
}

void cb_m68k_update_quiet_ipl(CbM68k *cpu) {
  CbM68kCore *core = &cpu->core;
  if (cpu->stopped || cpu->halted || core->trace || core->trace_due || core->level7_taken) {
    core->quiet_ipl = -1;
  } else {
    core->quiet_ipl = core->mask < NON_MASKABLE_LEVEL ? core->mask : NON_MASKABLE_LEVEL - 1;
  }
}
