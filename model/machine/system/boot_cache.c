// A file holds each span in turn, as gzip.
#include "machine/system/boot_cache.h"

#include <errno.h>
#include <fcntl.h>
#include <inttypes.h>
#include <link.h>
#include <stdlib.h>
#include <string.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>
#include <zlib.h>

#include "core/alloc.h"
#include "core/cache.h"

#define SUFFIX ".boot"

enum { LOCK_POLL_MICROSECONDS = 20000, LOCK_POLLS = 6000 };  // two minutes, should its holder hang

struct CbBootCache {
  uint64_t key;
  char *folder, *path;
  int lock;  // or -1
};

static void digest(uint64_t *key, const void *bytes, size_t size) {
  *key = cb_digest(*key, bytes, size);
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
static void digest_executable(uint64_t *key) {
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
  cache->path = cb_format("%s%016" PRIx64 SUFFIX, folder, cache->key);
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
  gzFile file = cb_cache_has(cache->path, cache->key) ? gzopen(cache->path, "rbe") : NULL;
  if (!file) return false;
  size_t size = 0;
  for (size_t i = 0; i < count; i++) size += spans[i].size;
  uint8_t *bytes = cb_alloc(size + 1, 1);
  bool whole = gzfread(bytes, 1, size + 1, file) == size;
  bool ok = gzclose(file) == Z_OK && whole;
  const uint8_t *next = bytes;
  for (size_t i = 0; ok && i < count; next += spans[i++].size) {
    memcpy(spans[i].bytes, next, spans[i].size);
  }
  free(bytes);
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

// What a killed run left half written is evicted in its turn.
void cb_boot_cache_save(const CbBootCache *cache, const CbStateSpan *spans, size_t count) {
  cb_cache_make_room(cache->folder, "*" SUFFIX);
  char *path = cb_format("%spart-XXXXXX" SUFFIX, cache->folder);
  int descriptor = mkostemps(path, strlen(SUFFIX), O_CLOEXEC);
  gzFile file = descriptor < 0 ? NULL : gzdopen(descriptor, "wb1");
  if (file) {
    bool ok = true;
    for (size_t i = 0; ok && i < count; i++) {
      ok = gzfwrite(spans[i].bytes, 1, spans[i].size, file) == spans[i].size;
    }
    if (gzclose(file) != Z_OK || !ok || !cb_cache_store(path, cache->path, cache->key))
      unlink(path);
  }
  free(path);
}
