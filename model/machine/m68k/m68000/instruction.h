// What each file of 68000 instructions needs, and the table of opcodes that it ends in.
#ifndef CHIPBUS_M68000_INSTRUCTION_H
#define CHIPBUS_M68000_INSTRUCTION_H

#include "machine/m68k/decode.h"
#include "machine/m68k/m68000/operand.h"

extern const Encoding cb_m68000_arithmetic_encodings[];
extern const Encoding cb_m68000_bit_encodings[];
extern const Encoding cb_m68000_extended_encodings[];
extern const Encoding cb_m68000_flow_encodings[];
extern const Encoding cb_m68000_move_encodings[];
extern const Encoding cb_m68000_multiply_encodings[];
extern const Encoding cb_m68000_shift_encodings[];
extern const Encoding cb_m68000_system_encodings[];
extern const Encoding cb_m68000_transfer_encodings[];
extern const Encoding cb_m68000_unary_encodings[];

#endif
