// A task's calls into the allocator, as seen at ExecBase's jump table.
#ifndef CHIPBUS_MONITOR_FACTS_CALLS_H
#define CHIPBUS_MONITOR_FACTS_CALLS_H

#include "monitor/facts/backtrace.h"

// Each is its offset from ExecBase.
typedef enum CbFunction {
  CB_ALLOCATE = -186,
  CB_DEALLOCATE = -192,
  CB_ALLOC_MEM = -198,
  CB_ALLOC_ABS = -204,
  CB_FREE_MEM = -210,
  CB_AVAIL_MEM = -216,
  CB_ALLOC_ENTRY = -222,
  CB_FREE_ENTRY = -228,
  CB_ADD_MEM_LIST = -618,
  CB_COPY_MEM = -624,
  CB_COPY_MEM_QUICK = -630,
  CB_ALLOC_VEC = -684,
  CB_FREE_VEC = -690,
  CB_CREATE_POOL = -696,
  CB_DELETE_POOL = -702,
  CB_ALLOC_POOLED = -708,
  CB_FREE_POOLED = -714,
} CbFunction;

typedef enum CbRole { CB_ALLOCATES, CB_FREES, CB_INSPECTS, CB_COPIES } CbRole;

// A call in progress, with its arguments as they were on entry.
typedef struct CbCall {
  CbFunction function;
  const char *name;
  CbRole role;
  uint32_t size, flags;
  uint32_t address;  // the block
  uint32_t owner;    // the pool, MemHeader or MemList
  uint32_t return_pc, sp;
  CbBacktrace backtrace;
  // Our ROM does nothing for itself while the program runs, so both hold for all its calls.
  bool by_program;
  bool for_program;  // by it, or by the system in a call from it
  uint32_t number;   // among the program's allocations, or 0
  bool forced;       // to fail
} CbCall;

// Low-memory handlers and interrupts may call the allocator while it runs.
enum { CB_MAX_NESTED_CALLS = 8 };

typedef struct CbCalls {
  uint32_t return_pc;  // of the innermost call; odd if there is none
  bool in_allocator;   // the innermost call may touch free memory
  uint32_t depth;
  CbCall active[CB_MAX_NESTED_CALLS];
} CbCalls;

enum { CB_NO_RETURN_PC = 1 };

static inline void cb_calls_init(CbCalls *calls) {
  *calls = (CbCalls){.return_pc = CB_NO_RETURN_PC};
}
// Looks for ExecBase in a6, at a jump or call. Once found it is kept, whatever happens to
// address 4.
void cb_calls_find_exec(CbFacts *facts);
// For a system whose start was not watched.
void cb_calls_adopt_exec(CbFacts *facts, uint32_t exec);

// Describes the call that the next instruction begins. False if it begins none.
bool cb_calls_read(const CbFacts *facts, CbCall *call);
void cb_calls_enter(CbFacts *facts, const CbCall *call);
// At the instruction that the innermost call returns to. Gives that call, or NULL if the CPU has
// come there by another way.
const CbCall *cb_calls_leave(CbFacts *facts);

// True for Allocate and Deallocate on a MemHeader that is not one of Exec's regions.
bool cb_call_is_private(const CbFacts *facts, const CbCall *call);

#endif
