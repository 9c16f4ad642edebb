// A 68000 that asks for whole bus cycles, in the order and at the clocks of the real part; or a
// 68EC020. The caller owns all state.
#ifndef CHIPBUS_M68K_H
#define CHIPBUS_M68K_H

#include <stdbool.h>
#include <stdint.h>

#include "chipbus/bus.h"
#include "chipbus/machine.h"

CB_BEGIN_API

typedef struct CbM68k CbM68k;

// An exception, as it begins.
typedef struct CbException {
  uint8_t vector;
  uint32_t pc;       // the instruction that raised it or was interrupted
  uint32_t address;  // for an address error or a bus error, the one that was at fault
} CbException;

// The two references disagree on the bus cycles of a few instructions, which docs/reference/cpu.md
// lists. Results are the same in both orders.
typedef enum CbM68kOrder {
  CB_M68K_ORDER_MICROCODE,  // as in the instruction vectors
  CB_M68K_ORDER_VAMIGA,     // as in the bus probes
} CbM68kOrder;

// One bus cycle of the 68020.
typedef struct CbM68kTransfer {
  uint64_t clock;    // when it starts, and on return when it ended
  uint32_t address;  // 24 bits, at any alignment
  uint32_t data;     // of the aligned long, with each byte in its own lane
  uint8_t bytes;     // that the operand has left, 1 to 4: the SIZ pins
  uint8_t control;   // CB_FC_* and CB_CYCLE_WRITE
} CbM68kTransfer;

// A word of code that the 68020 took from its cache after memory had changed.
typedef struct CbStaleCode {
  uint32_t pc;       // the instruction that it is part of
  uint32_t address;  // of the word
  uint16_t cached, current;
} CbStaleCode;

typedef struct CbM68kBus {
  void *context;
  // Runs one bus cycle that starts at cpu->clock and returns the word read. It adds four clocks and
  // any wait states to cpu->clock, and leaves in cpu->ipl the level seen two clocks into the cycle.
  // `address` is even and has 24 bits; `control` is CB_FC_* and CB_CYCLE_*. A byte that is written
  // is in both halves of `data`, as on the pins. An interrupt acknowledge is a read with function
  // code 7 at $FFFFF0 + 2 * level, which returns the vector number in its low byte.
  uint16_t (*cycle)(void *context, uint32_t address, uint16_t data, unsigned control);
  // Leaves in cpu->ipl the level at cpu->clock, for sampling between bus cycles.
  void (*sample_ipl)(void *context);
  void (*reset)(void *context);                                    // the RESET instruction
  void (*exception)(void *context, const CbException *exception);  // may be NULL
  CbM68kOrder order;

  CbCpu part;
  // The 68020 calls this in place of `cycle`. It returns the width of the port that answered, 2 or
  // 4 bytes, having moved those of the operand's bytes that lie within it. Writes and prefetches
  // run while the CPU goes on, so `sample_ipl` may later ask about a clock that the bus has passed.
  unsigned (*transfer)(void *context, CbM68kTransfer *transfer);
  // Both optional: the 16M that the bus holds, which is read only to call `stale_code`.
  const uint8_t *image;
  void (*stale_code)(void *context, const CbStaleCode *stale);
} CbM68kBus;

// The registers that only the model itself and its tests have a use for.
typedef struct CbM68kCore {
  uint32_t pc;           // where `irc` came from
  uint32_t inactive_sp;  // the USP in supervisor mode, the SSP in user mode
  uint16_t ir, irc;      // the prefetch queue: the next opcode and the latest word fetched
  bool n, z, v, c, x;
  bool trace;
  uint8_t supervisor;  // CB_FC_SUPERVISOR or 0
  uint8_t mask;        // the interrupt mask
  uint8_t sampled_ipl;
  int8_t quiet_ipl;   // up to this sampled level, a step has nothing to do but run an instruction
  bool trace_due;     // the last instruction began with T set
  bool level7_taken;  // and level 7 has not been seen to fall since
  // The 68020's.
  bool trace_flow, master;  // the T0 and M bits
  uint32_t other_ssp;       // the supervisor stack pointer that M does not select
  uint32_t traced_pc;
} CbM68kCore;

enum { CB_M68020_CACHE_LONGS = 64 };

typedef struct CbM68020Line {
  uint32_t tag, data;
  uint32_t image;  // what bus.image held when it was filled
} CbM68020Line;

// A long of code in the pipe, or on its way there.
typedef struct CbM68020Fetch {
  uint32_t data;
  uint32_t changed;  // the bits that memory has changed since it was cached
  uint64_t ready;    // the clock at which it arrives
} CbM68020Fetch;

typedef struct CbM68020 {
  uint32_t vbr, cacr, caar, sfc, dfc;
  uint64_t bus_free;  // the clock at which the latest bus cycle ends
  CbM68020Fetch pipe[2];
  CbM68020Line cache[CB_M68020_CACHE_LONGS];
} CbM68020;

// An address error or a bus error, and the processor as it was at that moment.
typedef struct CbM68kFault {
  bool raised;
  uint16_t access;  // the first word of the stack frame
  uint32_t address;
  uint32_t stacked_pc;
  uint32_t d[8], a[8];
  uint64_t clock;
  CbM68kCore core;
  CbM68kBus bus;
  bool bus_error;
} CbM68kFault;

typedef void (*CbM68kHandler)(CbM68k *cpu, unsigned opcode);

// The opcodes met so far. It fills as the program runs, so nothing is built at start-up.
typedef struct CbM68kDecoder {
  CbM68kHandler handlers[UINT8_MAX + 1];
  uint8_t handler_of[UINT16_MAX + 1];
} CbM68kDecoder;

struct CbM68k {
  uint32_t d[8];
  uint32_t a[8];            // a[7] is the active stack pointer
  uint32_t instruction_pc;  // the instruction running, or between steps the next to run
  uint16_t opcode;          // its first word
  uint64_t clock;
  uint8_t ipl;   // the interrupt level on the pins, 0 to 7
  bool stopped;  // by STOP, until an interrupt
  bool halted;   // for good, by a double fault or an exception on an odd supervisor stack
  CbM68kBus bus;
  CbM68kCore core;
  CbM68kFault fault;
  CbM68kDecoder decoder;
  CbM68020 m68020;  // all zero in a 68000
};

// Clears all state, the clock too, connects the bus and runs the reset sequence, which fetches the
// first two vectors.
void cb_m68k_reset(CbM68k *cpu, const CbM68kBus *bus);
// True when the next step runs the instruction at instruction_pc, and not an exception or a pause.
bool cb_m68k_will_execute(const CbM68k *cpu);
// Runs one instruction, or takes one pending exception, or lets a few clocks pass while stopped.
void cb_m68k_step(CbM68k *cpu);
// For `cycle` or `transfer` to call when BERR ends the cycle, once it has added the clocks. The
// instruction is abandoned and asks for no more cycles.
void cb_m68k_bus_error(CbM68k *cpu, uint32_t address, unsigned control);
// The USP in supervisor mode, and the SSP in user mode.
static inline uint32_t cb_m68k_inactive_sp(const CbM68k *cpu) { return cpu->core.inactive_sp; }
static inline uint32_t cb_m68k_vbr(const CbM68k *cpu) { return cpu->m68020.vbr; }
uint16_t cb_m68k_sr(const CbM68k *cpu);
// Changing the S bit also changes which stack pointer is a[7].
void cb_m68k_set_sr(CbM68k *cpu, uint16_t sr);

CB_END_API

#endif
