// How a function says why it failed: it returns false or NULL and leaves one line in a CbError.
#ifndef CHIPBUS_ERROR_H
#define CHIPBUS_ERROR_H

#include <stdbool.h>

#include "chipbus/api.h"

CB_BEGIN_API

typedef struct CbError {
  char message[512];
} CbError;

// Stores the message and returns false, for `return cb_fail(error, ...)`.
bool cb_fail(CbError *error, const char *format, ...) __attribute__((format(printf, 2, 3)));

CB_END_API

#endif
