// A 68000 that asks for whole bus cycles, in the order and at the clocks of the real part.
// The caller owns all state.
#ifndef CHIPBUS_M68K_H
#define CHIPBUS_M68K_H

#include <stdbool.h>
#include <stdint.h>

#include "chipbus/bus.h"

CB_BEGIN_API

typedef struct CbM68k CbM68k;

// An exception, as it begins.
typedef struct CbException {
  uint8_t vector;
  uint32_t pc;       // the instruction that raised it or was interrupted
  uint32_t address;  // for an address error, the odd address
} CbException;

typedef struct CbM68kBus {
  void *context;
  // Runs one bus cycle that starts at cpu->clock and returns the word read. It adds four clocks and
  // any wait states to cpu->clock, and leaves in cpu->ipl the level seen two clocks into the cycle.
  // `address` is even and has 24 bits; `control` is CB_FC_* and CB_CYCLE_*.
  uint16_t (*cycle)(void *context, uint32_t address, uint16_t data, unsigned control);
  // Leaves in cpu->ipl the level at cpu->clock, for sampling between bus cycles.
  void (*sample_ipl)(void *context);
  void (*reset)(void *context);                                    // the RESET instruction
  void (*exception)(void *context, const CbException *exception);  // may be NULL
} CbM68kBus;

struct CbM68k {
  uint32_t d[8];
  uint32_t a[8];            // a[7] is the active stack pointer
  uint32_t instruction_pc;  // the instruction running, or between steps the next to run
  uint16_t opcode;          // its first word
  uint64_t clock;
  uint8_t ipl;   // the interrupt level on the pins, 0 to 7
  bool stopped;  // by STOP, until an interrupt
  bool halted;   // by a double fault, for good
  CbM68kBus bus;
};

// Connects the bus and runs the reset sequence, which fetches the first two vectors.
void cb_m68k_reset(CbM68k *cpu, const CbM68kBus *bus);
// True when the next step runs the instruction at instruction_pc, and not an exception or a pause.
bool cb_m68k_will_execute(const CbM68k *cpu);
// Runs one instruction, or takes one pending exception, or lets a few clocks pass while stopped.
void cb_m68k_step(CbM68k *cpu);
uint16_t cb_m68k_sr(const CbM68k *cpu);

CB_END_API

#endif
