// The task: its stack, signals, messages and semaphores.
#include "groups.h"

static UBYTE other_stack[2048] __attribute__((aligned(4)));

static void on_other_stack(void) {
  const struct Task *task = FindTask(NULL);
  CHECK((ULONG)&task - (ULONG)other_stack < sizeof other_stack);
  CHECK(task->tc_SPLower == other_stack && task->tc_SPUpper == other_stack + sizeof other_stack);
  other_stack[0] = TRUE;
}

void test_stack_swap(void) {
  const struct Task *task = FindTask(NULL);
  UBYTE *lower = task->tc_SPLower, *top = other_stack + sizeof other_stack;
  struct StackSwapStruct stack = {other_stack, (ULONG)top, top};
  call_on_stack(&stack, on_other_stack);
  CHECK(other_stack[0] && task->tc_SPLower == lower);
  CHECK(stack.stk_Lower == other_stack && stack.stk_Pointer == top);
}

static LONG signal_bit_31(Hook *hook, void *chips) {
  (void)hook, (void)chips;
  Signal(SysBase->ThisTask, 1UL << 31);
  return 0;
}

void test_signals(void) {
  struct Task *task = FindTask(NULL);
  CHECK(task == SysBase->ThisTask && FindTask(task->tc_Node.ln_Name) == task && !FindTask("other"));
  CHECK(SetTaskPri(task, -7) == 0 && SetTaskPri(task, 0) == -7);

  for (int number = 31; number >= 16; number--) CHECK(AllocSignal(-1) == number);
  CHECK(AllocSignal(-1) == -1 && AllocSignal(20) == -1);
  FreeSignal(20);
  FreeSignal(-1);
  CHECK(AllocSignal(20) == 20);

  CHECK(SetSignal(0x30000, 0x70000) == 0 && SetSignal(0, 0x10000) == 0x30000);
  Signal(task, 0x40000);
  CHECK(Wait(0x30000) == 0x20000 && SetSignal(0, 0) == 0x40000);

  Hook server;
  Disable();
  AddIntServer(INTB_VERTB, hook_init(&server, 0, signal_bit_31));
  CHECK(Wait(1UL << 31) == 1UL << 31);
  CHECK(SysBase->IDNestCnt == 0 && !(custom.intenar & INTF_INTEN));
  RemIntServer(INTB_VERTB, &server.interrupt);
  Enable();
}

void test_messages(void) {
  struct MsgPort *port = CreateMsgPort(), *replies = CreateMsgPort();
  struct Message *request = CreateIORequest(replies, sizeof(struct IOStdReq)), note = {0};
  CHECK(request->mn_ReplyPort == replies && request->mn_Length == 48 && !CreateIORequest(NULL, 48));
  port->mp_Node.ln_Name = "test";
  AddPort(port);
  CHECK(FindPort("test") == port && GetMsg(port) == NULL);

  PutMsg(port, request);
  PutMsg(port, &note);
  CHECK(SetSignal(0, 0) == 1UL << port->mp_SigBit && request->mn_Node.ln_Type == NT_MESSAGE);
  CHECK(WaitPort(port) == request && GetMsg(port) == request && GetMsg(port) == &note);
  ReplyMsg(request);
  ReplyMsg(&note);
  CHECK(GetMsg(replies) == request && request->mn_Node.ln_Type == NT_REPLYMSG);
  CHECK(note.mn_Node.ln_Type == NT_FREEMSG);

  RemPort(port);
  CHECK(FindPort("test") == NULL);
  DeleteIORequest(request);
  DeleteMsgPort(replies);
  DeleteMsgPort(port);
  CHECK(FindTask(NULL)->tc_SigAlloc == SYS_SIGALLOC);
}

void test_semaphores(void) {
  struct SignalSemaphore lock = {.ss_Link.ln_Name = "lock"};
  AddSemaphore(&lock);
  CHECK(FindSemaphore("lock") == &lock && lock.ss_QueueCount == -1);
  RemSemaphore(&lock);
  CHECK(FindSemaphore("lock") == NULL);

  ObtainSemaphore(&lock);
  CHECK(AttemptSemaphore(&lock) && AttemptSemaphoreShared(&lock));
  CHECK(lock.ss_NestCount == 3 && lock.ss_Owner == FindTask(NULL));
  for (int i = 0; i < 3; i++) ReleaseSemaphore(&lock);
  CHECK(lock.ss_NestCount == 0 && lock.ss_QueueCount == -1 && lock.ss_Owner == NULL);

  ObtainSemaphoreShared(&lock);
  CHECK(lock.ss_Owner == NULL && !AttemptSemaphore(&lock));
  ReleaseSemaphore(&lock);

  struct List list;
  NewList(&list);
  AddTail(&list, &lock.ss_Link);
  ObtainSemaphoreList(&list);
  CHECK(lock.ss_NestCount == 1);
  ReleaseSemaphoreList(&list);
  CHECK(lock.ss_NestCount == 0);
}
