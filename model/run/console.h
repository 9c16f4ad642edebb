// Passes on what a program prints, up to a limit, and keeps the end of it for the report. A pipe or
// a file gets the bytes as they are; a terminal gets them as text that cannot drive it.
#ifndef CHIPBUS_RUN_CONSOLE_H
#define CHIPBUS_RUN_CONSOLE_H

#include "core/text.h"
#include "run/run.h"

typedef struct CbConsole {
  FILE *stream;  // or NULL
  bool is_terminal;
  uint64_t total;                     // bytes
  char tail[CB_MAX_REPORTED_OUTPUT];  // a ring
  char held[CB_MAX_UTF8_BYTES + 1];   // what may be the start of a UTF-8 character
} CbConsole;

void cb_console_begin(CbConsole *console, FILE *stream);
void cb_console_write(CbConsole *console, const char *text, size_t length);
void cb_console_end(CbConsole *console);
bool cb_console_is_mid_line(const CbConsole *console);
json_t *cb_console_tail(const CbConsole *console);

#endif
