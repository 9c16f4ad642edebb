// The calls of exec.library. docs/reference/exec.md says how each behaves.
#ifndef PROTO_EXEC_H
#define PROTO_EXEC_H

#include <exec/exec.h>
#include <inline/call.h>
#include <lvo/exec_lib.h>

extern struct ExecBase *SysBase;

// Memory.
LIBRARY_STUB APTR AllocMem(ULONG size, ULONG flags) {
  return (APTR)LIBRARY_CALL(SysBase, _LVOAllocMem, d0, size, d1, flags);
}
LIBRARY_STUB void FreeMem(APTR block, ULONG size) {
  LIBRARY_CALL(SysBase, _LVOFreeMem, a1, block, d0, size);
}
LIBRARY_STUB APTR AllocVec(ULONG size, ULONG flags) {
  return (APTR)LIBRARY_CALL(SysBase, _LVOAllocVec, d0, size, d1, flags);
}
LIBRARY_STUB void FreeVec(APTR block) { LIBRARY_CALL(SysBase, _LVOFreeVec, a1, block); }
LIBRARY_STUB APTR AllocAbs(ULONG size, APTR address) {
  return (APTR)LIBRARY_CALL(SysBase, _LVOAllocAbs, d0, size, a1, address);
}
LIBRARY_STUB struct MemList *AllocEntry(const struct MemList *wanted) {
  return (struct MemList *)LIBRARY_CALL(SysBase, _LVOAllocEntry, a0, wanted);
}
LIBRARY_STUB void FreeEntry(struct MemList *list) {
  LIBRARY_CALL(SysBase, _LVOFreeEntry, a0, list);
}
LIBRARY_STUB APTR Allocate(struct MemHeader *header, ULONG size) {
  return (APTR)LIBRARY_CALL(SysBase, _LVOAllocate, a0, header, d0, size);
}
LIBRARY_STUB void Deallocate(struct MemHeader *header, APTR block, ULONG size) {
  LIBRARY_CALL(SysBase, _LVODeallocate, a0, header, a1, block, d0, size);
}
LIBRARY_STUB APTR CreatePool(ULONG flags, ULONG puddle_size, ULONG threshold) {
  return (APTR)LIBRARY_CALL(SysBase, _LVOCreatePool, d0, flags, d1, puddle_size, d2, threshold);
}
LIBRARY_STUB void DeletePool(APTR pool) { LIBRARY_CALL(SysBase, _LVODeletePool, a0, pool); }
LIBRARY_STUB APTR AllocPooled(APTR pool, ULONG size) {
  return (APTR)LIBRARY_CALL(SysBase, _LVOAllocPooled, a0, pool, d0, size);
}
LIBRARY_STUB void FreePooled(APTR pool, APTR block, ULONG size) {
  LIBRARY_CALL(SysBase, _LVOFreePooled, a0, pool, a1, block, d0, size);
}
LIBRARY_STUB ULONG AvailMem(ULONG flags) { return LIBRARY_CALL(SysBase, _LVOAvailMem, d1, flags); }
LIBRARY_STUB ULONG TypeOfMem(CONST_APTR address) {
  return LIBRARY_CALL(SysBase, _LVOTypeOfMem, a1, address);
}
LIBRARY_STUB void AddMemList(ULONG size, ULONG attributes, LONG priority, APTR base,
                             CONST_STRPTR name) {
  LIBRARY_CALL(SysBase, _LVOAddMemList, d0, size, d1, attributes, d2, priority, a0, base, a1, name);
}
LIBRARY_STUB void AddMemHandler(struct Interrupt *handler) {
  LIBRARY_CALL(SysBase, _LVOAddMemHandler, a1, handler);
}
LIBRARY_STUB void RemMemHandler(struct Interrupt *handler) {
  LIBRARY_CALL(SysBase, _LVORemMemHandler, a1, handler);
}
LIBRARY_STUB void CopyMem(CONST_APTR source, APTR destination, ULONG size) {
  LIBRARY_CALL(SysBase, _LVOCopyMem, a0, source, a1, destination, d0, size);
}
LIBRARY_STUB void CopyMemQuick(CONST_APTR source, APTR destination, ULONG size) {
  LIBRARY_CALL(SysBase, _LVOCopyMemQuick, a0, source, a1, destination, d0, size);
}

// Lists.
LIBRARY_STUB void Insert(struct List *list, struct Node *node, struct Node *predecessor) {
  LIBRARY_CALL(SysBase, _LVOInsert, a0, list, a1, node, a2, predecessor);
}
LIBRARY_STUB void AddHead(struct List *list, struct Node *node) {
  LIBRARY_CALL(SysBase, _LVOAddHead, a0, list, a1, node);
}
LIBRARY_STUB void AddTail(struct List *list, struct Node *node) {
  LIBRARY_CALL(SysBase, _LVOAddTail, a0, list, a1, node);
}
LIBRARY_STUB void Enqueue(struct List *list, struct Node *node) {
  LIBRARY_CALL(SysBase, _LVOEnqueue, a0, list, a1, node);
}
LIBRARY_STUB void Remove(struct Node *node) { LIBRARY_CALL(SysBase, _LVORemove, a1, node); }
LIBRARY_STUB struct Node *RemHead(struct List *list) {
  return (struct Node *)LIBRARY_CALL(SysBase, _LVORemHead, a0, list);
}
LIBRARY_STUB struct Node *RemTail(struct List *list) {
  return (struct Node *)LIBRARY_CALL(SysBase, _LVORemTail, a0, list);
}
LIBRARY_STUB struct Node *FindName(struct List *start, CONST_STRPTR name) {
  return (struct Node *)LIBRARY_CALL(SysBase, _LVOFindName, a0, start, a1, name);
}

// Interrupts and the processor.
LIBRARY_STUB void Disable(void) { LIBRARY_CALL(SysBase, _LVODisable); }
LIBRARY_STUB void Enable(void) { LIBRARY_CALL(SysBase, _LVOEnable); }
LIBRARY_STUB struct Interrupt *SetIntVector(LONG number, struct Interrupt *handler) {
  return (struct Interrupt *)LIBRARY_CALL(SysBase, _LVOSetIntVector, d0, number, a1, handler);
}
LIBRARY_STUB void AddIntServer(LONG number, struct Interrupt *server) {
  LIBRARY_CALL(SysBase, _LVOAddIntServer, d0, number, a1, server);
}
LIBRARY_STUB void RemIntServer(LONG number, struct Interrupt *server) {
  LIBRARY_CALL(SysBase, _LVORemIntServer, d0, number, a1, server);
}
LIBRARY_STUB void Cause(struct Interrupt *interrupt) {
  LIBRARY_CALL(SysBase, _LVOCause, a1, interrupt);
}
LIBRARY_STUB ULONG Supervisor(ULONG (*code)(void)) {
  return LIBRARY_CALL(SysBase, _LVOSupervisor, a5, code);
}
LIBRARY_STUB APTR SuperState(void) { return (APTR)LIBRARY_CALL(SysBase, _LVOSuperState); }
LIBRARY_STUB void UserState(APTR system_stack) {
  LIBRARY_CALL(SysBase, _LVOUserState, d0, system_stack);
}
LIBRARY_STUB ULONG SetSR(ULONG bits, ULONG mask) {
  return LIBRARY_CALL(SysBase, _LVOSetSR, d0, bits, d1, mask);
}
LIBRARY_STUB ULONG GetCC(void) { return LIBRARY_CALL(SysBase, _LVOGetCC); }
LIBRARY_STUB void CacheClearU(void) { LIBRARY_CALL(SysBase, _LVOCacheClearU); }
LIBRARY_STUB void CacheClearE(APTR address, ULONG length, ULONG caches) {
  LIBRARY_CALL(SysBase, _LVOCacheClearE, a0, address, d0, length, d1, caches);
}
LIBRARY_STUB ULONG CacheControl(ULONG bits, ULONG mask) {
  return LIBRARY_CALL(SysBase, _LVOCacheControl, d0, bits, d1, mask);
}
LIBRARY_STUB APTR CachePreDMA(CONST_APTR address, ULONG *length, ULONG flags) {
  return (APTR)LIBRARY_CALL(SysBase, _LVOCachePreDMA, a0, address, a1, length, d0, flags);
}
LIBRARY_STUB void CachePostDMA(CONST_APTR address, ULONG *length, ULONG flags) {
  LIBRARY_CALL(SysBase, _LVOCachePostDMA, a0, address, a1, length, d0, flags);
}

// The task and its signals.
LIBRARY_STUB void Forbid(void) { LIBRARY_CALL(SysBase, _LVOForbid); }
LIBRARY_STUB void Permit(void) { LIBRARY_CALL(SysBase, _LVOPermit); }
LIBRARY_STUB struct Task *FindTask(CONST_STRPTR name) {
  return (struct Task *)LIBRARY_CALL(SysBase, _LVOFindTask, a1, name);
}
LIBRARY_STUB BYTE SetTaskPri(struct Task *task, LONG priority) {
  return (BYTE)LIBRARY_CALL(SysBase, _LVOSetTaskPri, a1, task, d0, priority);
}
LIBRARY_STUB void StackSwap(struct StackSwapStruct *stack) {
  LIBRARY_CALL(SysBase, _LVOStackSwap, a0, stack);
}
LIBRARY_STUB BYTE AllocSignal(LONG number) {
  return (BYTE)LIBRARY_CALL(SysBase, _LVOAllocSignal, d0, number);
}
LIBRARY_STUB void FreeSignal(LONG number) { LIBRARY_CALL(SysBase, _LVOFreeSignal, d0, number); }
LIBRARY_STUB ULONG SetSignal(ULONG signals, ULONG mask) {
  return LIBRARY_CALL(SysBase, _LVOSetSignal, d0, signals, d1, mask);
}
LIBRARY_STUB void Signal(struct Task *task, ULONG signals) {
  LIBRARY_CALL(SysBase, _LVOSignal, a1, task, d0, signals);
}
LIBRARY_STUB ULONG Wait(ULONG signals) { return LIBRARY_CALL(SysBase, _LVOWait, d0, signals); }

// Messages.
LIBRARY_STUB struct MsgPort *CreateMsgPort(void) {
  return (struct MsgPort *)LIBRARY_CALL(SysBase, _LVOCreateMsgPort);
}
LIBRARY_STUB void DeleteMsgPort(struct MsgPort *port) {
  LIBRARY_CALL(SysBase, _LVODeleteMsgPort, a0, port);
}
LIBRARY_STUB void AddPort(struct MsgPort *port) { LIBRARY_CALL(SysBase, _LVOAddPort, a1, port); }
LIBRARY_STUB void RemPort(struct MsgPort *port) { LIBRARY_CALL(SysBase, _LVORemPort, a1, port); }
LIBRARY_STUB struct MsgPort *FindPort(CONST_STRPTR name) {
  return (struct MsgPort *)LIBRARY_CALL(SysBase, _LVOFindPort, a1, name);
}
LIBRARY_STUB void PutMsg(struct MsgPort *port, struct Message *message) {
  LIBRARY_CALL(SysBase, _LVOPutMsg, a0, port, a1, message);
}
LIBRARY_STUB struct Message *GetMsg(struct MsgPort *port) {
  return (struct Message *)LIBRARY_CALL(SysBase, _LVOGetMsg, a0, port);
}
LIBRARY_STUB void ReplyMsg(struct Message *message) {
  LIBRARY_CALL(SysBase, _LVOReplyMsg, a1, message);
}
LIBRARY_STUB struct Message *WaitPort(struct MsgPort *port) {
  return (struct Message *)LIBRARY_CALL(SysBase, _LVOWaitPort, a0, port);
}

// Semaphores.
LIBRARY_STUB void InitSemaphore(struct SignalSemaphore *semaphore) {
  LIBRARY_CALL(SysBase, _LVOInitSemaphore, a0, semaphore);
}
LIBRARY_STUB void ObtainSemaphore(struct SignalSemaphore *semaphore) {
  LIBRARY_CALL(SysBase, _LVOObtainSemaphore, a0, semaphore);
}
LIBRARY_STUB void ObtainSemaphoreShared(struct SignalSemaphore *semaphore) {
  LIBRARY_CALL(SysBase, _LVOObtainSemaphoreShared, a0, semaphore);
}
LIBRARY_STUB ULONG AttemptSemaphore(struct SignalSemaphore *semaphore) {
  return LIBRARY_CALL(SysBase, _LVOAttemptSemaphore, a0, semaphore);
}
LIBRARY_STUB ULONG AttemptSemaphoreShared(struct SignalSemaphore *semaphore) {
  return LIBRARY_CALL(SysBase, _LVOAttemptSemaphoreShared, a0, semaphore);
}
LIBRARY_STUB void ReleaseSemaphore(struct SignalSemaphore *semaphore) {
  LIBRARY_CALL(SysBase, _LVOReleaseSemaphore, a0, semaphore);
}
LIBRARY_STUB void ObtainSemaphoreList(struct List *list) {
  LIBRARY_CALL(SysBase, _LVOObtainSemaphoreList, a0, list);
}
LIBRARY_STUB void ReleaseSemaphoreList(struct List *list) {
  LIBRARY_CALL(SysBase, _LVOReleaseSemaphoreList, a0, list);
}
LIBRARY_STUB void AddSemaphore(struct SignalSemaphore *semaphore) {
  LIBRARY_CALL(SysBase, _LVOAddSemaphore, a1, semaphore);
}
LIBRARY_STUB void RemSemaphore(struct SignalSemaphore *semaphore) {
  LIBRARY_CALL(SysBase, _LVORemSemaphore, a1, semaphore);
}
LIBRARY_STUB struct SignalSemaphore *FindSemaphore(CONST_STRPTR name) {
  return (struct SignalSemaphore *)LIBRARY_CALL(SysBase, _LVOFindSemaphore, a1, name);
}

// Libraries and devices.
LIBRARY_STUB struct Library *OpenLibrary(CONST_STRPTR name, ULONG version) {
  return (struct Library *)LIBRARY_CALL(SysBase, _LVOOpenLibrary, a1, name, d0, version);
}
LIBRARY_STUB struct Library *OldOpenLibrary(CONST_STRPTR name) {
  return (struct Library *)LIBRARY_CALL(SysBase, _LVOOldOpenLibrary, a1, name);
}
LIBRARY_STUB void CloseLibrary(struct Library *library) {
  LIBRARY_CALL(SysBase, _LVOCloseLibrary, a1, library);
}
LIBRARY_STUB APTR SetFunction(struct Library *library, LONG offset, ULONG (*code)(void)) {
  return (APTR)LIBRARY_CALL(SysBase, _LVOSetFunction, a1, library, a0, offset, d0, code);
}
LIBRARY_STUB APTR OpenResource(CONST_STRPTR name) {
  return (APTR)LIBRARY_CALL(SysBase, _LVOOpenResource, a1, name);
}
LIBRARY_STUB APTR CreateIORequest(struct MsgPort *port, ULONG size) {
  return (APTR)LIBRARY_CALL(SysBase, _LVOCreateIORequest, a0, port, d0, size);
}
LIBRARY_STUB void DeleteIORequest(APTR request) {
  LIBRARY_CALL(SysBase, _LVODeleteIORequest, a0, request);
}
LIBRARY_STUB BYTE OpenDevice(CONST_STRPTR name, ULONG unit, struct IORequest *request,
                             ULONG flags) {
  return (BYTE)LIBRARY_CALL(SysBase, _LVOOpenDevice, a0, name, d0, unit, a1, request, d1, flags);
}
LIBRARY_STUB void CloseDevice(struct IORequest *request) {
  LIBRARY_CALL(SysBase, _LVOCloseDevice, a1, request);
}
LIBRARY_STUB BYTE DoIO(struct IORequest *request) {
  return (BYTE)LIBRARY_CALL(SysBase, _LVODoIO, a1, request);
}
LIBRARY_STUB void SendIO(struct IORequest *request) {
  LIBRARY_CALL(SysBase, _LVOSendIO, a1, request);
}
LIBRARY_STUB struct IORequest *CheckIO(struct IORequest *request) {
  return (struct IORequest *)LIBRARY_CALL(SysBase, _LVOCheckIO, a1, request);
}
LIBRARY_STUB BYTE WaitIO(struct IORequest *request) {
  return (BYTE)LIBRARY_CALL(SysBase, _LVOWaitIO, a1, request);
}
LIBRARY_STUB void AbortIO(struct IORequest *request) {
  LIBRARY_CALL(SysBase, _LVOAbortIO, a1, request);
}

// Text and alerts. RawDoFmt calls `put` with each character in d0 and `put_data` in a3.
LIBRARY_STUB APTR RawDoFmt(CONST_STRPTR format, CONST_APTR values, void (*put)(void),
                           APTR put_data) {
  return (APTR)LIBRARY_CALL(SysBase, _LVORawDoFmt, a0, format, a1, values, a2, put, a3, put_data);
}
LIBRARY_STUB void RawPutChar(UBYTE character) {
  LIBRARY_CALL(SysBase, _LVORawPutChar, d0, character);
}
LIBRARY_STUB void Alert(ULONG number) { LIBRARY_CALL(SysBase, _LVOAlert, d7, number); }

#endif
