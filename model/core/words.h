// A list of words, such as those of a command line. They stay the caller's.
#ifndef CHIPBUS_CORE_WORDS_H
#define CHIPBUS_CORE_WORDS_H

#include <stddef.h>
#include <stdio.h>

#include "chipbus/api.h"

CB_BEGIN_API

typedef struct CbWords {
  const char **items;
  size_t count;
} CbWords;

void cb_words_add(CbWords *words, const char *word);
void cb_words_add_all(CbWords *words, const CbWords *more);
void cb_words_free(CbWords *words);
// As a POSIX shell would need them, on one line.
void cb_put_shell_words(FILE *stream, const CbWords *words);
// "chipbus run" and these words, for a shell. It frees them, and the caller frees the command.
char *cb_run_command_of(CbWords *words);

CB_END_API

#endif
