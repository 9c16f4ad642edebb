// Multiple-precision arithmetic: ADDX, SUBX, ABCD and SBCD.
#include "machine/m68k/alu.h"
#include "machine/m68k/m68000/instruction.h"
#include "machine/m68k/m68000/order.h"

// Dy,Dx
INLINE void between_registers(CbM68k *cpu, unsigned opcode, Size size, Operation operation) {
  uint32_t *x = &cpu->d[rx(opcode)];
  set_low_part(x, size, operate(cpu, operation, *x, cpu->d[ry(opcode)], size));
  prefetch(cpu);
  if (size == LONG) idle(cpu, 4);
  if (operation == ABCD || operation == SBCD) idle(cpu, 2);
}

// Unlike any other -(An) operand, a long is read low word first.
INLINE uint32_t read_downward(CbM68k *cpu, unsigned reg, Size size) {
  uint32_t address = cpu->a[reg] - stride(reg, size);
  if (size != LONG) {
    cpu->a[reg] = address;
    if (size == WORD) require_even(cpu, address, READ_DATA, cpu->core.pc + 2);
    return read_memory(cpu, address, size, READ_DATA);
  }
  require_even(cpu, address + 2, READ_DATA, cpu->core.pc + 2);
  cpu->a[reg] = address;
  return read_low_word_first(cpu, address);
}

// -(Ay),-(Ax)
INLINE void in_memory(CbM68k *cpu, unsigned opcode, Size size, Operation operation) {
  idle(cpu, 2);
  uint32_t source = read_downward(cpu, ry(opcode), size);
  if (size != LONG) sample_ipl_now(cpu);
  uint32_t result = operate(cpu, operation, read_downward(cpu, rx(opcode), size), source, size);
  uint32_t address = cpu->a[rx(opcode)];
  if (size == LONG) {
    write_memory(cpu, address + 2, WORD, result);
    sample_ipl_of_last_cycle(cpu);
    prefetch_only(cpu);
    write_memory(cpu, address, WORD, result >> 16);
  } else {
    prefetch_only(cpu);
    write_memory(cpu, address, size, result);
  }
}

DEFINE_SIZED(addx, between_registers(cpu, opcode, size, ADDX))
DEFINE_SIZED(subx, between_registers(cpu, opcode, size, SUBX))
DEFINE_SIZED(addx_memory, in_memory(cpu, opcode, size, ADDX))
DEFINE_SIZED(subx_memory, in_memory(cpu, opcode, size, SUBX))
DEFINE_HANDLER(abcd, BYTE, between_registers(cpu, opcode, size, ABCD))
DEFINE_HANDLER(sbcd, BYTE, between_registers(cpu, opcode, size, SBCD))
DEFINE_HANDLER(abcd_memory, BYTE, in_memory(cpu, opcode, size, ABCD))
DEFINE_HANDLER(sbcd_memory, BYTE, in_memory(cpu, opcode, size, SBCD))

const Encoding cb_m68000_extended_encodings[] = {
    {"1101 ... 1ss 000...", NO_EA, SIZED(addx)},
    {"1001 ... 1ss 000...", NO_EA, SIZED(subx)},
    {"1101 ... 1ss 001...", NO_EA, SIZED(addx_memory)},
    {"1001 ... 1ss 001...", NO_EA, SIZED(subx_memory)},
    {"1100 ... 100 000...", NO_EA, {abcd}},
    {"1000 ... 100 000...", NO_EA, {sbcd}},
    {"1100 ... 100 001...", NO_EA, {abcd_memory}},
    {"1000 ... 100 001...", NO_EA, {sbcd_memory}},
    {0},
};
