// The 68000's bus cycles and prefetches, of which every instruction is made.
#ifndef CHIPBUS_M68000_CORE_H
#define CHIPBUS_M68000_CORE_H

#include "machine/m68k/base.h"

enum { ADDRESS_PINS = ADDRESS_MASK & ~1, BOTH_STROBES = CB_CYCLE_UDS | CB_CYCLE_LDS };

INLINE uint16_t bus_cycle(CbM68k *cpu, uint32_t address, uint16_t data, unsigned control) {
  return cpu->bus.cycle(cpu->bus.context, address & ADDRESS_PINS, data,
                        control | cpu->core.supervisor);
}

INLINE unsigned strobe_for(uint32_t address) { return address & 1 ? CB_CYCLE_LDS : CB_CYCLE_UDS; }

// The accesses below take alignment on trust: see require_even().
INLINE uint32_t read_memory(CbM68k *cpu, uint32_t address, Size size, unsigned access) {
  if (size == BYTE) {
    uint16_t word = bus_cycle(cpu, address, 0, access | strobe_for(address));
    return address & 1 ? word & 0xFF : word >> 8;
  }
  uint32_t first = bus_cycle(cpu, address, 0, access | BOTH_STROBES);
  if (size == WORD) return first;
  return first << 16 | bus_cycle(cpu, address + 2, 0, access | BOTH_STROBES);
}

INLINE void write_memory(CbM68k *cpu, uint32_t address, Size size, uint32_t value) {
  if (size == BYTE) {
    bus_cycle(cpu, address, (value & 0xFF) * 0x0101, WRITE_DATA | strobe_for(address));
    return;
  }
  if (size == LONG) bus_cycle(cpu, address, value >> 16, WRITE_DATA | BOTH_STROBES);
  bus_cycle(cpu, address + size - WORD, value, WRITE_DATA | BOTH_STROBES);
}

// The order of read-modify-write instructions and of stores to -(An): a long's low word goes first.
INLINE void write_downward(CbM68k *cpu, uint32_t address, Size size, uint32_t value) {
  if (size == LONG) {
    write_memory(cpu, address + 2, WORD, value);
    write_memory(cpu, address, WORD, value >> 16);
  } else {
    write_memory(cpu, address, size, value);
  }
}

// Each instruction samples IPL once, and only that level can interrupt before the next one.
INLINE void sample_ipl_of_last_cycle(CbM68k *cpu) { cpu->core.sampled_ipl = cpu->ipl; }

INLINE void fetch_from(CbM68k *cpu, uint32_t address) {
  cpu->core.pc = address;
  cpu->core.irc = read_memory(cpu, address, WORD, READ_PROGRAM);
}

// Takes the word that is waiting in the queue and fetches the one after it.
INLINE uint16_t next_word(CbM68k *cpu) {
  uint16_t word = cpu->core.irc;
  fetch_from(cpu, cpu->core.pc + 2);
  return word;
}

INLINE uint32_t next_immediate(CbM68k *cpu, Size size) {
  uint32_t first = next_word(cpu);
  return size == LONG ? first << 16 | next_word(cpu) : first & mask_of(size);
}

// An instruction's last fetch, for those that sample IPL at some other point.
INLINE void prefetch_only(CbM68k *cpu) {
  cpu->core.ir = cpu->core.irc;
  fetch_from(cpu, cpu->core.pc + 2);
}

// An instruction's last fetch, in which most of them sample IPL.
INLINE void prefetch(CbM68k *cpu) {
  prefetch_only(cpu);
  sample_ipl_of_last_cycle(cpu);
}

// Discards the queue and fills it from an even address.
INLINE void refill_queue(CbM68k *cpu, uint32_t address) {
  fetch_from(cpu, address);
  prefetch(cpu);
}

#endif
