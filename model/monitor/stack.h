// A shadow of the 68000's two call stacks, for backtraces and to know when an interrupt is running.
#ifndef CHIPBUS_MONITOR_STACK_H
#define CHIPBUS_MONITOR_STACK_H

#include "chipbus/m68k.h"
#include "chipbus/machine.h"

enum { CB_BACKTRACE_DEPTH = 8, CB_STACK_DEPTH = 256 };

// Innermost first; a zero ends a short one.
typedef struct CbBacktrace {
  uint32_t pcs[CB_BACKTRACE_DEPTH];
} CbBacktrace;

typedef struct CbStackFrame {
  uint32_t pc;       // the call, or the instruction that an exception broke into
  uint32_t sp;       // where the return address or the exception's frame lies
  bool interrupt;    // this frame is an interrupt's
  bool interrupted;  // it, or one further out, is
} CbStackFrame;

// A ring, so that endless recursion loses the outermost frames.
typedef struct CbFrameRing {
  CbStackFrame frames[CB_STACK_DEPTH];
  uint32_t top, count;
} CbFrameRing;

typedef struct CbCallStack {
  CbFrameRing user, supervisor;
} CbCallStack;

static inline bool cb_in_supervisor_mode(const CbM68k *cpu) {
  enum { SR_SUPERVISOR = 0x2000 };
  return cb_m68k_sr(cpu) & SR_SUPERVISOR;
}

// Follows a call or a return that is about to run.
void cb_stack_follow(CbCallStack *stack, const CbM68k *cpu);
// Follows an exception, at the first instruction of its handler.
void cb_stack_enter_exception(CbCallStack *stack, const CbM68k *cpu, const CbException *exception);
bool cb_stack_in_interrupt(const CbCallStack *stack, const CbM68k *cpu);
// `pc`, unless it is 0, and then the calls that led to it. It stops at an interrupt.
CbBacktrace cb_stack_backtrace(const CbCallStack *stack, const CbM68k *cpu, uint32_t pc);

static inline bool cb_in_rom(uint32_t pc) { return pc % CB_ADDRESS_SPACE >= CB_ROM_BASE; }
// The innermost place outside the ROM, which is the one a user can change; failing that, the first.
uint32_t cb_backtrace_place(const CbBacktrace *backtrace);

#endif
