// The structures behind a process, its Shell, its files and its locks.
#ifndef DOS_DOSEXTENS_H
#define DOS_DOSEXTENS_H

#include <dos/dos.h>
#include <exec/libraries.h>
#include <exec/ports.h>

struct Process {
  struct Task pr_Task;
  struct MsgPort pr_MsgPort;
  WORD pr_Pad;
  BPTR pr_SegList;
  LONG pr_StackSize;
  APTR pr_GlobVec;
  LONG pr_TaskNum;
  BPTR pr_StackBase;
  LONG pr_Result2;
  BPTR pr_CurrentDir;
  BPTR pr_CIS;
  BPTR pr_COS;
  APTR pr_ConsoleTask;
  APTR pr_FileSystemTask;
  BPTR pr_CLI;
  APTR pr_ReturnAddr;
  APTR pr_PktWait;
  APTR pr_WindowPtr;
  BPTR pr_HomeDir;
  LONG pr_Flags;
  void (*pr_ExitCode)(void);
  LONG pr_ExitData;
  STRPTR pr_Arguments;
  struct MinList pr_LocalVars;
  ULONG pr_ShellPrivate;
  BPTR pr_CES;
};

struct CommandLineInterface {
  LONG cli_Result2;
  BSTR cli_SetName;
  BPTR cli_CommandDir;
  LONG cli_ReturnCode;
  BSTR cli_CommandName;
  LONG cli_FailLevel;
  BSTR cli_Prompt;
  BPTR cli_StandardInput;
  BPTR cli_CurrentInput;
  BSTR cli_CommandFile;
  LONG cli_Interactive;
  LONG cli_Background;
  BPTR cli_CurrentOutput;
  LONG cli_DefaultStack;  // in longs
  BPTR cli_StandardOutput;
  BPTR cli_Module;
};

struct FileHandle {
  struct Message *fh_Link;
  struct MsgPort *fh_Port;  // not 0 if the file is interactive
  struct MsgPort *fh_Type;  // its handler; 0 for NIL:
  BPTR fh_Buf;
  LONG fh_Pos;
  LONG fh_End;
  LONG fh_Funcs;
  LONG fh_Func2;
  LONG fh_Func3;
  LONG fh_Arg1;
  LONG fh_Arg2;
};

struct FileLock {
  BPTR fl_Link;
  LONG fl_Key;
  LONG fl_Access;
  struct MsgPort *fl_Task;
  BPTR fl_Volume;
};

struct DosLibrary {
  struct Library dl_lib;
  APTR dl_Root;
  APTR dl_GV;
  LONG dl_A2;
  LONG dl_A5;
  LONG dl_A6;
  APTR dl_Errors;
  APTR dl_TimeReq;
  struct Library *dl_UtilityBase;
  struct Library *dl_IntuitionBase;
};

// In fib_DirEntryType.
#define ST_USERDIR 2
#define ST_FILE (-3)

#endif
