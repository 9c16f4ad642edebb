// The 68020's bus controller, which works beside the execution unit, one cycle at a time.
#ifndef CHIPBUS_M68020_BUS_H
#define CHIPBUS_M68020_BUS_H

#include "machine/m68k/base.h"

// Moves an operand of one to four bytes, at any alignment, in as many cycles as its port needs.
// They start once the bus is free, and only `bus_free` tells when they end.
uint32_t cb_m68020_transfer(CbM68k *cpu, uint32_t address, unsigned bytes, uint32_t value,
                            unsigned control);

INLINE void wait_until(CbM68k *cpu, uint64_t clock) {
  if (cpu->clock < clock) cpu->clock = clock;
}

INLINE void wait_for_bus(CbM68k *cpu) { wait_until(cpu, cpu->m68020.bus_free); }

// A read holds the instruction up until its data has come.
INLINE uint32_t read_space(CbM68k *cpu, uint32_t address, unsigned bytes, unsigned function_code) {
  uint32_t value = cb_m68020_transfer(cpu, address, bytes, 0, function_code);
  wait_for_bus(cpu);
  return value;
}

// A write is posted: it holds the instruction up only until the bus controller can take it.
INLINE void write_space(CbM68k *cpu, uint32_t address, unsigned bytes, uint32_t value,
                        unsigned function_code) {
  wait_for_bus(cpu);
  cb_m68020_transfer(cpu, address, bytes, value, function_code | CB_CYCLE_WRITE);
}

INLINE uint32_t load(CbM68k *cpu, uint32_t address, unsigned bytes) {
  return read_space(cpu, address, bytes, READ_DATA | cpu->core.supervisor);
}

INLINE void store(CbM68k *cpu, uint32_t address, unsigned bytes, uint32_t value) {
  write_space(cpu, address, bytes, value, CB_FC_DATA | cpu->core.supervisor);
}

INLINE void push(CbM68k *cpu, Size size, uint32_t value) {
  cpu->a[7] -= size;
  store(cpu, cpu->a[7], size, value);
}

INLINE uint32_t pop(CbM68k *cpu, Size size) {
  uint32_t value = load(cpu, cpu->a[7], size);
  cpu->a[7] += size;
  return value;
}

#endif
