// The part of C's <stdio.h> that the runtime provides. The simulator does the formatting; see
// sim_printf() in <chipbus/sim.h>.
#ifndef SDK_STDIO_H
#define SDK_STDIO_H

#include <stdarg.h>
#include <stddef.h>

__attribute__((format(printf, 1, 2))) int printf(const char *format, ...);
__attribute__((format(printf, 1, 0))) int vprintf(const char *format, va_list arguments);
int puts(const char *text);
int putchar(int character);

#endif
