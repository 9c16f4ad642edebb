// Shifts and rotates, which take two clocks for each bit.
#include "machine/m68k/m68000/instruction.h"
#include "machine/m68k/shifter.h"

INLINE void shift_register(CbM68k *cpu, unsigned opcode, Size size, Shift kind) {
  unsigned count = shift_data_register(cpu, opcode, size, kind);
  prefetch(cpu);
  idle(cpu, (size == LONG ? 4 : 2) + 2 * count);
}

static void shift_memory(CbM68k *cpu, unsigned opcode) {
  Operand operand = fetch_operand(cpu, opcode, WORD);
  operand.value = shift(cpu, opcode >> 8 & 7, operand.value, 1, WORD);
  write_back(cpu, opcode, WORD, operand, 0);
}

DEFINE_SIZED(asr, shift_register(cpu, opcode, size, ASR))
DEFINE_SIZED(asl, shift_register(cpu, opcode, size, ASL))
DEFINE_SIZED(lsr, shift_register(cpu, opcode, size, LSR))
DEFINE_SIZED(lsl, shift_register(cpu, opcode, size, LSL))
DEFINE_SIZED(roxr, shift_register(cpu, opcode, size, ROXR))
DEFINE_SIZED(roxl, shift_register(cpu, opcode, size, ROXL))
DEFINE_SIZED(ror, shift_register(cpu, opcode, size, ROR))
DEFINE_SIZED(rol, shift_register(cpu, opcode, size, ROL))

const Encoding cb_m68000_shift_encodings[] = {
    {"1110 ... 0ss .00...", NO_EA, SIZED(asr)},
    {"1110 ... 1ss .00...", NO_EA, SIZED(asl)},
    {"1110 ... 0ss .01...", NO_EA, SIZED(lsr)},
    {"1110 ... 1ss .01...", NO_EA, SIZED(lsl)},
    {"1110 ... 0ss .10...", NO_EA, SIZED(roxr)},
    {"1110 ... 1ss .10...", NO_EA, SIZED(roxl)},
    {"1110 ... 0ss .11...", NO_EA, SIZED(ror)},
    {"1110 ... 1ss .11...", NO_EA, SIZED(rol)},
    {"1110 0.. .11 ......", EA_MEMORY_ALTERABLE, {shift_memory}},
    {0},
};
