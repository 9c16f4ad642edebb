// Standard output, through the host port. All are weak, so that a program may bring its own.
#include <stdio.h>

#include "host_port.h"

__attribute__((weak)) int vprintf(const char *format, va_list arguments) {
  return host_call2(HOST_PRINT, (unsigned long)format, (unsigned long)arguments);
}

__attribute__((weak)) int printf(const char *format, ...) {
  va_list arguments;
  va_start(arguments, format);
  const int length = vprintf(format, arguments);
  va_end(arguments);
  return length;
}

__attribute__((weak)) int puts(const char *text) { return printf("%s\n", text); }

__attribute__((weak)) int putchar(int character) {
  host_put_char((char)character);
  return (unsigned char)character;
}
