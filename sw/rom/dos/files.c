// Opens, reads, writes and seeks: the console, NIL: and the read-only files beside the program.
#include <string.h>

#include "dos.h"

void stream_init(Stream *stream, LONG file) {
  // There are no handler processes, but programs tell the kinds of file apart by these pointers.
  struct MsgPort *handler = &this_process()->pr_MsgPort;
  stream->handle.fh_Type = file == FILE_NIL ? NULL : handler;
  stream->handle.fh_Port = file == FILE_CONSOLE ? handler : NULL;
  stream->handle.fh_Arg1 = file;
  stream->typed = "";
  stream->last_read = ENDSTREAMCH;
  stream->unread = NOTHING_UNREAD;
}

static BPTR open_stream(LONG file, LONG bytes) {
  Stream *stream = AllocMem(sizeof *stream, MEMF_PUBLIC | MEMF_CLEAR);
  if (!stream) return 0;
  stream_init(stream, file);
  stream->handle.fh_End = bytes;
  return MKBADDR(stream);
}

static bool is_on(const char *device, const char *name) {
  return same_letters(name, device, strlen(device));
}

BPTR dos_open(const char *name, LONG mode) {
  if (is_on("NIL:", name)) return open_stream(FILE_NIL, 0);
  if (strcmp(name, "*") == 0 || is_on("CONSOLE:", name) || is_on("CON:", name) ||
      is_on("RAW:", name)) {
    return open_stream(FILE_CONSOLE, 0);
  }
  if (mode != MODE_OLDFILE) return dos_fail(ERROR_DISK_WRITE_PROTECTED);
  const LONG file = find_file(name);
  if (!file) return 0;
  const LONG bytes = host_call1(HOST_FILE_BYTES, file);
  return bytes == HOST_FOLDER_BYTES ? dos_fail(ERROR_OBJECT_WRONG_TYPE) : open_stream(file, bytes);
}

// The Shell's own streams are not the program's to free.
LONG dos_close(BPTR file) {
  const struct CommandLineInterface *cli = BADDR(this_process()->pr_CLI);
  if (file && file != cli->cli_StandardInput && file != cli->cli_StandardOutput) {
    FreeMem(BADDR(file), sizeof(Stream));
  }
  return DOSTRUE;
}

static LONG fail_transfer(LONG error) {
  dos_fail(error);
  return -1;
}

// Nothing is ever typed, so the console is at its end, like NIL:.
LONG dos_read(BPTR file, void *buffer, LONG length) {
  if (!file) return fail_transfer(ERROR_INVALID_LOCK);
  struct FileHandle *handle = BADDR(file);
  if (handle->fh_Arg1 <= FILE_NIL || length <= 0) return 0;
  const LONG count = host_read(HOST_FILE_READ, handle->fh_Arg1, handle->fh_Pos, buffer, length);
  if (count < 0) return fail_transfer(-count);
  handle->fh_Pos += count;
  return count;
}

LONG dos_write(BPTR file, const char *buffer, LONG length) {
  if (!file) return fail_transfer(ERROR_INVALID_LOCK);
  const struct FileHandle *handle = BADDR(file);
  if (handle->fh_Arg1 > FILE_NIL) return fail_transfer(ERROR_DISK_WRITE_PROTECTED);
  if (handle->fh_Arg1 == FILE_CONSOLE) {
    for (LONG i = 0; i < length; i++) host_put_char(buffer[i]);
  }
  return length > 0 ? length : 0;
}

LONG dos_seek(BPTR file, LONG offset, LONG mode) {
  if (!file) return fail_transfer(ERROR_INVALID_LOCK);
  Stream *stream = BADDR(file);
  struct FileHandle *handle = &stream->handle;
  const LONG before = handle->fh_Pos - (stream->unread >= 0 && handle->fh_Pos > 0);
  ULONG position = offset;
  if (mode == OFFSET_CURRENT) position += before;
  if (mode == OFFSET_END) position += handle->fh_End;
  if (mode < OFFSET_BEGINNING || mode > OFFSET_END || position > (ULONG)handle->fh_End) {
    return fail_transfer(ERROR_SEEK_ERROR);
  }
  handle->fh_Pos = (LONG)position;
  stream->unread = NOTHING_UNREAD;
  dos_fail(0);  // older programs ask IoErr() whether a seek worked
  return before;
}

LONG dos_is_interactive(BPTR file) {
  return file && ((struct FileHandle *)BADDR(file))->fh_Port ? DOSTRUE : DOSFALSE;
}

BPTR dos_input(void) { return this_process()->pr_CIS; }

BPTR dos_output(void) { return this_process()->pr_COS; }

BPTR dos_select_input(BPTR file) { return exchange(&this_process()->pr_CIS, file); }

BPTR dos_select_output(BPTR file) { return exchange(&this_process()->pr_COS, file); }
