#include "core/cache.h"

#include <dirent.h>
#include <fcntl.h>
#include <fnmatch.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>
#include <zlib.h>

#include "core/array.h"
#include "core/file.h"

uint64_t cb_digest(uint64_t key, const void *bytes, size_t size) {
  if (!size) return key;  // zlib takes a null pointer to mean "begin again"
  return (uint64_t)crc32_z(key >> 32, bytes, size) << 32 | adler32_z((uint32_t)key, bytes, size);
}

static uint8_t *read_plain_file(const char *path, size_t *size) {
  struct stat status;
  const bool plain = stat(path, &status) == 0 && S_ISREG(status.st_mode) &&
                     status.st_size <= CB_MAX_CACHED_FILE_BYTES;
  return plain ? cb_read_file(path, CB_MAX_CACHED_FILE_BYTES, size, &(CbError){0}) : NULL;
}

static uint64_t seal_of(uint64_t key, const uint8_t *bytes, size_t size) {
  return cb_digest(cb_digest(0, &key, sizeof key), bytes, size);
}

bool cb_cache_store(const char *aside, const char *path, uint64_t key) {
  size_t size;
  uint8_t *bytes = read_plain_file(aside, &size);
  if (!bytes) return false;
  const uint64_t seal = seal_of(key, bytes, size);
  free(bytes);
  FILE *file = fopen(aside, "ae");
  if (!file) return false;
  const bool written = fwrite(&seal, sizeof seal, 1, file) == 1;
  rmdir(path);  // which rename() would not replace
  return fclose(file) == 0 && written && rename(aside, path) == 0;
}

bool cb_cache_has(const char *path, uint64_t key) {
  size_t size = 0;
  uint8_t *bytes = read_plain_file(path, &size);
  uint64_t seal;
  bool sound = bytes && size > sizeof seal;
  if (sound) {
    size -= sizeof seal;
    memcpy(&seal, bytes + size, sizeof seal);
    sound = seal == seal_of(key, bytes, size);
  }
  free(bytes);
  if (sound) utimensat(AT_FDCWD, path, NULL, 0);
  return sound;
}

typedef struct Entry {
  char *name;
  time_t used;
} Entry;

static int latest_first(const void *left, const void *right) {
  const Entry *a = left, *b = right;
  return (a->used < b->used) - (a->used > b->used);
}

void cb_cache_make_room(const char *folder, const char *pattern) {
  DIR *listing = opendir(folder);
  if (!listing) return;
  CB_ARRAY(Entry) entries = {0};
  struct stat status;
  for (const struct dirent *entry; (entry = readdir(listing));) {
    if (fnmatch(pattern, entry->d_name, 0) == 0 &&
        fstatat(dirfd(listing), entry->d_name, &status, AT_SYMLINK_NOFOLLOW) == 0) {
      CB_APPEND(entries, (Entry){cb_format("%s", entry->d_name), status.st_mtime});
    }
  }
  if (entries.count) qsort(entries.items, entries.count, sizeof(Entry), latest_first);
  for (size_t i = 0; i < entries.count; i++) {
    if (i + 1 >= CB_MAX_CACHED_FILES) unlinkat(dirfd(listing), entries.items[i].name, 0);
    free(entries.items[i].name);
  }
  free(entries.items);
  closedir(listing);
}
