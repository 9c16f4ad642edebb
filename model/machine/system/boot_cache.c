// A file is gzip, whose CRC shows damage. It holds the key and then each span.
#include "machine/system/boot_cache.h"

#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <fnmatch.h>
#include <link.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>
#include <zlib.h>

#include "core/alloc.h"

enum { LOCK_POLL_MICROSECONDS = 20000, LOCK_POLLS = 6000 };  // two minutes, should its holder hang

typedef struct Key {
  uint32_t crc, sum;
} Key;

struct CbBootCache {
  Key key;
  char *folder, *path;
  int lock;  // or -1
};

static void digest(Key *key, const void *bytes, size_t size) {
  key->crc = (uint32_t)crc32_z(key->crc, bytes, size);
  key->sum = (uint32_t)adler32_z(key->sum, bytes, size);
}

// The linker's notes hold the build ID. Every loaded file counts, since any may hold this library.
static int digest_notes(struct dl_phdr_info *file, size_t size, void *key) {
  (void)size;
  for (const ElfW(Phdr) *part = file->dlpi_phdr; part < file->dlpi_phdr + file->dlpi_phnum;
       part++) {
    // NOLINTNEXTLINE(performance-no-int-to-ptr): the loader gives addresses as numbers
    if (part->p_type == PT_NOTE)
      digest(key, (void *)(file->dlpi_addr + part->p_vaddr), part->p_memsz);
  }
  return 0;
}

// Not every linker writes a build ID.
static void digest_executable(Key *key) {
  dl_iterate_phdr(digest_notes, key);
  struct stat status = {0};
  stat("/proc/self/exe", &status);
  digest(key, &status.st_size, sizeof status.st_size);
  digest(key, &status.st_mtim, sizeof status.st_mtim);
}

static char *cache_folder(void) {
  const char *base = getenv("XDG_CACHE_HOME"), *home = getenv("HOME");
  if (!(base && *base) && !(home && *home)) return NULL;
  char *folder =
      base && *base ? cb_format("%s/chipbus/", base) : cb_format("%s/.cache/chipbus/", home);
  for (char *slash = strchr(folder + 1, '/'); slash; slash = strchr(slash + 1, '/')) {
    *slash = '\0';
    mkdir(folder, S_IRWXU);
    *slash = '/';
  }
  return folder;
}

CbBootCache *cb_boot_cache_open(const CbStateSpan *inputs, size_t count) {
  char *folder = cache_folder();
  if (!folder) return NULL;
  CbBootCache *cache = cb_alloc(1, sizeof *cache);
  digest_executable(&cache->key);
  for (size_t i = 0; i < count; i++) digest(&cache->key, inputs[i].bytes, inputs[i].size);
  cache->folder = folder;
  cache->path = cb_format("%s%08x%08x.boot", folder, cache->key.crc, cache->key.sum);
  cache->lock = -1;
  return cache;
}

static char *lock_path(const CbBootCache *cache) { return cb_format("%s.lock", cache->path); }

void cb_boot_cache_close(CbBootCache *cache) {
  if (!cache) return;
  if (cache->lock >= 0) {
    char *path = lock_path(cache);
    unlink(path);
    free(path);
    close(cache->lock);
  }
  free(cache->path);
  free(cache->folder);
  free(cache);
}

// Nothing is copied until the whole file has proved sound.
static bool read_state(const CbBootCache *cache, const CbStateSpan *spans, size_t count) {
  gzFile file = gzopen(cache->path, "rbe");
  if (!file) return false;
  size_t size = sizeof cache->key;
  for (size_t i = 0; i < count; i++) size += spans[i].size;
  uint8_t *bytes = cb_alloc(size + 1, 1);
  bool whole = gzfread(bytes, 1, size + 1, file) == size && gzeof(file) && !gzdirect(file);
  bool ok = gzclose(file) == Z_OK && whole && memcmp(bytes, &cache->key, sizeof cache->key) == 0;
  const uint8_t *next = bytes + sizeof cache->key;
  for (size_t i = 0; ok && i < count; next += spans[i++].size) {
    memcpy(spans[i].bytes, next, spans[i].size);
  }
  free(bytes);
  if (ok) utimensat(AT_FDCWD, cache->path, NULL, 0);
  return ok;
}

static void take_lock(CbBootCache *cache) {
  char *path = lock_path(cache);
  cache->lock = open(path, O_RDWR | O_CREAT | O_CLOEXEC, S_IRUSR | S_IWUSR);
  free(path);
  for (int polls = 0; cache->lock >= 0 && polls < LOCK_POLLS; polls++) {
    if (flock(cache->lock, LOCK_EX | LOCK_NB) == 0 || errno != EWOULDBLOCK) return;
    usleep(LOCK_POLL_MICROSECONDS);
  }
}

bool cb_boot_cache_load(CbBootCache *cache, const CbStateSpan *spans, size_t count) {
  if (read_state(cache, spans, count)) return true;
  take_lock(cache);
  return read_state(cache, spans, count);
}

static int64_t last_used(const char *path) {
  struct stat status;
  return stat(path, &status) == 0 ? status.st_mtime : 0;
}

static void remove_oldest(const CbBootCache *cache) {
  struct dirent **entries = NULL;
  int count = scandir(cache->folder, &entries, NULL, NULL);
  char *oldest = NULL;
  int states = 0;
  for (int i = 0; i < count; i++) {
    char *path = cb_format("%s%s", cache->folder, entries[i]->d_name);
    bool is_state = fnmatch("*.boot", entries[i]->d_name, 0) == 0;
    states += is_state;
    if (is_state && (!oldest || last_used(path) < last_used(oldest))) {
      free(oldest);
      oldest = path;
    } else {
      free(path);
    }
    free(entries[i]);
  }
  if (states >= CB_MAX_CACHED_BOOTS) unlink(oldest);
  free(oldest);
  free(entries);
}

// The rename makes the file appear whole or not at all.
void cb_boot_cache_save(const CbBootCache *cache, const CbStateSpan *spans, size_t count) {
  remove_oldest(cache);
  char *path = cb_format("%s.XXXXXX", cache->path);
  int descriptor = mkostemp(path, O_CLOEXEC);
  gzFile file = descriptor < 0 ? NULL : gzdopen(descriptor, "wb1");
  if (file) {
    bool ok = gzfwrite(&cache->key, sizeof cache->key, 1, file) == 1;
    for (size_t i = 0; ok && i < count; i++) {
      ok = gzfwrite(spans[i].bytes, 1, spans[i].size, file) == spans[i].size;
    }
    if (gzclose(file) != Z_OK || !ok || rename(path, cache->path) != 0) unlink(path);
  }
  free(path);
}
