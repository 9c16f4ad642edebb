#include "machine/card/build/design.h"

#include <dirent.h>
#include <libgen.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

#include "core/file.h"
#include "core/number.h"
#include "machine/card/build/tool.h"
#include "machine/card/build/verilog.h"

enum { MAX_SOURCE_BYTES = 16 * CB_MEGABYTE };

typedef struct Search {
  CbStrings folders, sources;
  CbStrings defined, used;  // modules
} Search;

static bool has_suffix(const char *path, const char *suffix) {
  const char *dot = strrchr(path, '.');
  return dot && strcasecmp(dot, suffix) == 0;
}

// Verilator reads it again, and knows no wider encoding.
static char *read_source(const char *path, CbError *error) {
  struct stat status;
  if (stat(path, &status) == 0 && !S_ISREG(status.st_mode)) {
    cb_fail(error, "%s: not a regular file", path);
    return NULL;
  }
  size_t size;
  char *text = (char *)cb_read_file(path, MAX_SOURCE_BYTES, &size, error);
  if (!text || strlen(text) == size) return text;
  cb_fail(error, "%s: not text in ASCII or UTF-8, which Verilator needs", path);
  free(text);
  return NULL;
}

// Without `needed`, takes the file only if it defines a module that is missing.
static bool take(Search *search, const char *path, bool needed, CbError *error) {
  char *text = read_source(path, error);
  if (!text) return false;
  CbStrings defined = {0}, used = {0};
  cb_verilog_modules(text, &defined, &used);
  for (size_t i = 0; i < defined.count; i++) {
    needed |= cb_strings_have(&search->used, defined.items[i]) &&
              !cb_strings_have(&search->defined, defined.items[i]);
  }
  if (needed) {
    cb_strings_add(&search->sources, path);
    cb_verilog_modules(text, &search->defined, &search->used);
  }
  cb_strings_free(&defined);
  cb_strings_free(&used);
  free(text);
  return needed;
}

// A file named after a missing module is preferred to any other that defines it.
static bool take_from(Search *search, const char *folder, bool by_name) {
  struct dirent **entries = NULL;
  const int count = scandir(folder, &entries, NULL, alphasort);
  bool taken = false;
  for (int i = 0; i < count; i++) {
    char *name = entries[i]->d_name, *path = cb_format("%s/%s", folder, name);
    CbError ignored;
    if (!taken && cb_is_verilog(name)) {
      *strrchr(name, '.') = '\0';
      taken =
          (!by_name || cb_strings_have(&search->used, name)) && take(search, path, false, &ignored);
    }
    free(path);
    free(entries[i]);
  }
  free(entries);
  return taken;
}

static bool take_missing(Search *search) {
  for (size_t i = 0; i < search->folders.count; i++) {
    const char *folder = search->folders.items[i];
    if (take_from(search, folder, true) || take_from(search, folder, false)) return true;
  }
  return false;
}

static bool find_sources(const CbCardFile *file, const char *library, Search *search,
                         CbError *error) {
  if (!file->sources.count) {
    cb_fail(error, "it has no 'source' line to name its Verilog");
    return cb_blame_file(file->path, 0, error);
  }
  for (size_t i = 0; i < file->includes.count; i++) {
    cb_strings_add(&search->folders, file->includes.items[i]);
  }
  for (size_t i = 0; i < file->sources.count; i++) {
    const char *source = file->sources.items[i];
    char *copy = cb_format("%s", source), *folder = dirname(copy);
    if (!cb_strings_have(&search->folders, folder)) cb_strings_add(&search->folders, folder);
    free(copy);
    if (has_suffix(source, ".vh") || has_suffix(source, ".svh")) continue;
    if (has_suffix(source, ".vhd")) return cb_fail(error, "%s: VHDL is not supported", source);
    if (!take(search, source, true, error)) return false;
  }
  if (file->top) cb_strings_add(&search->used, file->top);
  cb_strings_add(&search->folders, library);
  while (take_missing(search)) continue;
  return true;
}

static char *preprocess(const CbCardFile *file, const Search *search, CbError *error) {
  CbStrings command = cb_verilator_command("-E -Wno-fatal");
  for (size_t i = 0; i < search->folders.count; i++) {
    cb_command_add(&command, "-I%s", search->folders.items[i]);
  }
  for (size_t i = 0; i < file->definitions.count; i++) {
    cb_command_add(&command, "-D%s", file->definitions.items[i]);
  }
  for (size_t i = 0; i < file->options.count; i++) cb_strings_add(&command, file->options.items[i]);
  for (size_t i = 0; i < search->sources.count; i++) {
    const char *source = search->sources.items[i];
    cb_command_add(&command, "%s%s", strchr("-+", source[0]) ? "./" : "", source);
  }
  return cb_command_run(&command, error);
}

// The preprocessor marks where it enters each file: `line 1 "path" 1
static void list_files(const char *text, CbStrings *files) {
  static const char mark[] = "`line 1 \"";
  while ((text = strstr(text, mark))) {
    text += strlen(mark);
    char *path = cb_duplicate(text, strcspn(text, "\"\n"));
    if (!cb_strings_have(files, path)) cb_strings_add(files, path);
    free(path);
  }
}

static bool find_top(const CbCardFile *file, const char *usual, CbDesign *design, CbError *error) {
  CbStrings defined = {0}, used = {0};
  cb_verilog_modules(design->text, &defined, &used);
  const char *wanted = file->top                                   ? file->top
                       : usual && cb_strings_have(&defined, usual) ? usual
                                                                   : NULL;
  int (*compare)(const char *, const char *) =
      wanted && cb_strings_have(&defined, wanted) ? strcmp : strcasecmp;
  const char *top = NULL, *rival = NULL;
  for (size_t i = 0; i < defined.count; i++) {
    const char *name = defined.items[i];
    if (wanted ? compare(name, wanted) != 0 : cb_strings_have(&used, name)) continue;
    rival = top;
    top = name;
  }
  if (!top) {
    cb_fail(error, "its sources have no module %s", file->top ? file->top : "at the top");
  } else if (rival) {
    cb_fail(error, "%s or %s could be its top module; say which with a 'top' line", rival, top);
  } else {
    design->top = cb_format("%s", top);
  }
  cb_strings_free(&defined);
  cb_strings_free(&used);
  return design->top || cb_blame_file(file->path, 0, error);
}

bool cb_design_gather(const CbCardFile *file, const char *name, const char *library,
                      CbDesign *design, CbError *error) {
  Search search = {0};
  char *text =
      find_sources(file, library, &search, error) ? preprocess(file, &search, error) : NULL;
  CbStrings *lists[] = {&search.folders, &search.sources, &search.defined, &search.used};
  for (size_t i = 0; i < CB_COUNT_OF(lists); i++) cb_strings_free(lists[i]);
  if (!text) return false;

  size_t size;
  FILE *out = cb_allocated(open_memstream(&design->text, &size));
  cb_verilog_split_floating_registers(text, out);
  fclose(out);
  list_files(text, &design->files);
  free(text);
  return find_top(file, name, design, error);
}

void cb_design_free(CbDesign *design) {
  free(design->text);
  free(design->top);
  cb_strings_free(&design->files);
}
