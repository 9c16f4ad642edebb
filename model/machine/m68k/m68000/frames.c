// The 68000's exception processing: stack frames, vector fetches and interrupts.
#include "machine/m68k/m68000/frames.h"

enum {
  SHORT_FRAME_SIZE = 6,   // SR, PC
  FAULT_DETAIL_SIZE = 8,  // below those for an address error: access word, address, opcode
};

// A frame is written in two parts, because an interrupt is acknowledged between them.
static void begin_frame(CbM68k *cpu, uint32_t pc) {
  require_even(cpu, cpu->a[7] - 2, WRITE_DATA, pc);
  cpu->a[7] -= SHORT_FRAME_SIZE;
  write_memory(cpu, cpu->a[7] + 4, WORD, pc);
}

static void finish_frame(CbM68k *cpu, uint32_t pc, uint16_t sr) {
  write_memory(cpu, cpu->a[7], WORD, sr);
  write_memory(cpu, cpu->a[7] + 2, WORD, pc >> 16);
}

static void push_frame(CbM68k *cpu, uint32_t pc) {
  uint16_t sr = cb_m68k_enter_supervisor(cpu);
  begin_frame(cpu, pc);
  finish_frame(cpu, pc, sr);
}

static void enter_handler(CbM68k *cpu, unsigned vector) {
  uint32_t entry = LONG * vector;
  uint32_t handler = read_memory(cpu, entry, LONG, READ_DATA);
  require_even(cpu, handler, READ_PROGRAM, entry);
  fetch_from(cpu, handler);
  idle(cpu, 2);
  prefetch(cpu);
}

// As enter_handler(), for the exceptions that are no part of an instruction.
static void enter_handler_between_instructions(CbM68k *cpu, unsigned vector) {
  enter_handler(cpu, vector);
  if (cpu->fault.raised) cpu->fault.access |= ACCESS_OUTSIDE_INSTRUCTION;
}

void cb_m68000_trap(CbM68k *cpu, unsigned vector) {
  cb_m68k_announce(cpu, vector, 0);
  push_frame(cpu, cpu->core.pc);
  enter_handler(cpu, vector);
}

void cb_m68000_divert(CbM68k *cpu, Vector vector) {
  cb_m68k_announce(cpu, vector, 0);
  cpu->stopped = false;
  cpu->core.trace_due = false;
  idle(cpu, 4);
  push_frame(cpu, cpu->instruction_pc);
  enter_handler_between_instructions(cpu, vector);
}

void cb_m68000_interrupt(CbM68k *cpu, unsigned level) {
  cpu->stopped = false;
  uint16_t sr = cb_m68k_enter_supervisor(cpu);
  cpu->core.mask = level;
  idle(cpu, 6);
  begin_frame(cpu, cpu->instruction_pc);
  uint8_t vector = bus_cycle(cpu, ACKNOWLEDGE_BASE + 2 * level, 0, CB_FC_INTERRUPT | CB_CYCLE_LDS);
  cb_m68k_announce(cpu, vector, 0);
  idle(cpu, 4);
  finish_frame(cpu, cpu->instruction_pc, sr);
  enter_handler_between_instructions(cpu, vector);
}

void cb_m68000_take_fault(CbM68k *cpu, const CbM68kFault *fault) {
  if (!fault->bus_error) idle(cpu, 4);  // the aborted cycle, which never asserts AS
  idle(cpu, 8);
  push_frame(cpu, fault->stacked_pc);
  cpu->a[7] -= FAULT_DETAIL_SIZE;
  write_memory(cpu, cpu->a[7] + 6, WORD, cpu->opcode);
  write_memory(cpu, cpu->a[7] + 4, WORD, fault->address);
  write_memory(cpu, cpu->a[7], WORD, fault->access);
  write_memory(cpu, cpu->a[7] + 2, WORD, fault->address >> 16);
  enter_handler(cpu, vector_of(fault));
}
