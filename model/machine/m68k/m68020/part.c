// The 68EC020 as the step sees it.
#include "machine/m68k/part.h"

#include <stddef.h>

#include "machine/m68k/m68020/instruction.h"

static const Encoding *const families[] = {
    cb_m68020_move_encodings,
    cb_m68020_flow_encodings,
    cb_m68020_arithmetic_encodings,
    cb_m68020_bit_encodings,
    cb_m68020_field_encodings,
    cb_m68020_multiply_encodings,
    cb_m68020_decimal_encodings,
    cb_m68020_check_encodings,
    cb_m68020_system_encodings,
    cb_m68020_module_encodings,
    NULL,
};

static uint32_t read_reset_vector(CbM68k *cpu, uint32_t address) {
  return read_space(cpu, address, LONG, READ_PROGRAM | CB_FC_SUPERVISOR);
}

static void start_at(CbM68k *cpu, uint32_t address) { cb_m68020_jump(cpu, address, 4); }

static void stay_stopped(CbM68k *cpu) {
  idle(cpu, 4);
  sample_ipl_now(cpu);
}

const Part cb_m68020_part = {
    .families = families,
    .read_reset_vector = read_reset_vector,
    .start_at = start_at,
    .divert = cb_m68020_divert,
    .interrupt = cb_m68020_interrupt,
    .take_fault = cb_m68020_take_fault,
    .stay_stopped = stay_stopped,
};
