// The part of C's <stdlib.h> that the runtime provides. Memory comes from Exec.
#ifndef SDK_STDLIB_H
#define SDK_STDLIB_H

#include <stddef.h>

#define EXIT_SUCCESS 0
#define EXIT_FAILURE 20  // dos's RETURN_FAIL

__attribute__((noreturn)) void exit(int return_code);
int atoi(const char *text);

static inline int abs(int value) { return value < 0 ? -value : value; }

#endif
