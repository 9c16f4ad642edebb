// Puts the exceptions and alerts that the system reports down to the instructions that caused them.
#include "machine/m68k/vectors.h"
#include "monitor/checks/checks.h"

enum { TRAPS = 16 };

static const char *alert_meaning(uint32_t number) {
  switch (number & ~CB_ALERT_DEAD_END) {
    case 0x01000005: return " (AN_MemCorrupt: a free list is damaged)";
    case 0x01000009: return " (AN_FreeTwice: the memory is already free)";
    case 0x0100000C: return " (AN_MemoryInsane: a free list fails its check)";
    case 0x0100000F: return " (AN_BadFreeAddr: no region or puddle holds the address)";
    default: return "";
  }
}

void cb_check_alert(CbJudge *judge, uint32_t number, uint32_t caller) {
  const CbCalls *calls = &judge->facts->tasks.running->calls;
  CbBacktrace whole = cb_backtrace(judge->facts, 0);
  CbBacktrace backtrace = calls->in_allocator ? calls->active[calls->depth - 1].backtrace
                                              : cb_backtrace_from(&whole, caller);
  CbEvidence evidence = {.kind = CB_KIND_ALERT, .variety = number, .backtrace = &backtrace};
  enum { MEMORY_INSANE = 0x0100000C };
  if (judge->facts->phase.foreign_system && number == MEMORY_INSANE) {
    evidence.fix =
        "Debian's AROS raises this for any write beside a block, and for freeing part of one; if "
        "that is meant, use a newer AROS";
  }
  cb_raise(judge, &evidence, "%salert $%08X%s", number & CB_ALERT_DEAD_END ? "dead-end " : "",
           number, alert_meaning(number));
}

static const char *exception_name(unsigned vector) {
  static const char *const names[] = {
      [2] = "bus error",           [3] = "address error",
      [4] = "illegal instruction", [5] = "division by zero",
      [6] = "CHK out of bounds",   [7] = "TRAPV overflow",
      [8] = "privilege violation", [9] = "trace",
      [10] = "line A instruction", [11] = "line F instruction",
  };
  if (vector - VECTOR_TRAP_0 < TRAPS) return "TRAP";
  return vector < CB_COUNT_OF(names) && names[vector] ? names[vector] : "exception";
}

static const char *exception_fix(const CbFacts *facts, const CbException *exception) {
  enum { FPU_MASK = 0xFE00, FPU_OPCODE = 0xF200 };
  bool is_68000 = cb_machine(facts)->cpu == CB_CPU_68000;
  if (facts->phase.foreign_system && cb_in_rom(exception->pc)) {
    return "this is the system's own code: check what the call was given, or try a newer AROS";
  }
  if (exception->vector == VECTOR_LINE_F &&
      (cb_peek16(facts->memory, exception->pc) & FPU_MASK) == FPU_OPCODE) {
    return "this is an FPU instruction, and there is no FPU: build with software floating point";
  }
  switch (exception->vector) {
    case VECTOR_ADDRESS_ERROR:
      return is_68000 ? "a 68000 moves words and longs, and runs code, only at even addresses"
                      : "code runs only at even addresses";
    case VECTOR_ILLEGAL:
    case VECTOR_LINE_F:
      return is_68000
                 ? "build for a plain 68000, or run with --machine a1200; or, if this is not "
                   "code, check the jump to it"
                 : "build for a 68020 with no FPU; or, if this is not code, check the jump to it";
    case VECTOR_PRIVILEGE: return "programs start in user mode: run this through Supervisor()";
    default: return NULL;
  }
}

// The jump, and of the calls that are open, those that real code made.
static CbBacktrace backtrace_of_jump(const CbFacts *facts, const CbFault *fault) {
  CbBacktrace backtrace = {{fault->last_jump.pc}};
  unsigned length = 1;
  for (unsigned i = 0; i < CB_BACKTRACE_DEPTH && length < CB_BACKTRACE_DEPTH; i++) {
    uint32_t pc = fault->backtrace.pcs[i];
    if (pc && pc != fault->last_jump.pc && cb_may_hold_code(facts, pc))
      backtrace.pcs[length++] = pc;
  }
  return backtrace;
}

static void blame_jump(CbJudge *judge, const CbFault *fault) {
  const CbJump *jump = &fault->last_jump;
  CbBacktrace backtrace = backtrace_of_jump(judge->facts, fault);
  CbEvidence evidence = {.kind = CB_KIND_CPU_EXCEPTION,
                         .needs_subject = true,
                         .has_address = true,
                         .address = jump->target,
                         .fix = cb_wild_jump_fix(judge->facts, jump),
                         .backtrace = &backtrace};
  const char *verb = cb_op_is_return(jump->opcode) ? "returns" : "jumps";
  if (jump->target % 2) {
    cb_raise(judge, &evidence, "%s to the odd address $%06X, which is an address error", verb,
             jump->target);
  } else {
    cb_raise(judge, &evidence,
             "%s to $%06X, and what it finds there ends in an exception: %s at $%06X", verb,
             jump->target, exception_name(fault->exception.vector), fault->exception.pc);
  }
}

// The system knows only the stacked PC, which may be some way past the instruction.
void cb_check_exception(CbJudge *judge, const CbException *reported) {
  const CbFacts *facts = judge->facts;
  CbFault fault = facts->tasks.fault;
  if (fault.exception.vector != reported->vector) {
    fault = (CbFault){.exception = *reported, .backtrace = {{reported->pc}}};
  }
  const CbException *exception = &fault.exception;
  const CbJump *jump = &fault.last_jump;
  bool went_astray =
      !cb_may_hold_code(facts, exception->pc) && !cb_may_hold_code(facts, jump->target);
  if (jump->pc && (went_astray || jump->target % 2)) {
    blame_jump(judge, &fault);
    return;
  }
  CbEvidence evidence = {.kind = CB_KIND_CPU_EXCEPTION,
                         .fix = exception_fix(facts, exception),
                         .backtrace = &fault.backtrace};
  if (exception->vector == VECTOR_ADDRESS_ERROR) {
    evidence.has_address = true;
    evidence.address = exception->address;
    cb_raise(judge, &evidence, "address error at $%06X: it uses the odd address $%06X",
             exception->pc, exception->address);
  } else {
    cb_raise(judge, &evidence, "%s at $%06X (vector %u) has no handler",
             exception_name(exception->vector), exception->pc, exception->vector);
  }
}

void cb_check_restart(CbJudge *judge, uint32_t alert) {
  CbBacktrace backtrace = cb_backtrace_of_request(judge->facts, cb_pc(judge->facts));
  CbEvidence evidence = {.kind = CB_KIND_ALERT, .backtrace = &backtrace};
  if (alert) {
    cb_raise(judge, &evidence, "the system restarts after dead-end alert $%08X%s", alert,
             alert_meaning(alert));
  } else {
    cb_raise(judge, &evidence, "something resets the machine before the program has returned");
  }
}
