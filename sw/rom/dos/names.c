// The calls that give names, and that take paths apart and put them together.
#include <string.h>

#include "dos.h"

static LONG give_name(char *buffer, LONG size, LONG length) {
  return host_copy_text(buffer, size, length) ? DOSTRUE : dos_fail(ERROR_LINE_TOO_LONG);
}

LONG dos_name_of_lock(BPTR lock, char *buffer, LONG size) {
  return give_name(buffer, size, host_call1(HOST_FILE_PATH, file_of_lock(lock)));
}

LONG dos_name_of_file(BPTR stream, char *buffer, LONG size) {
  const LONG file = file_of_stream(stream);
  return file ? give_name(buffer, size, host_call1(HOST_FILE_PATH, file)) : DOSFALSE;
}

LONG dos_current_folder_name(char *buffer, LONG size) {
  return dos_name_of_lock(this_process()->pr_CurrentDir, buffer, size);
}

LONG dos_program_name(char *buffer, LONG size) {
  return give_name(buffer, size, host_call0(HOST_PROGRAM_NAME));
}

const char *dos_file_part(const char *path) {
  const char *part = path + strlen(path);
  while (part > path && part[-1] != '/' && part[-1] != ':') part--;
  return part;
}

// Where to cut the last part off. A slash that means "parent" stays with the path.
const char *dos_path_part(const char *path) {
  const char *part = dos_file_part(path);
  const bool separated = part - path >= 2 && part[-1] == '/' && part[-2] != '/' && part[-2] != ':';
  return part - separated;
}

// A name with a volume replaces the path, and one that starts with a colon keeps only its volume.
LONG dos_add_part(char *path, const char *name, ULONG size) {
  ULONG kept = strlen(path);
  if (strchr(name, ':')) {
    const char *colon = strchr(path, ':');
    kept = name[0] == ':' && colon ? colon - path : 0;
  }
  const bool needs_slash = kept && name[0] != ':' && path[kept - 1] != '/' && path[kept - 1] != ':';
  const ULONG name_bytes = strlen(name) + 1;
  if (kept + needs_slash + name_bytes > size) return dos_fail(ERROR_LINE_TOO_LONG);
  if (needs_slash) path[kept++] = '/';
  memcpy(path + kept, name, name_bytes);
  return DOSTRUE;
}
