// What a file handle holds, whether it is the Shell's or comes from Open.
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

LONG file_of_stream(BPTR file) {
  const LONG number = file ? ((struct FileHandle *)BADDR(file))->fh_Arg1 : FILE_NIL;
  return number > FILE_NIL ? number : dos_fail(ERROR_OBJECT_WRONG_TYPE);
}
