// The calls for characters, lines and formatted text. The real ones buffer; these need not.
#include <string.h>

#include "dos.h"

static LONG next_char(BPTR file) {
  Stream *stream = BADDR(file);
  const WORD unread = stream->unread;
  stream->unread = NOTHING_UNREAD;
  if (unread != NOTHING_UNREAD) return unread;
  if (*stream->typed) return (UBYTE)*stream->typed++;
  UBYTE character = 0;
  return dos_read(file, &character, 1) == 1 ? character : ENDSTREAMCH;
}

LONG dos_get_char(BPTR file) {
  if (!file) return ENDSTREAMCH;
  return ((Stream *)BADDR(file))->last_read = (WORD)next_char(file);
}

// -1 stands for the character last read.
LONG dos_unget_char(BPTR file, LONG character) {
  Stream *stream = BADDR(file);
  if (!file || stream->unread != NOTHING_UNREAD) return DOSFALSE;
  stream->unread = character == -1 ? stream->last_read : (UBYTE)character;
  return DOSTRUE;
}

char *dos_get_line(BPTR file, char *buffer, ULONG size) {
  ULONG length = 0;
  for (LONG character = 0; character != '\n' && length + 1 < size; length++) {
    character = dos_get_char(file);
    if (character == ENDSTREAMCH) break;
    buffer[length] = (char)character;
  }
  if (length == 0) return (char *)dos_fail(0);
  buffer[length] = '\0';
  return buffer;
}

// The first byte comes by way of FGetC, as it may be one that was put back.
LONG dos_read_blocks(BPTR file, UBYTE *buffer, ULONG size, ULONG count) {
  const LONG first = size && count ? dos_get_char(file) : ENDSTREAMCH;
  if (first == ENDSTREAMCH) return 0;
  *buffer = (UBYTE)first;
  const LONG rest = dos_read(file, buffer + 1, (LONG)(size * count - 1));
  return (LONG)((rest + 1) / size);
}

LONG dos_flush(BPTR file) {
  if (file) ((Stream *)BADDR(file))->typed = "";
  return DOSTRUE;
}

LONG dos_set_buffering(void) { return 0; }

LONG dos_put_char(BPTR file, LONG value) {
  const char character = (char)value;
  return dos_write(file, &character, 1) == 1 ? (UBYTE)character : ENDSTREAMCH;
}

LONG dos_put_text(BPTR file, const char *text) {
  return dos_write(file, text, (LONG)strlen(text)) < 0 ? -1 : 0;
}

LONG dos_put_string(const char *text) { return dos_put_text(this_process()->pr_COS, text); }

LONG dos_write_chars(const char *text, LONG length) {
  return dos_write(this_process()->pr_COS, text, length);
}

LONG dos_write_blocks(BPTR file, const char *buffer, ULONG size, ULONG count) {
  return dos_write(file, buffer, (LONG)(size * count)) > 0 ? (LONG)count : 0;
}

typedef struct Printing {
  BPTR file;
  LONG count;  // -1 after an error
} Printing;

void put_formatted(void);  // in entry.S

void text_put_formatted(LONG character, Printing *printing) {
  if ((char)character == '\0') return;
  printing->count = dos_put_char(printing->file, character) < 0 ? -1 : printing->count + 1;
}

LONG dos_print_to(BPTR file, const char *format, const void *values) {
  Printing printing = {file, 0};
  RawDoFmt(format, values, put_formatted, &printing);
  return printing.count;
}

LONG dos_print(const char *format, const void *values) {
  return dos_print_to(this_process()->pr_COS, format, values);
}

LONG dos_print_fault(LONG error, const char *header) {
  enum { MAX_FAULT_BYTES = 160 };
  char text[MAX_FAULT_BYTES];
  if (!dos_fault(error, header, text, sizeof text)) return DOSFALSE;
  return dos_put_string(text) == 0 && dos_put_string("\n") == 0 ? DOSTRUE : DOSFALSE;
}
