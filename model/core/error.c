// Stores the reason for a failure.
#include "chipbus/error.h"

#include <stdarg.h>
#include <stdio.h>

bool cb_fail(CbError *error, const char *format, ...) {
  va_list arguments;
  va_start(arguments, format);
  vsnprintf(error->message, sizeof error->message, format, arguments);
  va_end(arguments);
  return false;
}
