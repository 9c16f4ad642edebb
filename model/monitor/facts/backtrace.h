// Where and when something happened.
#ifndef CHIPBUS_MONITOR_FACTS_BACKTRACE_H
#define CHIPBUS_MONITOR_FACTS_BACKTRACE_H

#include "chipbus/m68k.h"
#include "chipbus/machine.h"
#include "machine/symbols/symbols.h"

typedef struct CbFacts CbFacts;

enum { CB_BACKTRACE_DEPTH = 8 };

// Innermost first; a zero ends a short one.
typedef struct CbBacktrace {
  uint32_t pcs[CB_BACKTRACE_DEPTH];
} CbBacktrace;

typedef struct CbMoment {
  uint64_t slots;  // since the run began; 0 for never
  uint32_t frame;
  uint16_t line;
  uint8_t slot;
  bool late;  // in the slot's second half; only a card's faults are timed so finely
} CbMoment;

static inline bool cb_in_supervisor_mode(const CbM68k *cpu) { return cpu->core.supervisor; }

// A system may have more ROM at $E00000 and $F00000.
static inline bool cb_in_rom(uint32_t pc) {
  pc %= CB_ADDRESS_SPACE;
  return pc >= CB_HOST_BASE || pc - CB_EXTENDED_ROM_BASE < CB_ROM_BYTES;
}

// The innermost place outside the ROM, which is the one a user can change; failing that, the first.
uint32_t cb_backtrace_place(const CbBacktrace *backtrace);
// Which entry to blame: the first that is not in the ROM or in a routine such as memcpy, which
// touch memory for their callers. `symbols` may be NULL.
unsigned cb_backtrace_blame(const CbBacktrace *backtrace, CbSymbols *symbols);
// The part from `pc` outwards, or just `pc` if the backtrace does not hold it.
CbBacktrace cb_backtrace_from(const CbBacktrace *backtrace, uint32_t pc);

#endif
