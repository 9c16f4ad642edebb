// RawDoFmt: Exec's small printf, with 16-bit values unless a conversion says `l`.
//
//   %[-][0][width][.limit][l]{b|c|d|s|u|x}
#include <exec/types.h>
#include <stdbool.h>

#include "host_port.h"

enum { NUMBER_BYTES = sizeof "-2147483648", NO_LIMIT = 0x7FFFFFFF };

typedef struct FormatOutput {
  void (*put)(void);  // NULL stores each character at `data`
  char *data;
} FormatOutput;

typedef struct Conversion {
  bool left, is_long;
  char fill, type;
  LONG width, limit;
} Conversion;

typedef struct Text {
  const char *start;
  LONG length;
} Text;

void format_call_put(FormatOutput *output, UBYTE character);

static void put(FormatOutput *output, char character) {
  if (output->put)
    format_call_put(output, character);
  else
    *output->data++ = character;
}

static LONG parse_count(const char **format) {
  UWORD count = 0;
  while (**format >= '0' && **format <= '9') count = count * 10 + *(*format)++ - '0';
  return count;
}

static bool skip(const char **format, char expected) {
  if (**format != expected) return false;
  (*format)++;
  return true;
}

static Conversion parse_conversion(const char **format) {
  Conversion conversion;
  conversion.left = skip(format, '-');
  conversion.fill = skip(format, '0') ? '0' : ' ';
  conversion.width = parse_count(format);
  conversion.limit = skip(format, '.') ? parse_count(format) : NO_LIMIT;
  conversion.is_long = skip(format, 'l');
  conversion.type = **format;
  if (conversion.type) (*format)++;
  return conversion;
}

static ULONG next_value(const UWORD **values, bool is_long) {
  const ULONG first = *(*values)++;
  return is_long ? first << 16 | *(*values)++ : first;
}

// Writes backwards from `end`.
static Text number_text(ULONG value, ULONG base, bool negative, char *end) {
  char *start = end;
  do {
    const ULONG rest = base == 16 ? value >> 4 : value / 10;
    *--start = "0123456789ABCDEF"[value - (base == 16 ? rest << 4 : rest * 10)];
    value = rest;
  } while (value);
  if (negative) *--start = '-';
  return (Text){start, end - start};
}

static Text signed_text(ULONG value, bool is_long, char *end) {
  if (!is_long) value = (WORD)value;
  const bool negative = (LONG)value < 0;
  return number_text(negative ? -value : value, 10, negative, end);
}

static Text string_text(const char *string, LONG limit) {
  LONG length = 0;
  while (string && length < limit && string[length]) length++;
  return (Text){string, length};
}

// A BCPL pointer counts longs, and the string starts with its length.
static Text bcpl_text(ULONG pointer, LONG limit) {
  const UBYTE *string = (const UBYTE *)(pointer << 2);
  if (!string) return (Text){NULL, 0};
  return (Text){(const char *)string + 1, *string < limit ? *string : limit};
}

static Text convert(const Conversion *conversion, const UWORD **values, char buffer[NUMBER_BYTES]) {
  const bool is_long = conversion->is_long;
  char *end = buffer + NUMBER_BYTES;
  switch (conversion->type) {
    case 'b': return bcpl_text(next_value(values, true), conversion->limit);
    case 's': return string_text((const char *)next_value(values, true), conversion->limit);
    case 'D':
    case 'd': return signed_text(next_value(values, is_long), is_long, end);
    case 'U':
    case 'u': return number_text(next_value(values, is_long), 10, false, end);
    case 'X':
    case 'x': return number_text(next_value(values, is_long), 16, false, end);
    case 'c': *buffer = (char)next_value(values, is_long); return (Text){buffer, 1};
    default: *buffer = conversion->type; return (Text){buffer, conversion->type != '\0'};
  }
}

static void put_padded(FormatOutput *output, const Conversion *conversion, Text text) {
  LONG padding = conversion->width - text.length;
  if (!conversion->left) {
    if (conversion->fill == '0' && conversion->type == 'd' && *text.start == '-') {
      put(output, *text.start++);
      text.length--;
    }
    for (; padding > 0; padding--) put(output, conversion->fill);
  }
  while (text.length--) put(output, *text.start++);
  for (; padding > 0; padding--) put(output, ' ');
}

// Returns the address after the last value used.
const UWORD *exec_raw_do_fmt(const char *format, const UWORD *values, void (*put_code)(void),
                             char *put_data) {
  FormatOutput output = {put_code, put_data};
  while (*format) {
    if (skip(&format, '%')) {
      char buffer[NUMBER_BYTES];
      const Conversion conversion = parse_conversion(&format);
      put_padded(&output, &conversion, convert(&conversion, &values, buffer));
    } else {
      put(&output, *format++);
    }
  }
  put(&output, '\0');
  return values;
}

void exec_raw_put_char(ULONG character) {
  if ((char)character) host_put_char((char)character);
}
