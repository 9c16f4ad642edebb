// What each file of 68020 instructions needs, and the table of opcodes that it ends in.
#ifndef CHIPBUS_M68020_INSTRUCTION_H
#define CHIPBUS_M68020_INSTRUCTION_H

#include "machine/m68k/alu.h"
#include "machine/m68k/decode.h"
#include "machine/m68k/m68020/frames.h"
#include "machine/m68k/m68020/operand.h"
#include "machine/m68k/status.h"

extern const Encoding cb_m68020_arithmetic_encodings[];
extern const Encoding cb_m68020_bit_encodings[];
extern const Encoding cb_m68020_check_encodings[];
extern const Encoding cb_m68020_decimal_encodings[];
extern const Encoding cb_m68020_field_encodings[];
extern const Encoding cb_m68020_flow_encodings[];
extern const Encoding cb_m68020_module_encodings[];
extern const Encoding cb_m68020_move_encodings[];
extern const Encoding cb_m68020_multiply_encodings[];
extern const Encoding cb_m68020_system_encodings[];

// Returns false after raising a privilege violation.
INLINE bool require_supervisor(CbM68k *cpu) {
  if (cpu->core.supervisor) return true;
  cb_m68020_divert(cpu, VECTOR_PRIVILEGE);
  return false;
}

// A second word of opcode often names a register in its top four bits.
INLINE uint32_t *register_in(CbM68k *cpu, unsigned extension) {
  return any_register(cpu, extension >> 12);
}

INLINE uint32_t *data_register(CbM68k *cpu, unsigned number) { return &cpu->d[number & 7]; }

#endif
