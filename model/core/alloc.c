#include "core/alloc.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

void *cb_allocated(void *memory) {
  if (memory) return memory;
  fputs("chipbus: out of memory\n", stderr);
  exit(2);
}

void *cb_alloc(size_t count, size_t size) { return cb_allocated(calloc(count ? count : 1, size)); }

void *cb_resize(void *memory, size_t count, size_t size) {
  return cb_allocated(reallocarray(memory, count ? count : 1, size));
}

void *cb_duplicate(const void *bytes, size_t size) {
  void *copy = cb_alloc(size + 1, 1);
  return size ? memcpy(copy, bytes, size) : copy;
}

char *cb_vformat(const char *format, va_list arguments) {
  char *text;
  return cb_allocated(vasprintf(&text, format, arguments) < 0 ? NULL : text);
}

char *cb_format(const char *format, ...) {
  va_list arguments;
  va_start(arguments, format);
  char *text = cb_vformat(format, arguments);
  va_end(arguments);
  return text;
}
