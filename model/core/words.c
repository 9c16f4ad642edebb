#include "core/words.h"

#include <stdlib.h>

#include "core/alloc.h"
#include "core/text.h"

void cb_words_add(CbWords *words, const char *word) {
  words->items = cb_resize(words->items, words->count + 1, sizeof *words->items);
  words->items[words->count++] = word;
}

void cb_words_add_all(CbWords *words, const CbWords *more) {
  for (size_t i = 0; i < more->count; i++) cb_words_add(words, more->items[i]);
}

void cb_words_free(CbWords *words) {
  free(words->items);
  *words = (CbWords){0};
}

void cb_put_shell_words(FILE *stream, const CbWords *words) {
  for (size_t i = 0; i < words->count; i++) {
    if (i > 0) fputc(' ', stream);
    cb_put_shell(stream, words->items[i]);
  }
}

char *cb_run_command_of(CbWords *words) {
  char *text;
  size_t size;
  FILE *stream = cb_allocated(open_memstream(&text, &size));
  fputs("chipbus run ", stream);
  cb_put_shell_words(stream, words);
  fclose(stream);
  cb_words_free(words);
  return text;
}
