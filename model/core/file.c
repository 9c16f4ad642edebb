#include "core/file.h"

#include <errno.h>
#include <fcntl.h>
#include <iconv.h>
#include <poll.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "core/alloc.h"
#include "core/number.h"

enum { FIRST_CAPACITY = 1 << 16, WRITER_WAIT_MILLISECONDS = 2000 };

bool cb_blame_file(const char *path, unsigned line, CbError *error) {
  const CbError cause = *error;
  if (line) return cb_fail(error, "%s:%u: %s", path, line, cause.message);
  return cb_fail(error, "%s%s%s", path, *path ? ": " : "", cause.message);
}

// ---- Bytes ----

// Reads until the end, or until there is more than the limit. After a failure errno says why.
static uint8_t *read_all(int file, size_t limit, size_t *size) {
  uint8_t *bytes = NULL;
  size_t capacity = 0;
  for (*size = 0; *size <= limit;) {
    if (*size == capacity) {
      capacity = capacity ? 2 * capacity : FIRST_CAPACITY;
      if (capacity > limit) capacity = limit + 1;
      bytes = cb_resize(bytes, capacity + 1, 1);
    }
    const ssize_t count = read(file, bytes + *size, capacity - *size);
    if (count == 0) break;
    if (count > 0) {
      *size += count;
    } else if (errno != EINTR) {
      free(bytes);
      return NULL;
    }
  }
  bytes[*size] = 0;
  return bytes;
}

// A plain open() of a named pipe would wait for ever for a writer. This gives one a moment to come,
// and then waits for as long as it stays.
uint8_t *cb_read_file_start(const char *path, size_t limit, size_t *size, CbError *error) {
  const int file = open(path, O_RDONLY | O_NONBLOCK | O_CLOEXEC);
  struct stat status;
  const bool is_pipe = file >= 0 && fstat(file, &status) == 0 && S_ISFIFO(status.st_mode);
  if (is_pipe) poll(&(struct pollfd){file, POLLIN, 0}, 1, WRITER_WAIT_MILLISECONDS);
  uint8_t *bytes = file >= 0 && fcntl(file, F_SETFL, 0) == 0 ? read_all(file, limit, size) : NULL;
  if (!bytes) {
    cb_fail(error, "%s: %s", path, strerror(errno));
  } else if (is_pipe && *size == 0) {
    cb_fail(error, "%s: an empty pipe: nothing writes to it, or it has been read already", path);
    free(bytes);
    bytes = NULL;
  }
  if (file >= 0) close(file);
  return bytes;
}

uint8_t *cb_read_file(const char *path, size_t limit, size_t *size, CbError *error) {
  uint8_t *bytes = cb_read_file_start(path, limit, size, error);
  if (!bytes || *size <= limit) return bytes;
  cb_fail(error, "%s: too large: the limit is %s", path, cb_size_text(limit).text);
  free(bytes);
  return NULL;
}

// ---- Text ----

// All our texts start with ASCII, so without a byte-order mark the zero bytes tell the encoding.
static const char *wide_encoding(const uint8_t *bytes, size_t size) {
  if (size >= 4 && !bytes[0] && !bytes[1]) return "UTF-32BE";
  if (size >= 4 && !bytes[2] && !bytes[3]) return "UTF-32LE";
  if (size < 2) return NULL;
  if (!bytes[0] || (bytes[0] == 0xFE && bytes[1] == 0xFF)) return "UTF-16BE";
  if (!bytes[1] || (bytes[0] == 0xFF && bytes[1] == 0xFE)) return "UTF-16LE";
  return NULL;
}

// Replaces `*text` with its UTF-8.
static bool convert(const char *encoding, char **text, size_t *size) {
  iconv_t converter = iconv_open("UTF-8", encoding);
  if (converter == (iconv_t)-1) return false;
  size_t room = 2 * *size;
  char *converted = cb_alloc(room + 1, 1), *from = *text, *to = converted;
  const bool ok = iconv(converter, &from, size, &to, &room) != (size_t)-1;
  iconv_close(converter);
  free(*text);
  *text = converted;
  *size = to - converted;
  return ok;
}

// Files that were joined have a mark at the start of each.
static void drop_marks_and_returns(char *text) {
  static const char mark[] = "\xEF\xBB\xBF";
  char *to = text;
  for (const char *from = text; *from;) {
    if (*from == *mark && strncmp(from, mark, strlen(mark)) == 0) {
      from += strlen(mark);
    } else if (*from == '\r') {
      from += from[1] == '\n' ? 2 : 1;
      *to++ = '\n';
    } else {
      *to++ = *from++;
    }
  }
  *to = '\0';
}

char *cb_read_text(const char *path, size_t limit, CbError *error) {
  size_t size;
  char *text = (char *)cb_read_file(path, limit, &size, error);
  if (!text) return NULL;
  const char *encoding = wide_encoding((const uint8_t *)text, size);
  if ((!encoding || convert(encoding, &text, &size)) && strlen(text) == size) {
    drop_marks_and_returns(text);
    return text;
  }
  cb_fail(error, "%s: not a text file, or cut short", path);
  free(text);
  return NULL;
}
