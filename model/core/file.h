// Reads a whole input file, or a pipe, up to a limit.
#ifndef CHIPBUS_CORE_FILE_H
#define CHIPBUS_CORE_FILE_H

#include <stddef.h>
#include <stdint.h>

#include "chipbus/error.h"

CB_BEGIN_API

// Returns `*size` bytes and a zero after them, for the caller to free; or NULL, with a message that
// starts with the path.
uint8_t *cb_read_file(const char *path, size_t limit, size_t *size, CbError *error);

CB_END_API

#endif
