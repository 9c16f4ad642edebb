// Joins arguments into the one line that the Amiga's Shell gives a command.
#ifndef CHIPBUS_HOST_COMMAND_LINE_H
#define CHIPBUS_HOST_COMMAND_LINE_H

#include <stddef.h>

#include "chipbus/error.h"

// The line ends with a newline, and is the caller's to free. It fails if the line is too long.
char *cb_join_arguments(const char *const *arguments, size_t count, CbError *error);

#endif
