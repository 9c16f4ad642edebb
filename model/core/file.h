// Reads an input file, or a pipe, up to a limit.
#ifndef CHIPBUS_CORE_FILE_H
#define CHIPBUS_CORE_FILE_H

#include <stddef.h>
#include <stdint.h>

#include "chipbus/error.h"

CB_BEGIN_API

// Returns `*size` bytes and a zero after them, for the caller to free; or NULL, with a message that
// starts with the path.
uint8_t *cb_read_file(const char *path, size_t limit, size_t *size, CbError *error);
// The same, but of a file beyond the limit it gives one byte too many, for the caller to refuse.
uint8_t *cb_read_file_start(const char *path, size_t limit, size_t *size, CbError *error);
// The same for a text file from any editor. It comes as UTF-8 if it was UTF-16 or UTF-32, with no
// byte-order mark and with "\n" for every kind of line end.
char *cb_read_text(const char *path, size_t limit, CbError *error);

// Puts the path, and the line unless it is 0, before the message in `error`. Returns false.
bool cb_blame_file(const char *path, unsigned line, CbError *error);

CB_END_API

#endif
