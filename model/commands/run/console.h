// Passes on what a program prints, up to a limit, and keeps the end of it for the report. A pipe or
// a file gets the bytes as they are; a terminal gets them as text that cannot drive it.
#ifndef CHIPBUS_RUN_CONSOLE_H
#define CHIPBUS_RUN_CONSOLE_H

#include "commands/run/run.h"
#include "core/array.h"
#include "core/text.h"

// Lets two runs of one program print as one. The first may stop showing its output, in case it is
// to be done again; the second leaves out what the first has shown already.
typedef struct CbTranscript {
  CB_ARRAY(char) bytes;  // of the first run
  size_t shown;
  bool holding;
  bool repeating;  // this is the second run
  size_t matched;
} CbTranscript;

typedef struct CbConsole {
  FILE *stream;  // or NULL
  bool is_terminal;
  CbTranscript *transcript;           // or NULL
  uint64_t total;                     // bytes
  char tail[CB_MAX_REPORTED_OUTPUT];  // a ring
  char held[CB_MAX_UTF8_BYTES + 1];   // what may be the start of a UTF-8 character
} CbConsole;

void cb_console_begin(CbConsole *console, FILE *stream, CbTranscript *transcript);
void cb_console_write(CbConsole *console, const char *text, size_t length);
void cb_console_end(CbConsole *console);
// Shows what the transcript has held back.
void cb_console_catch_up(CbConsole *console);
bool cb_console_is_mid_line(const CbConsole *console);
json_t *cb_console_tail(const CbConsole *console);

#endif
