#include "machine/host/command_line.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "core/alloc.h"
#include "machine/host/host.h"

// Inside quotes, the Shell's escape character is the asterisk.
static void put_quoted(FILE *line, const char *argument) {
  fputc('"', line);
  for (; *argument; argument++) {
    switch (*argument) {
      case '"': fputs("*\"", line); break;
      case '*': fputs("**", line); break;
      case '\n': fputs("*N", line); break;
      case '\033': fputs("*E", line); break;
      default: fputc(*argument, line);
    }
  }
  fputc('"', line);
}

char *cb_join_arguments(const char *const *arguments, size_t count, CbError *error) {
  char *text = NULL;
  size_t length = 0;
  FILE *line = cb_allocated(open_memstream(&text, &length));
  for (size_t i = 0; i < count; i++) {
    if (i) fputc(' ', line);
    if (arguments[i][0] == '\0' || strpbrk(arguments[i], " \t\n\033\";")) {
      put_quoted(line, arguments[i]);
    } else {
      fputs(arguments[i], line);
    }
  }
  fputc('\n', line);
  fclose(line);
  if (length <= CB_MAX_ARGUMENT_BYTES) return text;
  cb_fail(error, "the program's arguments take %zu bytes, and the limit is %d", length,
          CB_MAX_ARGUMENT_BYTES);
  free(text);
  return NULL;
}
