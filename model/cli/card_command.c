// `chipbus card`: builds a card, and shows how it is wired.
#include <stdlib.h>
#include <string.h>

#include "cli/commands.h"
#include "core/terminal.h"
#include "machine/card/build/build.h"
#include "machine/card/load.h"

typedef struct Settings {
  const char *folder, *name, *top;
  CbWords includes, definitions, parameters, options;
} Settings;

#define FIELD(name) offsetof(Settings, name)

static const CbOption verilating_options[] = {
    {"verilate", "FOLDER", "only write the C++ of a module there, for a build system to compile",
     cb_option_text, FIELD(folder)},
    {"name", "NAME", "what findings call the card", cb_option_text, FIELD(name)},
    {"top", "MODULE", "the top module, if it is not clear", cb_option_text, FIELD(top)},
    {"include", "FOLDER", "look there for included files and missing modules", cb_option_words,
     FIELD(includes)},
    {"define", "NAME[=VALUE]", "a macro", cb_option_words, FIELD(definitions)},
    {"parameter", "NAME=VALUE", "for the top module", cb_option_words, FIELD(parameters)},
    {"verilator", "WORD", "an argument for Verilator", cb_option_words, FIELD(options)},
    {0},
};

static const CbOptionGroup groups[] = {{"As chipbus_add_card() uses it", verilating_options, 0},
                                       {0}};

static void add_all(CbStrings *strings, const CbWords *words) {
  for (size_t i = 0; i < words->count; i++) cb_strings_add(strings, words->items[i]);
}

static bool is_card_file(const char *path) {
  const char *dot = strrchr(path, '.');
  return dot && strcasecmp(dot, ".card") == 0;
}

static bool describe(const Settings *settings, const CbWords *files, CbCardFile *file,
                     CbError *error) {
  for (size_t i = 0; i < files->count; i++) {
    if (!is_card_file(files->items[i])) {
      cb_strings_add(&file->sources, files->items[i]);
    } else if (file->path) {
      return cb_fail(error, "a card has one card file, not %s too", files->items[i]);
    } else if (!cb_card_file_read(file, files->items[i], error)) {
      return false;
    }
  }
  for (size_t i = 0; i < settings->parameters.count; i++) {
    const char *parameter = settings->parameters.items[i];
    if (!strchr(parameter, '=')) return cb_fail(error, "expected NAME=VALUE, not '%s'", parameter);
  }
  add_all(&file->includes, &settings->includes);
  add_all(&file->definitions, &settings->definitions);
  add_all(&file->parameters, &settings->parameters);
  add_all(&file->options, &settings->options);
  if (settings->top) {
    free(file->top);
    file->top = cb_format("%s", settings->top);
  }
  return file->path || cb_card_file_parse(file, "", "", error);
}

static bool verilate(const Settings *settings, const CbWords *files, CbError *error) {
  CbCardFile file = {0};
  const bool ok = describe(settings, files, &file, error) &&
                  cb_card_verilate(&file, settings->name, settings->folder, error);
  cb_card_file_free(&file);
  return ok;
}

static bool show(const char *path, CbError *error) {
  static const char *const connectors[] = {[CB_CONNECTOR_ZORRO] = "in a Zorro II slot",
                                           [CB_CONNECTOR_SOCKET] = "in the 68000's socket",
                                           [CB_CONNECTOR_SIMPLE] = "on the simple port"};
  CbLoadedCard card = {0};
  const bool ok = cb_card_load(path, &card, error);
  if (ok) {
    const CbTerminal terminal = cb_terminal(stdout);
    cb_print(&terminal, CB_STYLE_BOLD, "%s, %s\n", card.chip->name, connectors[card.connector]);
    for (size_t i = 0; i < card.chip->pin_count; i++) {
      const CbChipPin *pin = &card.chip->pins[i];
      const char *direction = !pin->out ? "input" : pin->in ? "inout" : "output";
      char *wires = cb_circuit_describe_pin(card.circuit, pin);
      cb_print(&terminal, CB_STYLE_PLAIN, "  %-6s  %-16s %s\n", direction, pin->name, wires);
      free(wires);
    }
  }
  cb_card_unload(&card);
  return ok;
}

static bool execute(const Settings *settings, const CbArguments *arguments, CbError *error) {
  const CbWords *files = &arguments->operands;
  if (!files->count) return cb_fail(error, "name a card file, Verilog or a module");
  if (settings->folder) return verilate(settings, files, error);
  if (files->count > 1 || arguments->given_count) {
    return cb_fail(error, "without --verilate, 'card' takes one file and no options");
  }
  return show(files->items[0], error);
}

static CbExitStatus run(size_t count, const char *const *words, CbError *error) {
  Settings settings = {0};
  CbArguments arguments;
  bool ok = cb_parse_options(&cb_card_command, count, words, &settings, &arguments, error);
  if (ok && arguments.help) {
    cb_print_help(&cb_card_command, stdout);
  } else if (ok) {
    ok = execute(&settings, &arguments, error);
  }
  CbWords *lists[] = {&settings.includes, &settings.definitions, &settings.parameters,
                      &settings.options};
  for (size_t i = 0; i < CB_COUNT_OF(lists); i++) cb_words_free(lists[i]);
  cb_arguments_free(&arguments);
  return ok ? CB_EXIT_PASS : CB_EXIT_ERROR;
}

const CbCommand cb_card_command = {
    .name = "card",
    .operands = "FILE...",
    .summary = "Build an expansion card, and show what each of its pins is wired to",
    .groups = groups,
    .notes =
        "FILE is what --card takes: a card file, Verilog or a module.\n\n"
        "Examples:\n"
        "  chipbus card my_card.v\n"
        "  chipbus bench card --card my_card.v\n",
    .run = run,
};
