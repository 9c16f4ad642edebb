// The 68000 as the step sees it.
#include "machine/m68k/part.h"

#include <stddef.h>

#include "machine/m68k/m68000/instruction.h"
#include "machine/m68k/m68000/order.h"

enum { STOP_LENGTH = 4, STOP_CLOCKS = 4 };

static const Encoding *const families[] = {
    cb_m68000_move_encodings,
    cb_m68000_flow_encodings,
    cb_m68000_arithmetic_encodings,
    cb_m68000_unary_encodings,
    cb_m68000_shift_encodings,
    cb_m68000_bit_encodings,
    cb_m68000_transfer_encodings,
    cb_m68000_multiply_encodings,
    cb_m68000_extended_encodings,
    cb_m68000_system_encodings,
    NULL,
};

static uint32_t read_reset_vector(CbM68k *cpu, uint32_t address) {
  return read_memory(cpu, address, LONG, READ_PROGRAM);
}

static void start_at(CbM68k *cpu, uint32_t address) { refill_queue(cpu, address); }

static void stay_stopped(CbM68k *cpu) {
  if (cpu->core.supervisor) {
    repeat_stop(cpu);
  } else {  // a STOP that clears S is refused on its next turn
    cpu->instruction_pc -= STOP_LENGTH;
    idle(cpu, STOP_CLOCKS);
    cb_m68000_divert(cpu, VECTOR_PRIVILEGE);
  }
}

const Part cb_m68000_part = {
    .families = families,
    .read_reset_vector = read_reset_vector,
    .start_at = start_at,
    .divert = cb_m68000_divert,
    .interrupt = cb_m68000_interrupt,
    .take_fault = cb_m68000_take_fault,
    .stay_stopped = stay_stopped,
};
