#include "machine/card/build/support.h"

#include <errno.h>
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "core/file.h"
#include "machine/card/build/tool.h"

static const struct {
  const char *path, *text;
} sources[] = {
#include "card_sources.inc"
};

// FNV-1a, with the text's end included.
uint64_t cb_cache_key(uint64_t key, const char *text) {
  key ^= UINT64_C(0xCBF29CE484222325);
  do key = (key ^ (unsigned char)*text) * UINT64_C(0x100000001B3);
  while (*text++);
  return key;
}

bool cb_support_unpack(const char *folder, CbError *error) {
  for (size_t i = 0; i < CB_COUNT_OF(sources); i++) {
    const char *text = sources[i].text;
    if (!cb_write_text(folder, sources[i].path, text, strlen(text), error)) return false;
  }
  return true;
}

static const char *variable(const char *name) {
  const char *value = getenv(name);
  return value && *value ? value : NULL;
}

static char *temporary_home;
static pid_t temporary_owner;

static void remove_temporary_home(void) {
  if (getpid() == temporary_owner) cb_remove_folder(temporary_home);
}

// With nowhere to keep it, the cache lasts as long as the process.
static char *find_home(CbError *error) {
  const char *own = variable("CHIPBUS_CACHE"), *shared = variable("XDG_CACHE_HOME");
  const char *user = variable("HOME"), *temporary = variable("TMPDIR");
  char *home = own      ? cb_format("%s", own)
               : shared ? cb_format("%s/chipbus", shared)
                        : cb_format("%s/.cache/chipbus", user ? user : "/dev/null");
  if (cb_make_folders(home, error) && access(home, W_OK) == 0) return home;
  free(home);
  temporary_home = cb_format("%s/chipbus-XXXXXX", temporary ? temporary : "/tmp");
  if (!mkdtemp(temporary_home)) {
    cb_fail(error, "cannot make %s: %s", temporary_home, strerror(errno));
    return NULL;
  }
  temporary_owner = getpid();
  atexit(remove_temporary_home);
  return cb_format("%s", temporary_home);
}

static char *ask_verilator(const char *question, CbError *error) {
  CbStrings command = cb_verilator_command(question);
  char *answer = cb_command_run(&command, error);
  if (answer) answer[strcspn(answer, "\n")] = '\0';
  return answer;
}

static bool is_unpacked(const char *folder) {
  bool same = true;
  for (size_t i = 0; same && i < CB_COUNT_OF(sources); i++) {
    char *path = cb_format("%s/%s", folder, sources[i].path);
    size_t size;
    char *text = (char *)cb_read_file(path, strlen(sources[i].text), &size, &(CbError){0});
    same = text && strcmp(text, sources[i].text) == 0;
    free(text);
    free(path);
  }
  return same;
}

// Another process may be doing the same, so the folder appears whole or not at all.
static bool fill(const char *folder, CbError *error) {
  if (access(folder, F_OK) == 0) {
    if (is_unpacked(folder)) return true;
    cb_remove_folder(folder);
  }
  char *aside = cb_format("%s.%d", folder, (int)getpid());
  const bool ok = cb_support_unpack(aside, error);
  if (!ok || rename(aside, folder) != 0) cb_remove_folder(aside);
  free(aside);
  return ok;
}

const CbCache *cb_cache_open(CbError *error) {
  static CbCache cache;
  if (cache.folder) return &cache;
  char *version = ask_verilator("--version", error);
  char *root = version ? ask_verilator("--getenv VERILATOR_ROOT", error) : NULL;
  char *home = root ? find_home(error) : NULL;
  if (home) {
    const char *compiler = variable("CXX") ? variable("CXX") : "c++";
    uint64_t key = cb_cache_key(cb_cache_key(cb_cache_key(0, CHIPBUS_VERSION), version), compiler);
    for (size_t i = 0; i < CB_COUNT_OF(sources); i++) key = cb_cache_key(key, sources[i].text);
    char *folder = cb_format("%s/cards-%016" PRIx64, home, key);
    if (fill(folder, error)) {
      cache = (CbCache){folder, cb_format("%s", root), compiler};
    } else {
      free(folder);
    }
  }
  free(home);
  free(root);
  free(version);
  return cache.folder ? &cache : NULL;
}
