// The string and memory functions. The compiler calls the mem ones itself, to copy and clear
// structures. All are weak, so that a program may bring its own.
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

#define WEAK __attribute__((weak))

// The 68000 moves longs at any even address.
static inline int is_even(uintptr_t address) { return (address & 1) == 0; }

static void copy_upwards(uint8_t *to, const uint8_t *from, size_t size) {
  if (is_even((uintptr_t)to | (uintptr_t)from))
    for (; size >= 4; size -= 4, to += 4, from += 4) *(uint32_t *)to = *(const uint32_t *)from;
  while (size--) *to++ = *from++;
}

WEAK void *memcpy(void *destination, const void *source, size_t size) {
  copy_upwards(destination, source, size);
  return destination;
}

WEAK void *memmove(void *destination, const void *source, size_t size) {
  uint8_t *to = destination;
  const uint8_t *from = source;
  if (to <= from)
    copy_upwards(to, from, size);
  else
    while (size--) to[size] = from[size];
  return destination;
}

WEAK void *memset(void *destination, int value, size_t size) {
  uint8_t *to = destination;
  uint32_t pattern = (uint8_t)value;
  pattern |= pattern << 8;
  pattern |= pattern << 16;
  if (is_even((uintptr_t)to))
    for (; size >= 4; size -= 4, to += 4) *(uint32_t *)to = pattern;
  while (size--) *to++ = (uint8_t)value;
  return destination;
}

WEAK int memcmp(const void *first, const void *second, size_t size) {
  for (const uint8_t *a = first, *b = second; size--; a++, b++)
    if (*a != *b) return *a - *b;
  return 0;
}

WEAK size_t strlen(const char *text) {
  const char *end = text;
  while (*end) end++;
  return end - text;
}

WEAK int strncmp(const char *first, const char *second, size_t limit) {
  for (; limit--; first++, second++)
    if (*first != *second || !*first) return (uint8_t)*first - (uint8_t)*second;
  return 0;
}

WEAK int strcmp(const char *first, const char *second) { return strncmp(first, second, SIZE_MAX); }

WEAK char *strcpy(char *destination, const char *source) {
  return memcpy(destination, source, strlen(source) + 1);
}

WEAK char *strchr(const char *text, int character) {
  for (; *text != (char)character; text++)
    if (!*text) return NULL;
  return (char *)text;
}

WEAK int atoi(const char *text) {
  while (*text == ' ' || (*text >= '\t' && *text <= '\r')) text++;
  const int negative = *text == '-';
  if (negative || *text == '+') text++;
  unsigned value = 0;
  while (*text >= '0' && *text <= '9') value = value * 10 + (*text++ - '0');
  return (int)(negative ? -value : value);
}
