// The constants and plain structures of dos.library.
#ifndef DOS_DOS_H
#define DOS_DOS_H

#include <exec/types.h>

#define DOSNAME "dos.library"

#define DOSTRUE (-1L)
#define DOSFALSE 0L

// An address divided by four. A BSTR points to a length byte and then the characters.
typedef LONG BPTR;
typedef LONG BSTR;
#define BADDR(bptr) ((APTR)((ULONG)(bptr) << 2))
#define MKBADDR(address) ((BPTR)((ULONG)(address) >> 2))

// What a program returns.
#define RETURN_OK 0
#define RETURN_WARN 5
#define RETURN_ERROR 10
#define RETURN_FAIL 20

// For Open().
#define MODE_READWRITE 1004
#define MODE_OLDFILE 1005
#define MODE_NEWFILE 1006

// For Seek().
#define OFFSET_BEGINNING (-1)
#define OFFSET_CURRENT 0
#define OFFSET_END 1

// For Lock(), and from SameLock().
#define SHARED_LOCK (-2)
#define EXCLUSIVE_LOCK (-1)
#define ACCESS_READ SHARED_LOCK
#define ACCESS_WRITE EXCLUSIVE_LOCK
#define LOCK_SAME 0
#define LOCK_SAME_VOLUME 1

// For AllocDosObject().
#define DOS_FIB 2
#define DOS_RDARGS 5

#define ENDSTREAMCH (-1)
#define TICKS_PER_SECOND 50

#define SIGBREAKB_CTRL_C 12
#define SIGBREAKB_CTRL_D 13
#define SIGBREAKF_CTRL_C (1UL << SIGBREAKB_CTRL_C)
#define SIGBREAKF_CTRL_D (1UL << SIGBREAKB_CTRL_D)

struct DateStamp {
  LONG ds_Days;  // since 1 January 1978
  LONG ds_Minute;
  LONG ds_Tick;
};

struct FileInfoBlock {
  LONG fib_DiskKey;
  LONG fib_DirEntryType;  // above 0 for a folder
  char fib_FileName[108];
  LONG fib_Protection;
  LONG fib_EntryType;
  LONG fib_Size;
  LONG fib_NumBlocks;
  struct DateStamp fib_Date;
  char fib_Comment[80];
  char fib_Reserved[36];
};

// In fib_Protection, a set bit forbids the action.
#define FIBF_DELETE (1 << 0)
#define FIBF_WRITE (1 << 2)

// From IoErr().
#define ERROR_NO_FREE_STORE 103
#define ERROR_BAD_TEMPLATE 114
#define ERROR_BAD_NUMBER 115
#define ERROR_REQUIRED_ARG_MISSING 116
#define ERROR_KEY_NEEDS_ARG 117
#define ERROR_TOO_MANY_ARGS 118
#define ERROR_UNMATCHED_QUOTES 119
#define ERROR_LINE_TOO_LONG 120
#define ERROR_OBJECT_NOT_FOUND 205
#define ERROR_INVALID_LOCK 211
#define ERROR_OBJECT_WRONG_TYPE 212
#define ERROR_DISK_WRITE_PROTECTED 214
#define ERROR_DEVICE_NOT_MOUNTED 218
#define ERROR_SEEK_ERROR 219
#define ERROR_READ_PROTECTED 224
#define ERROR_NO_MORE_ENTRIES 232
#define ERROR_NOT_IMPLEMENTED 236
#define ERROR_BREAK 304

#endif
