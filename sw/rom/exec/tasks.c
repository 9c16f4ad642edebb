// The one task and its signals. There is no scheduler: while the task waits, the CPU sleeps.
#include <hardware/custom.h>
#include <hardware/intbits.h>
#include <proto/exec.h>
#include <string.h>

#include "exec/entries.h"
#include "exec/private.h"

enum { SIGNALS = 32, NO_SIGNAL = -1, NOT_NESTED = -1 };

void task_adopt(struct Task *task) {
  task->tc_State = TS_RUN;
  task->tc_IDNestCnt = task->tc_TDNestCnt = NOT_NESTED;
  task->tc_SigAlloc |= SYS_SIGALLOC;
  task->tc_TrapCode = exception_unhandled;
  NewList(&task->tc_MemEntry);
  SysBase->ThisTask = task;
}

struct Task *exec_find_task(const char *name) {
  struct Task *task = SysBase->ThisTask;
  if (!name) return task;
  return task->tc_Node.ln_Name && strcmp(task->tc_Node.ln_Name, name) == 0 ? task : NULL;
}

LONG exec_set_task_pri(struct Task *task, LONG priority) {
  const LONG old = (LONG)task->tc_Node.ln_Pri;
  task->tc_Node.ln_Pri = (BYTE)priority;
  return old;
}

ULONG exec_set_signal(ULONG signals, ULONG mask) {
  struct Task *task = SysBase->ThisTask;
  Disable();
  const ULONG old = task->tc_SigRecvd;
  task->tc_SigRecvd = (old & ~mask) | (signals & mask);
  Enable();
  return old;
}

static bool claim_signal(struct Task *task, unsigned number) {
  if (number >= SIGNALS || task->tc_SigAlloc & 1UL << number) return false;
  task->tc_SigAlloc |= 1UL << number;
  exec_set_signal(0, 1UL << number);
  return true;
}

// Only the low byte of a signal's number counts.
LONG exec_alloc_signal(LONG wanted) {
  struct Task *task = SysBase->ThisTask;
  if ((BYTE)wanted != NO_SIGNAL)
    return claim_signal(task, (UBYTE)wanted) ? (UBYTE)wanted : NO_SIGNAL;
  for (int number = SIGNALS - 1; number >= 0; number--)
    if (claim_signal(task, number)) return number;
  return NO_SIGNAL;
}

void exec_free_signal(LONG number) {
  if ((UBYTE)number < SIGNALS) SysBase->ThisTask->tc_SigAlloc &= ~(1UL << (UBYTE)number);
}

void exec_signal(struct Task *task, ULONG signals) {
  Disable();
  task->tc_SigRecvd |= signals;
  Enable();
}

// Waiting suspends a Disable(), or no interrupt could ever end it.
ULONG exec_wait(ULONG signals) {
  struct Task *task = SysBase->ThisTask;
  const volatile ULONG *received = &task->tc_SigRecvd;
  const BYTE disabled = SysBase->IDNestCnt;
  task->tc_SigWait = signals;
  if (!(*received & signals)) {
    SysBase->IDNestCnt = NOT_NESTED;
    custom.intena = INTF_SETCLR | INTF_INTEN;
    while (!(*received & signals)) cpu_sleep_unless(received, signals);
    if (disabled != NOT_NESTED) custom.intena = INTF_INTEN;
    SysBase->IDNestCnt = disabled;
  }
  return exec_set_signal(0, signals) & signals;
}
