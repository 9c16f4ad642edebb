// What the files of dos.library, the Shell and trackdisk.device share.
#ifndef ROM_DOS_DOS_H
#define ROM_DOS_DOS_H

#include <dos/dosextens.h>
#include <proto/exec.h>
#include <stdbool.h>

#include "host_port.h"

// A FileHandle's fh_Arg1 and a FileLock's fl_Key hold the host's number for the file, or one of
// these.
enum { FILE_NIL = 0, FILE_CONSOLE = -1 };

typedef struct Stream {
  struct FileHandle handle;  // fh_Pos is the position and fh_End the size
  const char *typed;         // what is left of the argument line, which only FGetC sees
  WORD last_read;
  WORD unread;  // from UnGetC, or NOTHING_UNREAD
} Stream;

enum { NOTHING_UNREAD = -2 };

static inline struct Process *this_process(void) { return (struct Process *)SysBase->ThisTask; }

static inline LONG exchange(LONG *field, LONG value) {
  const LONG before = *field;
  *field = value;
  return before;
}

// A file calls only those that are named before it here, and a file that is not named may call any.

// errors.c: sets IoErr() and returns DOSFALSE.
LONG dos_fail(LONG error);
LONG dos_fault(LONG error, const char *header, char *buffer, LONG size);

// letters.c
bool same_letters(const char *first, const char *second, ULONG length);

// host.c: copies out of the host's window.
// Makes `call`, one of the host's reads, until it has `length` bytes or no more come. Returns how
// many, or the call's negative result.
LONG host_read(enum HostCall call, ULONG source, ULONG offset, void *buffer, ULONG length);
// For a text of `length` bytes that is in the window now. It is cut to fit, and always ends in a
// NUL.
bool host_copy_text(char *buffer, LONG size, LONG length);
// Fills in what Examine tells. Returns 0, or a dos error.
LONG host_describe(LONG file, struct FileInfoBlock *info);
void end_run(LONG return_code);

// segments.c: returns the seglist, or ends the run if a hunk does not fit.
BPTR load_segments(void);
void *allocate_for_program(ULONG size, ULONG flags, LONG hunk);

// locks.c
void lock_init(struct FileLock *lock, LONG file);
LONG file_of_lock(BPTR lock);
// The host's number for it, or 0 with IoErr() set if it is not a real file.
LONG file_of_stream(BPTR file);
// The host's number for a path from the current folder, or 0 with IoErr() set.
LONG find_file(const char *path);

// files.c
void stream_init(Stream *stream, LONG file);
LONG dos_read(BPTR file, void *buffer, LONG length);
LONG dos_write(BPTR file, const char *buffer, LONG length);

// trackdisk.c: makes the device, and opens it with this request.
void trackdisk_create(struct IOStdReq *request);
// Leaves the request as reading the boot block would.
void trackdisk_note_boot_block(struct IOStdReq *request, APTR block);

#endif
