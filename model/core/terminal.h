// Text for people: coloured on a terminal, plain in a pipe or under NO_COLOR, and always safe.
#ifndef CHIPBUS_CORE_TERMINAL_H
#define CHIPBUS_CORE_TERMINAL_H

#include <stdbool.h>
#include <stdio.h>

#include "chipbus/api.h"

CB_BEGIN_API

typedef enum CbStyle {
  CB_STYLE_PLAIN,
  CB_STYLE_BOLD,
  CB_STYLE_DIM,
  CB_STYLE_GOOD,
  CB_STYLE_WARNING,
  CB_STYLE_BAD,
} CbStyle;

typedef struct CbTerminal {
  FILE *stream;
  bool colour;
} CbTerminal;

CbTerminal cb_terminal(FILE *stream);
// True for a terminal whose cursor can move.
bool cb_is_interactive(FILE *stream);
// Like printf, through cb_put_safe(). Only newlines at the start and end of `format` stay newlines.
void cb_print(const CbTerminal *terminal, CbStyle style, const char *format, ...)
    __attribute__((format(printf, 3, 4)));

CB_END_API

#endif
