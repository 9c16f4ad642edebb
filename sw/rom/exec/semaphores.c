// Signal semaphores. With one task they only count, and to wait for one would be to wait for ever.
#include <proto/exec.h>

#include "exec/list.h"

void exec_init_semaphore(struct SignalSemaphore *semaphore) {
  semaphore->ss_Link.ln_Type = NT_SIGNALSEM;
  semaphore->ss_NestCount = 0;
  NewMinList(&semaphore->ss_WaitQueue);
  semaphore->ss_Owner = NULL;
  semaphore->ss_QueueCount = -1;
}

// `owner` is NULL for a shared lock. A task that has the exclusive lock may take either kind again.
static LONG attempt(struct SignalSemaphore *semaphore, struct Task *owner) {
  if (semaphore->ss_NestCount == 0)
    semaphore->ss_Owner = owner;
  else if (semaphore->ss_Owner != owner && semaphore->ss_Owner != SysBase->ThisTask)
    return FALSE;
  semaphore->ss_NestCount++;
  semaphore->ss_QueueCount++;
  return TRUE;
}

LONG exec_attempt_semaphore(struct SignalSemaphore *semaphore) {
  return attempt(semaphore, SysBase->ThisTask);
}

LONG exec_attempt_semaphore_shared(struct SignalSemaphore *semaphore) {
  return attempt(semaphore, NULL);
}

void exec_obtain_semaphore(struct SignalSemaphore *semaphore) {
  if (!exec_attempt_semaphore(semaphore)) Alert(AT_DeadEnd | AN_SemCorrupt);
}

void exec_obtain_semaphore_shared(struct SignalSemaphore *semaphore) {
  if (!exec_attempt_semaphore_shared(semaphore)) Alert(AT_DeadEnd | AN_SemCorrupt);
}

void exec_release_semaphore(struct SignalSemaphore *semaphore) {
  if (semaphore->ss_NestCount <= 0) {
    Alert(AN_SemCorrupt);
    return;
  }
  semaphore->ss_QueueCount--;
  if (--semaphore->ss_NestCount == 0) semaphore->ss_Owner = NULL;
}

void exec_obtain_semaphore_list(struct List *list) {
  FOR_EACH_NODE(struct SignalSemaphore, semaphore, list) exec_obtain_semaphore(semaphore);
}

void exec_release_semaphore_list(struct List *list) {
  FOR_EACH_NODE(struct SignalSemaphore, semaphore, list) exec_release_semaphore(semaphore);
}

void exec_add_semaphore(struct SignalSemaphore *semaphore) {
  exec_init_semaphore(semaphore);
  Enqueue(&SysBase->SemaphoreList, &semaphore->ss_Link);
}

struct Node *exec_find_semaphore(const char *name) {
  return FindName(&SysBase->SemaphoreList, name);
}
