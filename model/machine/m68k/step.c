// Reset, and the choice at each step between an instruction, an exception and a pause.
#include <string.h>

#include "machine/m68k/part.h"
#include "machine/m68k/run.h"
#include "machine/m68k/status.h"

enum { RESET_IDLE_CLOCKS = 16, PAUSE_CLOCKS = 2 };

INLINE void point_at_next_instruction(CbM68k *cpu) {
  cpu->instruction_pc = cpu->core.pc - 2;
  cpu->opcode = cpu->core.ir;
}

void cb_m68k_reset(CbM68k *cpu, const CbM68kBus *bus) {
  const CbM68kBus connection = *bus;  // which may be cpu->bus itself
  memset(cpu, 0, sizeof *cpu);
  cpu->bus = connection;
  cb_m68k_init_decoder(&cpu->decoder);
  cb_m68k_set_sr(cpu, SR_SUPERVISOR | SR_MASK);
  idle(cpu, RESET_IDLE_CLOCKS);
  cpu->a[7] = part_of(cpu)->read_reset_vector(cpu, 0);
  cpu->instruction_pc = part_of(cpu)->read_reset_vector(cpu, LONG);
  if (cpu->instruction_pc & 1) {  // an address error during reset counts as a double fault
    cpu->halted = true;
    cb_m68k_update_quiet_ipl(cpu);
    return;
  }
  part_of(cpu)->start_at(cpu, cpu->instruction_pc);
  point_at_next_instruction(cpu);
}

// Level 7 cannot be masked, but then interrupts only once each time it is raised.
static bool interrupt_due(const CbM68kCore *core) {
  return core->sampled_ipl > core->mask ||
         (core->sampled_ipl == NON_MASKABLE_LEVEL && !core->level7_taken);
}

INLINE bool is_quiet(const CbM68k *cpu) { return cpu->core.sampled_ipl <= cpu->core.quiet_ipl; }

INLINE bool will_execute(const CbM68k *cpu) {
  return is_quiet(cpu) ||
         !(cpu->halted || cpu->stopped || cpu->core.trace_due || interrupt_due(&cpu->core));
}

bool cb_m68k_will_execute(const CbM68k *cpu) { return will_execute(cpu); }

INLINE void execute(CbM68k *cpu) {
  const CbM68kDecoder *decoder = &cpu->decoder;
  decoder->handlers[decoder->handler_of[cpu->opcode]](cpu, cpu->opcode);
}

// The branches are in the manual's order of priority.
__attribute__((noinline)) static void step_with_care(CbM68k *cpu) {
  CbM68kCore *core = &cpu->core;
  if (core->sampled_ipl != NON_MASKABLE_LEVEL) core->level7_taken = false;
  if (cpu->halted) {
    idle(cpu, PAUSE_CLOCKS);
  } else if (core->trace_due) {
    part_of(cpu)->divert(cpu, VECTOR_TRACE);
  } else if (interrupt_due(core)) {
    core->level7_taken = core->sampled_ipl == NON_MASKABLE_LEVEL;
    part_of(cpu)->interrupt(cpu, core->sampled_ipl);
  } else if (cpu->stopped) {
    part_of(cpu)->stay_stopped(cpu);
  } else {
    core->trace_due = core->trace;
    core->traced_pc = cpu->instruction_pc;
    execute(cpu);
  }
  cb_m68k_update_quiet_ipl(cpu);
}

// Undoes all that has run since cb_m68k_abort().
static void return_to_fault(CbM68k *cpu) {
  CbM68kFault *fault = &cpu->fault;
  memcpy(cpu->d, fault->d, sizeof cpu->d);
  memcpy(cpu->a, fault->a, sizeof cpu->a);
  cpu->clock = fault->clock;
  cpu->core = fault->core;
  cpu->bus = fault->bus;
  fault->raised = false;
}

__attribute__((noinline)) static void take_fault(CbM68k *cpu) {
  return_to_fault(cpu);
  const CbM68kFault fault = cpu->fault;
  cb_m68k_announce(cpu, vector_of(&fault), fault.address);
  cpu->core.trace_due = false;
  part_of(cpu)->take_fault(cpu, &fault);
  if (cpu->fault.raised) {  // a double fault
    return_to_fault(cpu);
    cpu->halted = true;
    cb_m68k_update_quiet_ipl(cpu);
  }
}

INLINE void step(CbM68k *cpu) {
  if (RARELY(!is_quiet(cpu))) {
    step_with_care(cpu);
    if (cpu->halted) return;
  } else {
    execute(cpu);
  }
  if (RARELY(cpu->fault.raised)) {
    take_fault(cpu);
    if (cpu->halted) return;  // instruction_pc stays on the instruction to blame
  }
  point_at_next_instruction(cpu);
}

void cb_m68k_step(CbM68k *cpu) { step(cpu); }

void cb_m68k_run(CbSimulation *simulation, uint64_t until) {
  CbM68k *cpu = &simulation->cpu;
  const CbObserver *observer = &simulation->observer;
  while (cpu->clock < until && !simulation->stop) {
    if (observer->instruction && will_execute(cpu)) {
      observer->instruction(observer->context, cpu);
    }
    step(cpu);
  }
}
