#include "machine/card/build/build.h"

#include <ctype.h>
#include <dirent.h>
#include <errno.h>
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

#include "core/cache.h"
#include "core/file.h"
#include "core/number.h"
#include "machine/card/build/design.h"
#include "machine/card/build/support.h"
#include "machine/card/build/tool.h"
#include "machine/card/build/wrapper.h"

#define MODULE_SOURCES "testbench/expansion/module"

enum { MAX_HEADER_BYTES = CB_MEGABYTE };

// A text that is written to a stream, and then to a file.
typedef struct Text {
  FILE *stream;
  char *bytes;
  size_t size;
} Text;

static FILE *begin_text(Text *text) {
  return text->stream = cb_allocated(open_memstream(&text->bytes, &text->size));
}

static bool save_text(Text *text, const char *folder, const char *name, CbError *error) {
  fclose(text->stream);
  const bool ok = cb_write_text(folder, name, text->bytes, text->size, error);
  free(text->bytes);
  return ok;
}

static bool run(CbStrings *command, CbError *error) {
  char *output = cb_command_run(command, error);
  const bool ok = output;
  free(output);
  return ok;
}

static CbStrings verilator_command(const CbCardFile *file) {
  CbStrings command = cb_verilator_command("--cc --no-timing --timescale 1ns/1ps -Wno-fatal");
  for (size_t i = 0; i < file->options.count; i++) cb_strings_add(&command, file->options.items[i]);
  return command;
}

static bool is_literal(const char *value) {
  while (isalnum((unsigned char)*value) || *value == '\'' || *value == '_') value++;
  return !*value;
}

// Verilates the design by itself, to learn its pins and to have errors told of the user's own text.
static bool find_ports(const CbCardFile *file, const char *top, const char *folder, CbPorts *ports,
                       CbError *error) {
  CbStrings command = verilator_command(file);
  cb_command_add(&command, "%s/design.sv", folder);
  cb_command_add_all(&command, "--prefix Vbare --top-module");
  cb_strings_add(&command, top);
  cb_strings_add(&command, "--Mdir");
  cb_command_add(&command, "%s/bare", folder);
  for (size_t i = 0; i < file->parameters.count; i++) {
    const char *parameter = file->parameters.items[i], *value = strchr(parameter, '=') + 1;
    if (isdigit((unsigned char)*value) && is_literal(value)) {
      cb_command_add(&command, "-G%s", parameter);
    }
  }
  char *path = cb_format("%s/bare/Vbare.h", folder);
  size_t size;
  char *header =
      run(&command, error) ? (char *)cb_read_file(path, MAX_HEADER_BYTES, &size, error) : NULL;
  const bool ok =
      header && (cb_ports_read(header, ports, error) || cb_blame_file(file->path, 0, error));
  free(header);
  free(path);
  return ok;
}

// Code that runs once is compiled apart, without optimisation.
static bool join_sources(const char *folder, CbError *error) {
  Text hot, cold;
  begin_text(&hot);
  begin_text(&cold);
  struct dirent **entries = NULL;
  const int count = scandir(folder, &entries, NULL, alphasort);
  for (int i = 0; i < count; i++) {
    const char *name = entries[i]->d_name, *dot = strrchr(name, '.');
    if (name[0] == 'V' && dot && strcmp(dot, ".cpp") == 0) {
      const bool once = strstr(name, "__Slow") || strstr(name, "__Syms");
      fprintf(once ? cold.stream : hot.stream, "#include \"%s\"\n", name);
    }
    free(entries[i]);
  }
  free(entries);
  const bool saved = save_text(&hot, folder, "card.hot.cpp", error);
  return save_text(&cold, folder, "card.cold.cpp", error) && saved;
}

// --public-flat-rw keeps every signal, for waveforms.
static bool verilate_slot(const CbCardFile *file, const char *folder, CbError *error) {
  CbStrings command = verilator_command(file);
  cb_command_add_all(&command,
                     "-O3 --assert --x-assign fast --x-initial fast --output-split 0 "
                     "--public-flat-rw --top-module card_slot --prefix Vcard_slot --Mdir");
  cb_strings_add(&command, folder);
  cb_command_add(&command, "%s/design.sv", folder);
  cb_command_add(&command, "%s/card_slot.sv", folder);
  return run(&command, error) && join_sources(folder, error);
}

static bool verilate(const CbCardFile *file, const CbDesign *design, const char *name,
                     const char *folder, CbError *error) {
  CbPorts ports = {0};
  Text text;
  bool ok = cb_write_text(folder, "design.sv", design->text, strlen(design->text), error) &&
            find_ports(file, design->top, folder, &ports, error);
  if (ok) {
    cb_write_slot(begin_text(&text), file, design->top, &ports);
    ok = save_text(&text, folder, "card_slot.sv", error);
  }
  if (ok) {
    cb_write_pin_table(begin_text(&text), file, name ? name : design->top, &ports);
    ok = save_text(&text, folder, "card_pins.h", error) && verilate_slot(file, folder, error);
  }
  cb_ports_free(&ports);
  return ok;
}

// Says what to do about the errors that designs meant for other tools usually meet.
static bool advise(CbError *error) {
  static const char *const advice[][2] = {
      {"Define or directive not defined", "give it a value with a 'define' line in a card file"},
      {"tristate", "drive the pin from one 'assign pin = enable ? value : 'bz;' instead"},
      {"Cannot find file containing module", "name its file in a 'source' line in a card file"},
  };
  const CbError cause = *error;
  for (size_t i = 0; i < CB_COUNT_OF(advice); i++) {
    if (strstr(cause.message, advice[i][0])) cb_fail(error, "%s; %s", cause.message, advice[i][1]);
  }
  return false;
}

static bool gather(const CbCardFile *file, const char *name, const char *support, CbDesign *design,
                   CbError *error) {
  char *library = cb_format("%s/rtl/expansion", support);
  const bool ok = cb_design_gather(file, name, library, design, error);
  free(library);
  return ok;
}

static void put_for_make(FILE *out, const char *path) {
  for (; *path; path++)
    fprintf(out, strchr(" #", *path) ? "\\%c" : *path == '$' ? "$%c" : "%c", *path);
}

static bool list_inputs(const CbDesign *design, const char *folder, CbError *error) {
  Text text;
  put_for_make(begin_text(&text), folder);
  fputs("/card.hot.cpp:", text.stream);
  for (size_t i = 0; i < design->files.count; i++) {
    if (strncmp(design->files.items[i], folder, strlen(folder)) == 0) continue;
    fputc(' ', text.stream);
    put_for_make(text.stream, design->files.items[i]);
  }
  fputc('\n', text.stream);
  return save_text(&text, folder, "card.d", error);
}

bool cb_card_verilate(const CbCardFile *file, const char *name, const char *folder,
                      CbError *error) {
  CbDesign design = {0};
  const bool ok = cb_support_unpack(folder, error) && gather(file, name, folder, &design, error) &&
                  verilate(file, &design, name, folder, error) &&
                  list_inputs(&design, folder, error);
  cb_design_free(&design);
  return ok || advise(error);
}

// A module carries its own copy of Verilator's runtime and exports one function.
static CbStrings compiler_command(const CbCache *cache) {
  CbStrings command = {0};
  cb_command_add_all(&command, cache->compiler);
  cb_command_add_all(&command, "-std=c++17 -w -fPIC -fvisibility=hidden -DVL_TIME_CONTEXT");
  cb_command_add(&command, "-I%s/include", cache->verilator_root);
  cb_command_add(&command, "-I%s/include/vltstd", cache->verilator_root);
  cb_command_add(&command, "-I%s/testbench", cache->folder);
  cb_command_add(&command, "-I%s/model", cache->folder);
  return command;
}

// A file's name says what it was made from, and its folder by which tools.
static uint64_t key_of(const char *path) { return cb_cache_key(0, basename(path)); }

// Another process may be building the same file, so it is made aside and moved into place.
static bool make_file(CbStrings *command, const char *work, const char *path, CbError *error) {
  char *aside = cb_format("%s/result", work);
  cb_strings_add(command, "-o");
  cb_strings_add(command, aside);
  const bool ok = run(command, error) && (cb_cache_store(aside, path, key_of(path)) ||
                                          cb_fail(error, "%s: %s", path, strerror(errno)));
  free(aside);
  return ok;
}

static bool compile(const CbCache *cache, const char *work, const char *module, CbError *error) {
  char *runtime = cb_format("%s/runtime.o", cache->folder);
  bool ok = true;
  if (!cb_cache_has(runtime, key_of(runtime))) {
    CbStrings command = compiler_command(cache);
    cb_command_add_all(&command, "-c -O1");
    cb_command_add(&command, "%s/" MODULE_SOURCES "/card_runtime.cpp", cache->folder);
    ok = make_file(&command, work, runtime, error);
  }
  // One unit, since reading Verilator's headers is most of the work.
  static const char unit[] =
      "#include \"card.hot.cpp\"\n#include \"card.cold.cpp\"\n"
      "#include \"expansion/module/card_module.cpp\"\n";
  if (ok && (ok = cb_write_text(work, "card.cpp", unit, strlen(unit), error))) {
    CbStrings command = compiler_command(cache);
    cb_command_add_all(&command, "-shared -pthread -O2");
    cb_command_add(&command, "-I%s", work);
    cb_command_add(&command, "%s/card.cpp", work);
    cb_strings_add(&command, runtime);
    ok = make_file(&command, work, module, error);
  }
  free(runtime);
  return ok;
}

static bool build(const CbCache *cache, const CbCardFile *file, const CbDesign *design,
                  const char *module, CbError *error) {
  // The wiring is no part of a cached module, so a change of jumpers needs no build.
  CbCardFile rtl_only = *file;
  rtl_only.text = "";
  cb_cache_make_room(cache->folder, "*.so");
  char *work = cb_format("%s/work-XXXXXX", cache->folder);
  bool ok = mkdtemp(work) || cb_fail(error, "cannot make %s: %s", work, strerror(errno));
  if (ok) {
    ok = verilate(&rtl_only, design, NULL, work, error) && compile(cache, work, module, error);
    cb_remove_folder(work);
  }
  free(work);
  return ok;
}

char *cb_card_build(const CbCardFile *file, CbError *error) {
  const CbCache *cache = cb_cache_open(error);
  CbDesign design = {0};
  char *module = NULL;
  if (cache && gather(file, NULL, cache->folder, &design, error)) {
    uint64_t key = cb_cache_key(cb_cache_key(0, design.text), design.top);
    for (size_t i = 0; i < file->parameters.count; i++) {
      key = cb_cache_key(key, file->parameters.items[i]);
    }
    module = cb_format("%s/%016" PRIx64 ".so", cache->folder, key);
    if (!cb_cache_has(module, key_of(module)) && !build(cache, file, &design, module, error)) {
      free(module);
      module = NULL;
    }
  }
  cb_design_free(&design);
  if (!module) advise(error);
  return module;
}
