#include "core/terminal.h"

#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "core/alloc.h"
#include "core/text.h"

bool cb_is_interactive(FILE *stream) {
  const char *kind = getenv("TERM");
  return isatty(fileno(stream)) && !(kind && strcmp(kind, "dumb") == 0);
}

CbTerminal cb_terminal(FILE *stream) {
  const char *no_colour = getenv("NO_COLOR");
  return (CbTerminal){stream, cb_is_interactive(stream) && !(no_colour && *no_colour)};
}

void cb_print(const CbTerminal *terminal, CbStyle style, const char *format, ...) {
  static const char *const codes[] = {
      [CB_STYLE_BOLD] = "1",       [CB_STYLE_DIM] = "2",    [CB_STYLE_GOOD] = "1;32",
      [CB_STYLE_WARNING] = "1;33", [CB_STYLE_BAD] = "1;31",
  };
  va_list arguments;
  va_start(arguments, format);
  char *text = cb_vformat(format, arguments);
  va_end(arguments);

  size_t before = strspn(format, "\n"), length = strlen(format), after = 0;
  while (before + after < length && format[length - 1 - after] == '\n') after++;
  text[strlen(text) - after] = '\0';

  bool styled = terminal->colour && style != CB_STYLE_PLAIN && text[before];
  fwrite(format, 1, before, terminal->stream);
  if (styled) fprintf(terminal->stream, "\033[%sm", codes[style]);
  cb_put_safe(terminal->stream, text + before);
  if (styled) fputs("\033[0m", terminal->stream);
  fwrite(format + length - after, 1, after, terminal->stream);
  free(text);
}
