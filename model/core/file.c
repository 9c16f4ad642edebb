#include "core/file.h"

#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

#include "core/alloc.h"
#include "core/number.h"

enum { FIRST_CAPACITY = 1 << 16 };

// Reads until the end, or until there is more than the limit.
static uint8_t *read_stream(FILE *stream, size_t limit, size_t *size) {
  uint8_t *bytes = NULL;
  *size = 0;
  for (size_t capacity = FIRST_CAPACITY;; capacity *= 2) {
    if (capacity > limit) capacity = limit + 1;
    bytes = cb_resize(bytes, capacity + 1, 1);
    *size += fread(bytes + *size, 1, capacity - *size, stream);
    if (*size < capacity || *size > limit) break;
  }
  bytes[*size] = 0;
  return bytes;
}

uint8_t *cb_read_file(const char *path, size_t limit, size_t *size, CbError *error) {
  FILE *stream = fopen(path, "rbe");
  if (!stream) {
    cb_fail(error, "%s: %s", path, strerror(errno));
    return NULL;
  }
  struct stat status;
  bool too_big = fstat(fileno(stream), &status) == 0 && S_ISREG(status.st_mode) &&
                 (uint64_t)status.st_size > limit;
  uint8_t *bytes = too_big ? NULL : read_stream(stream, limit, size);
  bool ok = true;
  if (too_big || *size > limit) {
    ok = cb_fail(error, "%s: too large: the limit is %s", path, cb_size_text(limit).text);
  } else if (ferror(stream)) {
    ok = cb_fail(error, "%s: %s", path, strerror(errno));
  }
  fclose(stream);
  if (ok) return bytes;
  free(bytes);
  return NULL;
}
