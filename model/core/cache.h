// Files that are kept only to save time. Nothing is believed of one unless it bears its seal: a
// digest of what it was made from and of its own contents. That shows damage and mix-ups, though
// not forgery.
#ifndef CHIPBUS_CORE_CACHE_H
#define CHIPBUS_CORE_CACHE_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include "chipbus/api.h"

CB_BEGIN_API

enum {
  CB_MAX_CACHED_FILES = 64,  // of each kind
  CB_MAX_CACHED_FILE_BYTES = 256 << 20,
};

// Folds bytes into a key, which begins as 0.
uint64_t cb_digest(uint64_t key, const void *bytes, size_t size);

// Adds the seal after the file's end, where ELF and gzip readers do not look, and then moves the
// file to `path`, so that it appears there whole or not at all. After a failure errno says why.
bool cb_cache_store(const char *aside, const char *path, uint64_t key);
// Whether that is a file stored with this key, and unchanged. If so it counts as just used.
bool cb_cache_has(const char *path, uint64_t key);
// Makes room for one more of the files that match a pattern. The least recently used go first.
void cb_cache_make_room(const char *folder, const char *pattern);

CB_END_API

#endif
