// Watches the CPU enter and leave the allocator through ExecBase's jump table.
#ifndef CHIPBUS_MONITOR_CALLS_H
#define CHIPBUS_MONITOR_CALLS_H

#include "monitor/monitor.h"
#include "monitor/stack.h"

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

// A call in progress, with its arguments as they were on entry.
typedef struct CbCall {
  CbFunction function;
  const char *name;
  uint32_t size, flags;
  uint32_t address;  // the block
  uint32_t owner;    // the pool, MemHeader or MemList
  uint32_t return_pc, sp;
  CbBacktrace backtrace;
  uint32_t number;  // among the program's allocations, or 0
  bool forced;      // to fail
} CbCall;

// Low-memory handlers and interrupts may call the allocator while it runs.
enum { CB_MAX_NESTED_CALLS = 8 };

typedef struct CbCalls {
  uint32_t table,
      table_bytes;     // the part of the jump table that matters; empty until Exec is found
  uint32_t return_pc;  // of the innermost call; odd if there is none
  bool in_allocator;   // the innermost call may touch free memory
  uint32_t exec;       // ExecBase, or 0
  uint32_t depth;
  CbCall active[CB_MAX_NESTED_CALLS];
} CbCalls;

void cb_calls_init(CbCalls *calls);
// Looks for ExecBase in a6, at a jump or call. Once found it is kept, whatever happens to
// address 4.
void cb_calls_find_exec(CbMonitor *monitor, const CbM68k *cpu);
// At an instruction inside the jump table.
void cb_calls_enter(CbMonitor *monitor, const CbM68k *cpu);
// At the instruction that the innermost call returns to.
void cb_calls_leave(CbMonitor *monitor, const CbM68k *cpu);

#endif
