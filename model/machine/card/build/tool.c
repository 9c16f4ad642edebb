#include "machine/card/build/tool.h"

#include <errno.h>
#include <fcntl.h>
#include <ftw.h>
#include <spawn.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <unistd.h>

#include "core/text.h"

void cb_command_add(CbStrings *command, const char *format, ...) {
  va_list arguments;
  va_start(arguments, format);
  CB_APPEND(*command, cb_vformat(format, arguments));
  va_end(arguments);
}

void cb_command_add_all(CbStrings *command, const char *words) {
  while (*(words += strspn(words, " "))) {
    const int length = (int)strcspn(words, " ");
    cb_command_add(command, "%.*s", length, words);
    words += length;
  }
}

CbStrings cb_verilator_command(const char *words) {
  const char *chosen = getenv("CHIPBUS_VERILATOR");
  CbStrings command = {0};
  cb_strings_add(&command, chosen && *chosen ? chosen : "verilator");
  cb_command_add_all(&command, words);
  return command;
}

// All that was written to the file, which is then closed.
static char *take_text(int file) {
  const off_t size = lseek(file, 0, SEEK_END);
  char *text = cb_alloc(size > 0 ? size + 1 : 1, 1);
  if (size > 0 && pread(file, text, size, 0) < 0) text[0] = '\0';
  close(file);
  return text;
}

// Returns 0, an errno value if it did not start, or -1 if it failed.
static int spawn(char *const *words, int out, int err) {
  posix_spawn_file_actions_t actions;
  posix_spawn_file_actions_init(&actions);
  posix_spawn_file_actions_addopen(&actions, STDIN_FILENO, "/dev/null", O_RDONLY, 0);
  posix_spawn_file_actions_adddup2(&actions, out, STDOUT_FILENO);
  posix_spawn_file_actions_adddup2(&actions, err, STDERR_FILENO);
  pid_t child;
  const int cause = posix_spawnp(&child, words[0], &actions, NULL, words, environ);
  posix_spawn_file_actions_destroy(&actions);
  if (cause) return cause;
  int status = -1;
  while (waitpid(child, &status, 0) < 0 && errno == EINTR) continue;
  return status == 0 ? 0 : -1;
}

// Verilator begins each message with "%", and follows it with the source that it is about.
static void pass_on_errors(const char *tool, char *log, CbError *error) {
  cb_fail(error, "%s failed", tool);
  bool first = true, shown = true;
  for (char *line; (line = strsep(&log, "\n"));) {
    if (line[0] == '%') shown = strncmp(line, "%Error", 6) == 0 && !strstr(line, "Exiting due to");
    if (!shown || !*line) continue;
    cb_put_safe(stderr, line);
    fputc('\n', stderr);
    if (first && strcasestr(line, "error")) {
      cb_fail(error, "%s", line[0] == '%' && strchr(line, ' ') ? strchr(line, ' ') + 1 : line);
      first = false;
    }
  }
}

char *cb_command_run(CbStrings *command, CbError *error) {
  CB_APPEND(*command, NULL);
  const int out = memfd_create("out", MFD_CLOEXEC), err = memfd_create("err", MFD_CLOEXEC);
  const int failure = spawn(command->items, out, err);
  char *output = take_text(out), *log = take_text(err);
  if (failure > 0) {
    cb_fail(error, "building it needs %s: %s", command->items[0], strerror(failure));
  } else if (failure) {
    pass_on_errors(command->items[0], log, error);
  }
  free(log);
  cb_strings_free(command);
  if (!failure) return output;
  free(output);
  return NULL;
}

bool cb_make_folders(const char *path, CbError *error) {
  char *partial = cb_format("%s/", path);
  int cause = 0;
  for (char *slash = partial; (slash = strchr(slash + 1, '/'));) {
    *slash = '\0';
    cause = mkdir(partial, 0777) == 0 || errno == EEXIST ? 0 : errno;
    *slash = '/';
  }
  free(partial);
  return !cause || cb_fail(error, "cannot make the folder %s: %s", path, strerror(cause));
}

static int remove_entry(const char *path, const struct stat *status, int type, struct FTW *where) {
  (void)status, (void)type, (void)where;
  return remove(path);
}

void cb_remove_folder(const char *path) {
  enum { OPEN_FOLDERS = 8 };
  nftw(path, remove_entry, OPEN_FOLDERS, FTW_DEPTH | FTW_PHYS);
}

bool cb_write_text(const char *folder, const char *name, const char *text, size_t size,
                   CbError *error) {
  char *path = cb_format("%s/%s", folder, name), *slash = strrchr(path, '/');
  *slash = '\0';
  bool ok = cb_make_folders(path, error);
  *slash = '/';
  if (ok) {
    FILE *file = fopen(path, "w");
    ok = file && fwrite(text, 1, size, file) == size;
    if (file && fclose(file) != 0) ok = false;
    if (!ok) cb_fail(error, "cannot write %s: %s", path, strerror(errno));
  }
  free(path);
  return ok;
}
