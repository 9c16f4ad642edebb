// Every place where the vAmiga emulator's order of bus cycles departs from the microcode's.
// Instructions call these and do not ask which order is in use.
#ifndef CHIPBUS_M68000_ORDER_H
#define CHIPBUS_M68000_ORDER_H

#include "machine/m68k/m68000/operand.h"

INLINE bool in_vamiga_order(const CbM68k *cpu) {
  return RARELY(cpu->bus.order == CB_M68K_ORDER_VAMIGA);
}

// JSR's push, and its first fetch from the subroutine.
INLINE void enter_subroutine(CbM68k *cpu, uint32_t target, uint32_t next) {
  if (in_vamiga_order(cpu)) {
    push_long(cpu, next, next);
    fetch_from(cpu, target);
  } else {
    fetch_from(cpu, target);
    push_long(cpu, next, next);
  }
}

// The fetch that DBcc has begun by the time it knows that the count has run out. No vector has this
// case.
INLINE void waste_loop_fetch(CbM68k *cpu, uint32_t target, uint32_t next) {
  fetch_from(cpu, in_vamiga_order(cpu) ? next : target);
}

// MOVEM from memory reads one word more than it uses, at one end of the list or the other.
typedef enum ListEnd { BEFORE_LIST, AFTER_LIST } ListEnd;

INLINE void read_spare_word(CbM68k *cpu, ListEnd end, Size size, uint32_t address,
                            unsigned access) {
  ListEnd due = size == LONG && in_vamiga_order(cpu) ? BEFORE_LIST : AFTER_LIST;
  if (end == due) read_memory(cpu, address, WORD, access);
}

// A store by MOVEM to -(An), or of a sum or a difference.
INLINE void write_low_word_first(CbM68k *cpu, uint32_t address, Size size, uint32_t value) {
  if (size == LONG && in_vamiga_order(cpu)) {
    write_memory(cpu, address, size, value);
  } else {
    write_downward(cpu, address, size, value);
  }
}

// A long operand of ADDX or SUBX.
INLINE uint32_t read_low_word_first(CbM68k *cpu, uint32_t address) {
  if (in_vamiga_order(cpu)) return read_memory(cpu, address, LONG, READ_DATA);
  uint32_t low = read_memory(cpu, address + 2, WORD, READ_DATA);
  return read_memory(cpu, address, WORD, READ_DATA) << 16 | low;
}

// A division's idle clocks and its prefetch. IPL is sampled in the prefetch, or `early`, before it:
// a real A500 does that for DIVS of a number from 0 up by a negative one.
INLINE void finish_divide(CbM68k *cpu, unsigned clocks, bool early) {
  if (in_vamiga_order(cpu)) {
    prefetch(cpu);
    idle(cpu, clocks);
    return;
  }
  idle(cpu, clocks);
  if (early) {
    sample_ipl_now(cpu);
    prefetch_only(cpu);
  } else {
    prefetch(cpu);
  }
}

// After a write to SR or CCR.
INLINE void fetch_queue_again(CbM68k *cpu) {
  if (in_vamiga_order(cpu)) {
    read_memory(cpu, cpu->core.pc + 2, WORD, READ_PROGRAM);
    prefetch(cpu);
  } else {
    refill_queue(cpu, cpu->core.pc);
  }
}

// STOP waits by running again and again. Each turn takes four clocks and samples IPL halfway.
INLINE void repeat_stop(CbM68k *cpu) {
  if (!in_vamiga_order(cpu)) idle(cpu, 2);
  sample_ipl_now(cpu);
  idle(cpu, 2);
}

INLINE void begin_stop(CbM68k *cpu) {
  if (in_vamiga_order(cpu)) {
    read_memory(cpu, cpu->core.pc + 2, WORD, READ_PROGRAM);
  } else {
    repeat_stop(cpu);
  }
}

// The idle clocks of BTST Dn,#data.
INLINE unsigned immediate_bit_test_clocks(const CbM68k *cpu) {
  return in_vamiga_order(cpu) ? 0 : 2;
}

// CHK tests the upper bound first. That test also fires when its subtraction overflows.
INLINE bool fails_upper_bound(const CbM68k *cpu, int16_t value, int16_t bound) {
  return value > bound || (bound - value > INT16_MAX && !in_vamiga_order(cpu));
}

#endif
