#include "machine/m68k/exception.h"

#include <string.h>

#include "machine/m68k/status.h"

void cb_m68k_announce(CbM68k *cpu, unsigned vector, uint32_t address) {
  if (!cpu->bus.exception) return;
  CbException exception = {.vector = vector, .pc = cpu->instruction_pc, .address = address};
  cpu->bus.exception(cpu->bus.context, &exception);
}

uint16_t cb_m68k_enter_supervisor(CbM68k *cpu) {
  uint16_t sr = cb_m68k_sr(cpu);
  cb_m68k_set_sr(cpu, (sr | SR_SUPERVISOR) & ~(SR_TRACE | SR_TRACE_FLOW));
  return sr;
}

static uint16_t unplugged_cycle(void *context, uint32_t address, uint16_t data, unsigned control) {
  (void)context, (void)address, (void)data, (void)control;
  return 0;
}

static unsigned unplugged_transfer(void *context, CbM68kTransfer *transfer) {
  (void)context, (void)transfer;
  return LONG;
}

static void unplugged_signal(void *context) { (void)context; }

void cb_m68k_abort(CbM68k *cpu, uint32_t address, unsigned access, uint32_t stacked_pc) {
  CbM68kFault *fault = &cpu->fault;
  if (fault->raised) return;
  *fault = (CbM68kFault){
      .raised = true,
      .access = (cpu->opcode & ACCESS_OPCODE_BITS) | (access & CB_CYCLE_WRITE ? 0 : ACCESS_READ) |
                (access & CB_CYCLE_FC) | cpu->core.supervisor,
      .address = address,
      .stacked_pc = stacked_pc,
      .clock = cpu->clock,
      .core = cpu->core,
      .bus = cpu->bus,
  };
  memcpy(fault->d, cpu->d, sizeof cpu->d);
  memcpy(fault->a, cpu->a, sizeof cpu->a);
  cpu->bus = (CbM68kBus){.cycle = unplugged_cycle,
                         .sample_ipl = unplugged_signal,
                         .reset = unplugged_signal,
                         .part = cpu->bus.part,
                         .transfer = unplugged_transfer};
}

void cb_m68k_bus_error(CbM68k *cpu, uint32_t address, unsigned control) {
  bool odd_byte = !(control & CB_CYCLE_UDS);
  cb_m68k_abort(cpu, address | odd_byte, control, cpu->core.pc);
  cpu->fault.bus_error = true;
}
