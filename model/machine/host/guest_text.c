#include "machine/host/guest_text.h"

#include <ctype.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>

typedef struct Formatter {
  const CbMemory *memory;
  const char *format;
  uint32_t arguments;
  CbGuestText output;
} Formatter;

CbGuestText cb_guest_text(const CbMemory *memory, uint32_t address) {
  CbGuestText result = {0};
  for (uint8_t byte;
       result.length + 1 < sizeof result.text && (byte = cb_peek8(memory, address++));) {
    result.text[result.length++] = (char)byte;
  }
  return result;
}

static void append(CbGuestText *output, const char *format, ...) {
  size_t room = sizeof output->text - output->length;
  va_list arguments;
  va_start(arguments, format);
  int length = vsnprintf(output->text + output->length, room, format, arguments);
  va_end(arguments);
  if (length > 0) output->length += (size_t)length < room ? (size_t)length : room - 1;
}

static uint32_t next_argument(Formatter *formatter) {
  uint32_t value = cb_peek32(formatter->memory, formatter->arguments);
  formatter->arguments += sizeof value;
  return value;
}

// A width or precision, held to what the output can take.
static int read_count(Formatter *formatter) {
  int count = 0;
  if (*formatter->format == '*') {
    formatter->format++;
    count = (int32_t)next_argument(formatter);
    if (count < -CB_GUEST_TEXT_BYTES) return -CB_GUEST_TEXT_BYTES;
  } else {
    for (; isdigit((unsigned char)*formatter->format); formatter->format++) {
      if (count < CB_GUEST_TEXT_BYTES) count = count * 10 + (*formatter->format - '0');
    }
  }
  return count < CB_GUEST_TEXT_BYTES ? count : CB_GUEST_TEXT_BYTES;
}

// The host's printf does the work, but only ever with a format that was put together here.
static void convert(Formatter *formatter) {
  const char *start = formatter->format++;
  int flag_count = (int)strspn(formatter->format, "-+ #0");
  formatter->format += flag_count;
  int width = read_count(formatter);
  int precision = -1;
  if (*formatter->format == '.') {
    formatter->format++;
    precision = read_count(formatter);
  }
  formatter->format += strspn(formatter->format, "lzt");
  bool is_short = *formatter->format == 'h';
  formatter->format += is_short;
  char type = *formatter->format;
  if (type) formatter->format++;

  CbGuestText *output = &formatter->output;
  char host_format[CB_GUEST_TEXT_BYTES + sizeof "%*.*hd"];
  snprintf(host_format, sizeof host_format, "%%%.*s*.*%s%c", flag_count, start + 1,
           is_short && type != 's' && type != 'c' ? "h" : "", type);
  if (type && strchr("diuxXoc", type)) {
    append(output, host_format, width, precision, next_argument(formatter));
  } else if (type == 's') {
    CbGuestText text = cb_guest_text(formatter->memory, next_argument(formatter));
    append(output, host_format, width, precision, text.text);
  } else if (type == 'p') {
    append(output, "$%06X", next_argument(formatter));
  } else if (type == '%') {
    append(output, "%%");
  } else {
    append(output, "%.*s", (int)(formatter->format - start), start);
  }
}

CbGuestText cb_guest_format(const CbMemory *memory, uint32_t format, uint32_t arguments) {
  CbGuestText text = cb_guest_text(memory, format);
  Formatter formatter = {.memory = memory, .format = text.text, .arguments = arguments};
  while (*formatter.format) {
    if (*formatter.format == '%') {
      convert(&formatter);
    } else {
      append(&formatter.output, "%c", *formatter.format++);
    }
  }
  return formatter.output;
}
