// Tasks, their signals and their stacks.
#ifndef EXEC_TASKS_H
#define EXEC_TASKS_H

#include <exec/lists.h>

struct Task {
  struct Node tc_Node;
  UBYTE tc_Flags;
  UBYTE tc_State;
  BYTE tc_IDNestCnt;
  BYTE tc_TDNestCnt;
  ULONG tc_SigAlloc;
  ULONG tc_SigWait;
  ULONG tc_SigRecvd;
  ULONG tc_SigExcept;
  UWORD tc_TrapAlloc;
  UWORD tc_TrapAble;
  APTR tc_ExceptData;
  APTR tc_ExceptCode;
  APTR tc_TrapData;
  APTR tc_TrapCode;
  APTR tc_SPReg;
  APTR tc_SPLower;
  APTR tc_SPUpper;
  void (*tc_Switch)(void);
  void (*tc_Launch)(void);
  struct List tc_MemEntry;
  APTR tc_UserData;
};

struct StackSwapStruct {
  APTR stk_Lower;
  ULONG stk_Upper;
  APTR stk_Pointer;
};

#define TS_RUN 2

#define SIGB_SINGLE 4
#define SIGB_DOS 8
#define SIGF_SINGLE (1UL << SIGB_SINGLE)
#define SIGF_DOS (1UL << SIGB_DOS)
#define SYS_SIGALLOC 0xFFFFUL  // the signals that belong to the system

#endif
