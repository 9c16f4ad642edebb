// Signal semaphores.
#ifndef EXEC_SEMAPHORES_H
#define EXEC_SEMAPHORES_H

#include <exec/tasks.h>

struct SemaphoreRequest {
  struct MinNode sr_Link;
  struct Task *sr_Waiter;
};

struct SignalSemaphore {
  struct Node ss_Link;
  WORD ss_NestCount;
  struct MinList ss_WaitQueue;
  struct SemaphoreRequest ss_MultipleLink;
  struct Task *ss_Owner;  // NULL while it is free or shared
  WORD ss_QueueCount;     // -1 while it is free
};

#endif
