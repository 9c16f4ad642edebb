// The calls of dos.library, which the start-up code opens.
// docs/reference/programs.md says how they behave.
#ifndef PROTO_DOS_H
#define PROTO_DOS_H

#include <dos/dosextens.h>
#include <dos/rdargs.h>
#include <inline/call.h>
#include <lvo/dos_lib.h>
#include <stdarg.h>

extern struct DosLibrary *DOSBase;

// Files. Only the console and NIL: can be written.
LIBRARY_STUB BPTR Open(CONST_STRPTR name, LONG mode) {
  return (BPTR)LIBRARY_CALL(DOSBase, _LVOOpen, d1, name, d2, mode);
}
LIBRARY_STUB LONG Close(BPTR file) { return (LONG)LIBRARY_CALL(DOSBase, _LVOClose, d1, file); }
LIBRARY_STUB LONG Read(BPTR file, APTR buffer, LONG length) {
  return (LONG)LIBRARY_CALL(DOSBase, _LVORead, d1, file, d2, buffer, d3, length);
}
LIBRARY_STUB LONG Write(BPTR file, CONST_APTR buffer, LONG length) {
  return (LONG)LIBRARY_CALL(DOSBase, _LVOWrite, d1, file, d2, buffer, d3, length);
}
LIBRARY_STUB LONG Seek(BPTR file, LONG position, LONG mode) {
  return (LONG)LIBRARY_CALL(DOSBase, _LVOSeek, d1, file, d2, position, d3, mode);
}
LIBRARY_STUB BPTR Input(void) { return (BPTR)LIBRARY_CALL(DOSBase, _LVOInput); }
LIBRARY_STUB BPTR Output(void) { return (BPTR)LIBRARY_CALL(DOSBase, _LVOOutput); }
LIBRARY_STUB BPTR SelectInput(BPTR file) {
  return (BPTR)LIBRARY_CALL(DOSBase, _LVOSelectInput, d1, file);
}
LIBRARY_STUB BPTR SelectOutput(BPTR file) {
  return (BPTR)LIBRARY_CALL(DOSBase, _LVOSelectOutput, d1, file);
}
LIBRARY_STUB LONG IsInteractive(BPTR file) {
  return (LONG)LIBRARY_CALL(DOSBase, _LVOIsInteractive, d1, file);
}
LIBRARY_STUB LONG WaitForChar(BPTR file, LONG timeout) {
  return (LONG)LIBRARY_CALL(DOSBase, _LVOWaitForChar, d1, file, d2, timeout);
}
LIBRARY_STUB LONG SetMode(BPTR file, LONG mode) {
  return (LONG)LIBRARY_CALL(DOSBase, _LVOSetMode, d1, file, d2, mode);
}

// Characters, lines and formatted text.
LIBRARY_STUB LONG FGetC(BPTR file) { return (LONG)LIBRARY_CALL(DOSBase, _LVOFGetC, d1, file); }
LIBRARY_STUB LONG UnGetC(BPTR file, LONG character) {
  return (LONG)LIBRARY_CALL(DOSBase, _LVOUnGetC, d1, file, d2, character);
}
LIBRARY_STUB STRPTR FGets(BPTR file, STRPTR buffer, ULONG size) {
  return (STRPTR)LIBRARY_CALL(DOSBase, _LVOFGets, d1, file, d2, buffer, d3, size);
}
LIBRARY_STUB LONG FRead(BPTR file, APTR buffer, ULONG size, ULONG count) {
  return (LONG)LIBRARY_CALL(DOSBase, _LVOFRead, d1, file, d2, buffer, d3, size, d4, count);
}
LIBRARY_STUB LONG FPutC(BPTR file, LONG character) {
  return (LONG)LIBRARY_CALL(DOSBase, _LVOFPutC, d1, file, d2, character);
}
LIBRARY_STUB LONG FPuts(BPTR file, CONST_STRPTR text) {
  return (LONG)LIBRARY_CALL(DOSBase, _LVOFPuts, d1, file, d2, text);
}
LIBRARY_STUB LONG FWrite(BPTR file, CONST_APTR buffer, ULONG size, ULONG count) {
  return (LONG)LIBRARY_CALL(DOSBase, _LVOFWrite, d1, file, d2, buffer, d3, size, d4, count);
}
LIBRARY_STUB LONG VFPrintf(BPTR file, CONST_STRPTR format, CONST_APTR values) {
  return (LONG)LIBRARY_CALL(DOSBase, _LVOVFPrintf, d1, file, d2, format, d3, values);
}
LIBRARY_STUB LONG Flush(BPTR file) { return (LONG)LIBRARY_CALL(DOSBase, _LVOFlush, d1, file); }
LIBRARY_STUB LONG SetVBuf(BPTR file, STRPTR buffer, LONG type, LONG size) {
  return (LONG)LIBRARY_CALL(DOSBase, _LVOSetVBuf, d1, file, d2, buffer, d3, type, d4, size);
}
LIBRARY_STUB LONG WriteChars(CONST_STRPTR text, ULONG length) {
  return (LONG)LIBRARY_CALL(DOSBase, _LVOWriteChars, d1, text, d2, length);
}
LIBRARY_STUB LONG PutStr(CONST_STRPTR text) {
  return (LONG)LIBRARY_CALL(DOSBase, _LVOPutStr, d1, text);
}
LIBRARY_STUB LONG VPrintf(CONST_STRPTR format, CONST_APTR values) {
  return (LONG)LIBRARY_CALL(DOSBase, _LVOVPrintf, d1, format, d2, values);
}

// Locks.
LIBRARY_STUB BPTR Lock(CONST_STRPTR name, LONG mode) {
  return (BPTR)LIBRARY_CALL(DOSBase, _LVOLock, d1, name, d2, mode);
}
LIBRARY_STUB void UnLock(BPTR lock) { LIBRARY_CALL(DOSBase, _LVOUnLock, d1, lock); }
LIBRARY_STUB BPTR DupLock(BPTR lock) { return (BPTR)LIBRARY_CALL(DOSBase, _LVODupLock, d1, lock); }
LIBRARY_STUB BPTR ParentDir(BPTR lock) {
  return (BPTR)LIBRARY_CALL(DOSBase, _LVOParentDir, d1, lock);
}
LIBRARY_STUB LONG SameLock(BPTR first, BPTR second) {
  return (LONG)LIBRARY_CALL(DOSBase, _LVOSameLock, d1, first, d2, second);
}
LIBRARY_STUB BPTR CurrentDir(BPTR lock) {
  return (BPTR)LIBRARY_CALL(DOSBase, _LVOCurrentDir, d1, lock);
}
LIBRARY_STUB BPTR GetProgramDir(void) { return (BPTR)LIBRARY_CALL(DOSBase, _LVOGetProgramDir); }
LIBRARY_STUB LONG Examine(BPTR lock, struct FileInfoBlock *info) {
  return (LONG)LIBRARY_CALL(DOSBase, _LVOExamine, d1, lock, d2, info);
}
LIBRARY_STUB LONG ExNext(BPTR lock, struct FileInfoBlock *info) {
  return (LONG)LIBRARY_CALL(DOSBase, _LVOExNext, d1, lock, d2, info);
}
LIBRARY_STUB LONG ExamineFH(BPTR file, struct FileInfoBlock *info) {
  return (LONG)LIBRARY_CALL(DOSBase, _LVOExamineFH, d1, file, d2, info);
}

// Names.
LIBRARY_STUB LONG NameFromLock(BPTR lock, STRPTR buffer, LONG size) {
  return (LONG)LIBRARY_CALL(DOSBase, _LVONameFromLock, d1, lock, d2, buffer, d3, size);
}
LIBRARY_STUB LONG NameFromFH(BPTR file, STRPTR buffer, LONG size) {
  return (LONG)LIBRARY_CALL(DOSBase, _LVONameFromFH, d1, file, d2, buffer, d3, size);
}
LIBRARY_STUB LONG GetCurrentDirName(STRPTR buffer, LONG size) {
  return (LONG)LIBRARY_CALL(DOSBase, _LVOGetCurrentDirName, d1, buffer, d2, size);
}
LIBRARY_STUB LONG GetProgramName(STRPTR buffer, LONG size) {
  return (LONG)LIBRARY_CALL(DOSBase, _LVOGetProgramName, d1, buffer, d2, size);
}
LIBRARY_STUB STRPTR FilePart(CONST_STRPTR path) {
  return (STRPTR)LIBRARY_CALL(DOSBase, _LVOFilePart, d1, path);
}
LIBRARY_STUB STRPTR PathPart(CONST_STRPTR path) {
  return (STRPTR)LIBRARY_CALL(DOSBase, _LVOPathPart, d1, path);
}
LIBRARY_STUB LONG AddPart(STRPTR path, CONST_STRPTR name, ULONG size) {
  return (LONG)LIBRARY_CALL(DOSBase, _LVOAddPart, d1, path, d2, name, d3, size);
}

// Arguments.
LIBRARY_STUB STRPTR GetArgStr(void) { return (STRPTR)LIBRARY_CALL(DOSBase, _LVOGetArgStr); }
LIBRARY_STUB struct RDArgs *ReadArgs(CONST_STRPTR options, LONG *results, struct RDArgs *state) {
  return (struct RDArgs *)LIBRARY_CALL(DOSBase, _LVOReadArgs, d1, options, d2, results, d3, state);
}
LIBRARY_STUB void FreeArgs(struct RDArgs *state) { LIBRARY_CALL(DOSBase, _LVOFreeArgs, d1, state); }
LIBRARY_STUB LONG FindArg(CONST_STRPTR options, CONST_STRPTR keyword) {
  return (LONG)LIBRARY_CALL(DOSBase, _LVOFindArg, d1, options, d2, keyword);
}
LIBRARY_STUB LONG StrToLong(CONST_STRPTR text, LONG *value) {
  return (LONG)LIBRARY_CALL(DOSBase, _LVOStrToLong, d1, text, d2, value);
}

// Errors.
LIBRARY_STUB LONG IoErr(void) { return (LONG)LIBRARY_CALL(DOSBase, _LVOIoErr); }
LIBRARY_STUB LONG SetIoErr(LONG error) {
  return (LONG)LIBRARY_CALL(DOSBase, _LVOSetIoErr, d1, error);
}
LIBRARY_STUB LONG Fault(LONG error, CONST_STRPTR header, STRPTR buffer, LONG size) {
  return (LONG)LIBRARY_CALL(DOSBase, _LVOFault, d1, error, d2, header, d3, buffer, d4, size);
}
LIBRARY_STUB LONG PrintFault(LONG error, CONST_STRPTR header) {
  return (LONG)LIBRARY_CALL(DOSBase, _LVOPrintFault, d1, error, d2, header);
}

// The process.
LIBRARY_STUB struct CommandLineInterface *Cli(void) {
  return (struct CommandLineInterface *)LIBRARY_CALL(DOSBase, _LVOCli);
}
LIBRARY_STUB void Exit(LONG code) { LIBRARY_CALL(DOSBase, _LVOExit, d1, code); }
LIBRARY_STUB void Delay(LONG ticks) { LIBRARY_CALL(DOSBase, _LVODelay, d1, ticks); }
LIBRARY_STUB struct DateStamp *DateStamp(struct DateStamp *date) {
  return (struct DateStamp *)LIBRARY_CALL(DOSBase, _LVODateStamp, d1, date);
}
LIBRARY_STUB LONG CheckSignal(LONG mask) {
  return (LONG)LIBRARY_CALL(DOSBase, _LVOCheckSignal, d1, mask);
}
LIBRARY_STUB LONG GetVar(CONST_STRPTR name, STRPTR buffer, LONG size, LONG flags) {
  return (LONG)LIBRARY_CALL(DOSBase, _LVOGetVar, d1, name, d2, buffer, d3, size, d4, flags);
}
LIBRARY_STUB APTR AllocDosObject(ULONG type, CONST_APTR tags) {
  return (APTR)LIBRARY_CALL(DOSBase, _LVOAllocDosObject, d1, type, d2, tags);
}
LIBRARY_STUB void FreeDosObject(ULONG type, APTR object) {
  LIBRARY_CALL(DOSBase, _LVOFreeDosObject, d1, type, d2, object);
}

// Every argument is a long, so the formats are %ld, %lu, %lx, %lc and %s.
static inline LONG Printf(CONST_STRPTR format, ...) {
  va_list values;
  va_start(values, format);
  const LONG count = VPrintf(format, values);
  va_end(values);
  return count;
}

#endif
