// IoErr, and the words for its numbers.
#include "dos.h"

LONG dos_error(void) { return this_process()->pr_Result2; }

LONG dos_set_error(LONG error) { return exchange(&this_process()->pr_Result2, error); }

LONG dos_fail(LONG error) {
  dos_set_error(error);
  return DOSFALSE;
}

static const char *error_text(LONG error) {
  switch (error) {
    case ERROR_NO_FREE_STORE: return "not enough memory available";
    case ERROR_BAD_TEMPLATE: return "bad template";
    case ERROR_BAD_NUMBER: return "bad number";
    case ERROR_REQUIRED_ARG_MISSING: return "required argument missing";
    case ERROR_KEY_NEEDS_ARG: return "value after keyword missing";
    case ERROR_TOO_MANY_ARGS: return "wrong number of arguments";
    case ERROR_UNMATCHED_QUOTES: return "unmatched quotes";
    case ERROR_LINE_TOO_LONG: return "argument line invalid or too long";
    case ERROR_OBJECT_NOT_FOUND: return "object not found";
    case ERROR_INVALID_LOCK: return "invalid object lock";
    case ERROR_OBJECT_WRONG_TYPE: return "object is not of required type";
    case ERROR_DISK_WRITE_PROTECTED: return "disk is write-protected";
    case ERROR_DEVICE_NOT_MOUNTED: return "device (or volume) is not mounted";
    case ERROR_SEEK_ERROR: return "seek failure";
    case ERROR_READ_PROTECTED: return "file is read protected";
    case ERROR_NO_MORE_ENTRIES: return "no more entries in directory";
    case ERROR_BREAK: return "***Break";
    default: return NULL;
  }
}

static char *append(char *next, const char *end, const char *text) {
  while (*text && next < end) *next++ = *text++;
  *next = '\0';
  return next;
}

LONG dos_fault(LONG error, const char *header, char *buffer, LONG size) {
  if (size <= 0) return 0;
  const char *end = buffer + size - 1;
  char *next = append(buffer, end, "");
  if (error == 0) return 0;
  if (header) next = append(append(next, end, header), end, ": ");
  char unknown[sizeof "Error -2147483648"];
  const char *text = error_text(error);
  if (!text) RawDoFmt("Error %ld", &error, NULL, unknown);
  dos_set_error(error);
  return append(next, end, text ? text : unknown) - buffer;
}
