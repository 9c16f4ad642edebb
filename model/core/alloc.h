// Host memory for things that are small beside the simulation. Running out ends the process with a
// message and status 2, so callers need no check.
#ifndef CHIPBUS_CORE_ALLOC_H
#define CHIPBUS_CORE_ALLOC_H

#include <stdarg.h>
#include <stddef.h>

#include "chipbus/api.h"

CB_BEGIN_API

#define CB_COUNT_OF(array) (sizeof(array) / sizeof((array)[0]))

// Passes on the result of an allocation, unless it is NULL.
void *cb_allocated(void *memory);
void *cb_alloc(size_t count, size_t size);  // zeroed
void *cb_resize(void *memory, size_t count, size_t size);
// A copy with a zero after it, so that it serves for text too.
void *cb_duplicate(const void *bytes, size_t size);
// Like printf, into a string for the caller to free.
char *cb_format(const char *format, ...) __attribute__((format(printf, 1, 2)));
char *cb_vformat(const char *format, va_list arguments) __attribute__((format(printf, 1, 0)));

CB_END_API

#endif
