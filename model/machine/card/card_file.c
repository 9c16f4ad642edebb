#include "machine/card/card_file.h"

#include <ctype.h>
#include <glob.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "chipbus/machine.h"
#include "core/file.h"
#include "core/number.h"
#include "core/suggest.h"
#include "machine/card/faults.h"

void cb_strings_add(CbStrings *strings, const char *text) {
  CB_APPEND(*strings, cb_format("%s", text));
}

bool cb_strings_have(const CbStrings *strings, const char *text) {
  for (size_t i = 0; i < strings->count; i++) {
    if (strcmp(strings->items[i], text) == 0) return true;
  }
  return false;
}

void cb_strings_free(CbStrings *strings) {
  for (size_t i = 0; i < strings->count; i++) free(strings->items[i]);
  free(strings->items);
  *strings = (CbStrings){0};
}

bool cb_is_verilog(const char *path) {
  const char *dot = strrchr(path, '.');
  return dot && (strcasecmp(dot, ".v") == 0 || strcasecmp(dot, ".sv") == 0);
}

// Only a "*" in the name is special, and a letter there may stand for itself in either case.
static char *pattern_for(const char *path, const char *name, bool any_case) {
  char *pattern = cb_alloc(strlen(path) + 1, sizeof "[aA]"), *end = pattern;
  for (const char *at = path; *at; at++) {
    const int c = (unsigned char)*at;
    if (at >= name && any_case && isalpha(c)) {
      end += sprintf(end, "[%c%c]", tolower(c), toupper(c));
    } else {
      end += sprintf(end, strchr(at >= name ? "?[\\" : "*?[\\", c) ? "\\%c" : "%c", c);
    }
  }
  return pattern;
}

// Adds what a name matches, as it is spelt or else in any letter case; failing that, the name.
static void add_matches(const CbCardFile *file, const char *name, CbStrings *paths) {
  const char *slash = strrchr(file->path, '/');
  const int folder = slash && name[0] != '/' ? (int)(slash + 1 - file->path) : 0;
  char *path = cb_format("%.*s%s", folder, file->path, name);
  const size_t before = paths->count;
  for (int any_case = 0; any_case <= 1 && paths->count == before; any_case++) {
    char *pattern = pattern_for(path, path + folder, any_case);
    glob_t found;
    if (glob(pattern, 0, NULL, &found) == 0) {
      for (size_t i = 0; i < found.gl_pathc; i++) cb_strings_add(paths, found.gl_pathv[i]);
      globfree(&found);
    }
    free(pattern);
  }
  if (paths->count == before) cb_strings_add(paths, path);
  free(path);
}

char *cb_card_file_locate(const CbCardFile *file, const char *name) {
  CbStrings paths = {0};
  add_matches(file, name, &paths);
  char *path = cb_format("%s", paths.items[0]);
  cb_strings_free(&paths);
  return path;
}

static void lower(char *word) {
  for (; *word; word++) *word = (char)tolower((unsigned char)*word);
}

// Blanks part words, except in double quotes and around "=". A "#" begins a comment.
static bool split(const char *line, CbStrings *words, CbError *error) {
  static const char blanks[] = " \t";
  char *word = cb_alloc(strlen(line) + 1, 1);
  bool quoted = false;
  for (line += strspn(line, blanks); *line && *line != '#';) {
    size_t length = 0;
    for (; *line; line++) {
      const bool joined = line[strspn(line, blanks)] == '=' || (length && word[length - 1] == '=');
      if (*line == '"') {
        quoted = !quoted;
      } else if (quoted || !strchr(blanks, *line)) {
        word[length++] = *line;
      } else if (!joined) {
        break;
      }
    }
    word[length] = '\0';
    cb_strings_add(words, word);
    line += strspn(line, blanks);
  }
  free(word);
  return !quoted || cb_fail(error, "a quotation mark is not closed");
}

// Each takes the words after the keyword.
typedef bool Reader(CbCardFile *file, size_t count, char **words, CbError *error);

static bool add_paths(CbCardFile *file, CbStrings *paths, size_t count, char **words,
                      CbError *error) {
  for (size_t i = 0; i < count && paths->count <= CB_MAX_CARD_PATHS; i++) {
    add_matches(file, words[i], paths);
  }
  return paths->count <= CB_MAX_CARD_PATHS ||
         cb_fail(error, "a card has at most %d sources, and as many folders", CB_MAX_CARD_PATHS);
}

static bool read_source(CbCardFile *file, size_t count, char **words, CbError *error) {
  return add_paths(file, &file->sources, count, words, error);
}

static bool read_include(CbCardFile *file, size_t count, char **words, CbError *error) {
  return add_paths(file, &file->includes, count, words, error);
}

static bool read_top(CbCardFile *file, size_t count, char **words, CbError *error) {
  if (count > 1 || file->top) return cb_fail(error, "a card has one top module");
  file->top = cb_format("%s", words[0]);
  return true;
}

static bool read_define(CbCardFile *file, size_t count, char **words, CbError *error) {
  (void)error;
  for (size_t i = 0; i < count; i++) cb_strings_add(&file->definitions, words[i]);
  return true;
}

static bool read_parameter(CbCardFile *file, size_t count, char **words, CbError *error) {
  for (size_t i = 0; i < count; i++) {
    if (!strchr(words[i], '=')) return cb_fail(error, "expected NAME=VALUE, not '%s'", words[i]);
    cb_strings_add(&file->parameters, words[i]);
  }
  return true;
}

static bool read_bus(CbCardFile *file, size_t count, char **words, CbError *error) {
  const bool zorro = strcasecmp(words[0], "zorro") == 0;
  file->connector = zorro ? CB_CONNECTOR_ZORRO : CB_CONNECTOR_SOCKET;
  return (count == 1 && (zorro || strcasecmp(words[0], "socket") == 0)) ||
         cb_fail(error, "expected 'bus zorro' or 'bus socket'");
}

static bool read_autoconfig(CbCardFile *file, size_t count, char **words, CbError *error) {
  file->no_autoconfig = true;
  return (count == 1 && strcasecmp(words[0], "off") == 0) ||
         cb_fail(error, "expected 'autoconfig off'");
}

static bool read_range(CbCardFile *file, size_t count, char **words, CbError *error) {
  const bool is_ram = count == 2 && strcasecmp(words[1], "ram") == 0;
  char *dash = strchr(words[0], '-');
  if (dash) *dash = '\0';
  uint32_t first, last;
  if (count > 1U + is_ram || !dash || !cb_parse_count(words[0], &first) ||
      !cb_parse_count(dash + 1, &last)) {
    return cb_fail(error, "expected a line such as 'range $C00000-$D7FFFF', and 'ram' if it is");
  }
  if (first > last || last >= CB_ADDRESS_SPACE || first % 2 || last % 2 == 0) {
    return cb_fail(error, "a range runs up from an even address to an odd one, below $1000000");
  }
  if (file->ranges.count == CB_MAX_CARD_RANGES) {
    return cb_fail(error, "a card has at most %d ranges", CB_MAX_CARD_RANGES);
  }
  CB_APPEND(file->ranges, (CbCardRange){first, last - first + 1, is_ram});
  return true;
}

static bool read_allow(CbCardFile *file, size_t count, char **words, CbError *error) {
  for (size_t i = 0; i < count; i++) {
    lower(words[i]);
    if (!cb_check_card_fault(words[i], error)) return false;
    cb_strings_add(&file->allowed, words[i]);
  }
  return true;
}

// Those with no reader are kept for the wiring, which needs the card's pins to judge them.
static const struct {
  const char *name;
  Reader *read;
} keywords[] = {
    {"source", read_source},
    {"include", read_include},
    {"top", read_top},
    {"define", read_define},
    {"parameter", read_parameter},
    {"bus", read_bus},
    {"autoconfig", read_autoconfig},
    {"range", read_range},
    {"allow", read_allow},
    {"pin", NULL},
    {"open", NULL},
    {"oscillator", NULL},
    {"buffer", NULL},
    {"mux", NULL},
    {"sram", NULL},
    {"rom", NULL},
    {"dram", NULL},
    {"sdram", NULL},
};

// May take the line's words.
static bool read_line(CbCardFile *file, CbCardLine *line, CbError *error) {
  char **words = line->words.items;
  lower(words[0]);
  CbSuggestion suggestion = {.typed = words[0]};
  for (size_t i = 0; i < CB_COUNT_OF(keywords); i++) {
    cb_suggestion_offer(&suggestion, keywords[i].name);
    if (strcmp(keywords[i].name, words[0]) != 0) continue;
    if (line->words.count == 1) return cb_fail(error, "'%s' needs something after it", words[0]);
    if (keywords[i].read) return keywords[i].read(file, line->words.count - 1, words + 1, error);
    CB_APPEND(file->wiring, *line);
    line->words = (CbStrings){0};
    return true;
  }
  if (suggestion.best) {
    return cb_fail(error, "unknown word '%s'; did you mean '%s'?", words[0], suggestion.best);
  }
  return cb_fail(error,
                 "unknown word '%.40s'; a card is a card file, Verilog (.v, .sv) or a module",
                 words[0]);
}

bool cb_card_file_parse(CbCardFile *file, const char *path, const char *text, CbError *error) {
  file->path = cb_format("%s", path);
  file->text = cb_format("%s", text);
  for (unsigned number = 1; *text; number++) {
    const size_t length = strcspn(text, "\n");
    char *copy = cb_duplicate(text, length);
    CbCardLine line = {number, {0}};
    const bool ok =
        split(copy, &line.words, error) && (!line.words.count || read_line(file, &line, error));
    cb_strings_free(&line.words);
    free(copy);
    if (!ok) return cb_blame_file(path, number, error);
    text += length + (text[length] == '\n');
  }
  return true;
}

bool cb_card_file_read(CbCardFile *file, const char *path, CbError *error) {
  if (cb_is_verilog(path)) {
    cb_strings_add(&file->sources, path);
    return cb_card_file_parse(file, path, "", error);
  }
  char *text = cb_read_text(path, CB_MAX_CARD_FILE_BYTES, error);
  const bool ok = text && cb_card_file_parse(file, path, text, error);
  free(text);
  return ok;
}

void cb_card_file_free(CbCardFile *file) {
  CbStrings *lists[] = {&file->sources,    &file->includes, &file->definitions,
                        &file->parameters, &file->options,  &file->allowed};
  for (size_t i = 0; i < CB_COUNT_OF(lists); i++) cb_strings_free(lists[i]);
  for (size_t i = 0; i < file->wiring.count; i++) cb_strings_free(&file->wiring.items[i].words);
  free(file->wiring.items);
  free(file->ranges.items);
  free(file->top);
  free(file->text);
  free(file->path);
  *file = (CbCardFile){0};
}
