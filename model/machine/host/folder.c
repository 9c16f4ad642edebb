// No text from the program ever becomes part of a host path. Its names are only compared with what
// a folder lists, and a listed entry counts only if its real path, links followed, is under the
// root.
#include "machine/host/folder.h"

#include <dirent.h>
#include <fcntl.h>
#include <stdbool.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "core/array.h"
#include "host_port.h"

#define VOLUME_NAME "PROGDIR"
#define VOLUME VOLUME_NAME ":"

enum {
  ERROR_OBJECT_NOT_FOUND = 205,
  ERROR_OBJECT_WRONG_TYPE = 212,
  ERROR_DEVICE_NOT_MOUNTED = 218,
  ERROR_READ_PROTECTED = 224,
  ERROR_NO_MORE_ENTRIES = 232,
};

typedef struct Entry {
  char *name;
  char *real_path;
  const void *contents;  // of a file that is only in memory
  CbFile parent;         // 0 for the root
  int32_t bytes;
  bool listed;
  CbFile first_child;  // a folder's entries are numbered in a row
  CbFile end_child;
} Entry;

struct CbFolder {
  CB_ARRAY(Entry) entries;
};

// So that links which lead in a circle cannot fill the host's memory.
enum { MAX_ENTRIES = 1 << 17 };

CbFolder *cb_folder_create(const char *root) {
  CbFolder *folder = cb_alloc(1, sizeof *folder);
  Entry entry = {.real_path = root ? cb_format("%s", root) : NULL,
                 .bytes = HOST_FOLDER_BYTES,
                 .listed = !root};
  CB_APPEND(folder->entries, entry);
  return folder;
}

void cb_folder_free(CbFolder *folder) {
  for (size_t i = 0; i < folder->entries.count; i++) {
    free(folder->entries.items[i].name);
    free(folder->entries.items[i].real_path);
  }
  free(folder->entries.items);
  free(folder);
}

// The pointer lasts until another folder is listed.
static Entry *entry_of(const CbFolder *folder, CbFile file) {
  size_t index = (size_t)file - HOST_PROGRAM_FOLDER;
  return index < folder->entries.count ? &folder->entries.items[index] : NULL;
}

static bool is_under_root(const CbFolder *folder, const char *real_path) {
  const char *root = entry_of(folder, HOST_PROGRAM_FOLDER)->real_path;
  size_t length = strcmp(root, "/") == 0 ? 0 : strlen(root);
  return strncmp(real_path, root, length) == 0 && (real_path[length] == '/' || !real_path[length]);
}

// Devices and pipes are left out, as reading one may never end.
static bool measure(const char *real_path, int32_t *bytes) {
  struct stat status;
  if (stat(real_path, &status) != 0) return false;
  *bytes = S_ISDIR(status.st_mode) ? HOST_FOLDER_BYTES : (int32_t)status.st_size;
  return S_ISDIR(status.st_mode) || (S_ISREG(status.st_mode) && status.st_size < HOST_FOLDER_BYTES);
}

static void add_entry(CbFolder *folder, CbFile parent, const char *name) {
  if (strcmp(name, ".") == 0 || strcmp(name, "..") == 0) return;
  char *path = cb_format("%s/%s", entry_of(folder, parent)->real_path, name);
  Entry entry = {.real_path = realpath(path, NULL), .parent = parent};
  free(path);
  if (entry.real_path && is_under_root(folder, entry.real_path) &&
      measure(entry.real_path, &entry.bytes) && folder->entries.count < MAX_ENTRIES) {
    entry.name = cb_format("%s", name);
    CB_APPEND(folder->entries, entry);
  } else {
    free(entry.real_path);
  }
}

CbFile cb_folder_add(CbFolder *folder, CbFile parent, const char *name, const void *contents,
                     int32_t bytes) {
  CbFile file = (CbFile)folder->entries.count + HOST_PROGRAM_FOLDER;
  Entry *siblings = entry_of(folder, parent);
  if (!siblings->first_child) siblings->first_child = file;
  siblings->end_child = file + 1;
  CB_APPEND(folder->entries, (Entry){.name = cb_format("%s", name),
                                     .contents = contents,
                                     .parent = parent,
                                     .bytes = bytes,
                                     .listed = true});
  return file;
}

static int compare_names(const struct dirent **left, const struct dirent **right) {
  return strcmp((*left)->d_name, (*right)->d_name);
}

static CbFile next_number(const CbFolder *folder) {
  return (CbFile)folder->entries.count + HOST_PROGRAM_FOLDER;
}

// NULL if it is no folder.
static const Entry *list(CbFolder *folder, CbFile parent) {
  Entry *entry = entry_of(folder, parent);
  if (!entry || entry->bytes != HOST_FOLDER_BYTES) return NULL;
  if (entry->listed) return entry;
  entry->listed = true;
  entry->first_child = next_number(folder);
  struct dirent **names = NULL;
  int count = scandir(entry->real_path, &names, NULL, compare_names);
  for (int i = 0; i < count; i++) {
    add_entry(folder, parent, names[i]->d_name);
    free(names[i]);
  }
  free(names);
  entry = entry_of(folder, parent);
  entry->end_child = next_number(folder);
  return entry;
}

// Where the host has several names that differ only in case, an exact match wins.
static CbFile find_child(CbFolder *folder, CbFile parent, const char *name, size_t length) {
  const Entry *entry = list(folder, parent);
  if (!entry) return -ERROR_OBJECT_WRONG_TYPE;
  CbFile found = -ERROR_OBJECT_NOT_FOUND;
  for (CbFile child = entry->first_child; child < entry->end_child; child++) {
    const char *candidate = entry_of(folder, child)->name;
    if (strncasecmp(candidate, name, length) != 0 || candidate[length]) continue;
    if (found < 0 || strncmp(candidate, name, length) == 0) found = child;
  }
  return found;
}

static CbFile find_parent(const CbFolder *folder, CbFile file) {
  CbFile parent = entry_of(folder, file)->parent;
  return parent ? parent : -ERROR_OBJECT_NOT_FOUND;
}

CbFile cb_folder_find(CbFolder *folder, CbFile start, const char *path) {
  CbFile file = entry_of(folder, start) ? start : -ERROR_OBJECT_NOT_FOUND;
  const char *colon = strchr(path, ':');
  if (colon) {
    if (colon != path && strncasecmp(path, VOLUME, strlen(VOLUME)) != 0) {
      return -ERROR_DEVICE_NOT_MOUNTED;
    }
    file = HOST_PROGRAM_FOLDER;
    path = colon + 1;
  }
  while (file > 0 && *path) {
    size_t length = strcspn(path, "/");
    file = length ? find_child(folder, file, path, length) : find_parent(folder, file);
    path += length + (path[length] == '/');
  }
  return file;
}

CbFile cb_folder_next(CbFolder *folder, CbFile parent, CbFile previous) {
  const Entry *entry = list(folder, parent);
  if (!entry) return -ERROR_OBJECT_WRONG_TYPE;
  int64_t next = previous < entry->first_child ? entry->first_child : (int64_t)previous + 1;
  return next < entry->end_child ? (CbFile)next : -ERROR_NO_MORE_ENTRIES;
}

CbFile cb_folder_next_named(const CbFolder *folder, const char *name, CbFile previous) {
  for (CbFile file = previous + 1; file < next_number(folder); file++) {
    if (strcasecmp(cb_folder_name(folder, file), name) == 0) return file;
  }
  return 0;
}

char *cb_folder_path(const CbFolder *folder, CbFile file) {
  char *names = NULL;
  for (const Entry *entry = entry_of(folder, file); entry && entry->parent;
       entry = entry_of(folder, entry->parent)) {
    char *longer = cb_format("%s%s%s", entry->name, names ? "/" : "", names ? names : "");
    free(names);
    names = longer;
  }
  char *path = cb_format(VOLUME "%s", names ? names : "");
  free(names);
  return path;
}

const char *cb_folder_name(const CbFolder *folder, CbFile file) {
  const Entry *entry = entry_of(folder, file);
  return entry && entry->name ? entry->name : VOLUME_NAME;
}

int32_t cb_folder_bytes(const CbFolder *folder, CbFile file) {
  const Entry *entry = entry_of(folder, file);
  return entry ? entry->bytes : -ERROR_OBJECT_NOT_FOUND;
}

int32_t cb_folder_read(const CbFolder *folder, CbFile file, uint32_t offset, uint8_t *bytes,
                       uint32_t length) {
  const Entry *entry = entry_of(folder, file);
  if (!entry || entry->bytes == HOST_FOLDER_BYTES) return -ERROR_OBJECT_WRONG_TYPE;
  if (entry->contents) {
    uint32_t left = offset < (uint32_t)entry->bytes ? entry->bytes - offset : 0;
    if (length > left) length = left;
    if (length) memcpy(bytes, (const uint8_t *)entry->contents + offset, length);
    return (int32_t)length;
  }
  int descriptor = open(entry->real_path, O_RDONLY | O_NOFOLLOW | O_NONBLOCK | O_CLOEXEC);
  if (descriptor < 0) return -ERROR_READ_PROTECTED;
  ssize_t count = pread(descriptor, bytes, length, offset);
  close(descriptor);
  return count < 0 ? -ERROR_READ_PROTECTED : (int32_t)count;
}
