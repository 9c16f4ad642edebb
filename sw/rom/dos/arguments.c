// ReadArgs: matches the words of a command line to a template such as "FROM/A/M,TO/K,Q=QUIET/S".
#include <dos/rdargs.h>
#include <string.h>

#include "dos.h"

enum { MAX_OPTIONS = 100, NO_OPTION = -1 };

// The letters after an option's slashes, in the order of their bits.
static const char modifier_letters[] = "AKSTNMF";
enum {
  REQUIRED = 1 << 0,
  KEYWORD_ONLY = 1 << 1,
  SWITCH = 1 << 2,
  TOGGLE = 1 << 3,
  NUMBER = 1 << 4,
  MULTIPLE = 1 << 5,
  REST_OF_LINE = 1 << 6,
};

// The one block that FreeArgs frees. Its texts follow the longs.
typedef struct Storage {
  struct RDArgs own_state;  // for a caller who brings none
  LONG longs[];
} Storage;

typedef struct Parser {
  const char *options;
  LONG count;
  UBYTE modifiers[MAX_OPTIONS];
  const char *values[MAX_OPTIONS];
  const char *line;  // what is left of it
  const char *end;
  char *next_text;
  LONG *next_long;
  const char **list;  // the words of the /M option
  LONG list_length;
} Parser;

static const char *skip_to(const char *text, const char *stops) {
  while (*text && !strchr(stops, *text)) text++;
  return text;
}

LONG dos_find_option(const char *options, const char *keyword) {
  const ULONG length = strlen(keyword);
  for (LONG index = 0; length; options++) {
    const char *name_end = skip_to(options, "=/,");
    if ((ULONG)(name_end - options) == length && same_letters(options, keyword, length))
      return index;
    options = skip_to(name_end, "=,");
    if (!*options) break;
    index += *options == ',';
  }
  return NO_OPTION;
}

// Returns how many characters the number took, or -1 if there is none.
LONG dos_parse_number(const char *text, LONG *value) {
  const char *next = text;
  while (*next == ' ' || *next == '\t') next++;
  const bool negative = *next == '-';
  if (negative || *next == '+') next++;
  const char *digits = next;
  ULONG number = 0;
  for (; *next >= '0' && *next <= '9'; next++) number = number * 10 + (*next - '0');
  *value = (LONG)(negative ? -number : number);
  return next == digits ? -1 : next - text;
}

static LONG read_template(Parser *parser) {
  parser->count = *parser->options != '\0';
  for (const char *next = parser->options; *next; next++) {
    if (*next == ',' && ++parser->count > MAX_OPTIONS) return ERROR_BAD_TEMPLATE;
    for (int bit = 0; *next == '/' && modifier_letters[bit]; bit++) {
      if (same_letters(next + 1, modifier_letters + bit, 1))
        parser->modifiers[parser->count - 1] |= 1 << bit;
    }
  }
  return 0;
}

static bool has_more(Parser *parser) {
  while (parser->line < parser->end && strchr(" \t", *parser->line)) parser->line++;
  return parser->line < parser->end && *parser->line != ';';
}

static char unescape(char character) {
  if (same_letters(&character, "N", 1)) return '\n';
  return same_letters(&character, "E", 1) ? '\033' : character;
}

// Copies the next word, which ends at one of `stops` unless it is quoted. NULL if a quote is open.
static const char *take_word(Parser *parser, const char *stops) {
  const char *word = parser->next_text;
  const char *next = parser->line;
  const bool quoted = *stops && *next == '"';
  for (next += quoted; next < parser->end && !strchr(quoted ? "\"" : stops, *next); next++) {
    const bool escaped = quoted && *next == '*' && next + 1 < parser->end;
    *parser->next_text++ = escaped ? unescape(*++next) : *next;
  }
  *parser->next_text++ = '\0';
  parser->line = next + quoted;
  return parser->line <= parser->end ? word : NULL;
}

// Takes a keyword and any "=" after it, if the next word is one that has not been used.
static LONG take_keyword(Parser *parser) {
  if (*parser->line == '"') return NO_OPTION;
  const char *start = parser->line;
  char *text = parser->next_text;
  const LONG option = dos_find_option(parser->options, take_word(parser, " \t=;"));
  parser->next_text = text;
  if (option == NO_OPTION || parser->values[option]) {
    parser->line = start;
    return NO_OPTION;
  }
  if (has_more(parser) && *parser->line == '=') parser->line++;
  return option;
}

static LONG next_positional(const Parser *parser) {
  for (LONG option = 0; option < parser->count; option++) {
    if (!parser->values[option] && !(parser->modifiers[option] & (KEYWORD_ONLY | SWITCH | TOGGLE)))
      return option;
  }
  return NO_OPTION;
}

static LONG take_argument(Parser *parser) {
  LONG option = take_keyword(parser);
  if (option == NO_OPTION) option = next_positional(parser);
  if (option == NO_OPTION) return ERROR_TOO_MANY_ARGS;
  const UBYTE modifiers = parser->modifiers[option];
  if (modifiers & SWITCH) {
    parser->values[option] = "";
    return 0;
  }
  if (!has_more(parser)) return ERROR_KEY_NEEDS_ARG;
  const char *word = take_word(parser, modifiers & REST_OF_LINE ? "" : " \t;");
  *(modifiers & MULTIPLE ? &parser->list[parser->list_length++] : &parser->values[option]) = word;
  return word ? 0 : ERROR_UNMATCHED_QUOTES;
}

// A required option after the /M one takes that one's last word, as in Copy FROM/M TO/A.
static LONG check_required(Parser *parser) {
  for (LONG option = parser->count - 1; option >= 0; option--) {
    const UBYTE modifiers = parser->modifiers[option];
    if (modifiers & MULTIPLE && parser->list_length) parser->values[option] = "";
    if (!(modifiers & REQUIRED) || parser->values[option]) continue;
    if (modifiers & (KEYWORD_ONLY | MULTIPLE) || !parser->list_length)
      return ERROR_REQUIRED_ARG_MISSING;
    parser->values[option] = parser->list[--parser->list_length];
  }
  parser->list[parser->list_length] = NULL;
  return 0;
}

// Replaces a word by a pointer to its value.
static LONG convert_number(Parser *parser, const char **word) {
  const LONG length = dos_parse_number(*word, parser->next_long);
  if (length < 0 || (*word)[length]) return ERROR_BAD_NUMBER;
  *word = (const char *)parser->next_long++;
  return 0;
}

static bool is_word(const char *word, const char *wanted) {
  return same_letters(word, wanted, strlen(wanted) + 1);
}

static LONG store_result(Parser *parser, LONG option, LONG *result) {
  const UBYTE modifiers = parser->modifiers[option];
  const char **words = modifiers & MULTIPLE ? parser->list : &parser->values[option];
  const LONG count = modifiers & MULTIPLE ? parser->list_length : 1;
  for (LONG i = 0; modifiers & NUMBER && i < count; i++) {
    if (convert_number(parser, &words[i])) return ERROR_BAD_NUMBER;
  }
  if (modifiers & (SWITCH | TOGGLE)) {
    *result =
        modifiers & SWITCH || is_word(*words, "YES") || is_word(*words, "ON") ? DOSTRUE : DOSFALSE;
  } else {
    *result = modifiers & MULTIPLE ? (LONG)words : (LONG)*words;
  }
  return 0;
}

static LONG parse(Parser *parser, LONG *results) {
  LONG error = read_template(parser);
  while (!error && has_more(parser)) error = take_argument(parser);
  if (!error) error = check_required(parser);
  for (LONG option = 0; !error && option < parser->count; option++) {
    if (parser->values[option]) error = store_result(parser, option, &results[option]);
  }
  return error;
}

// The line is the caller's, or else what is left of the program's own.
static void take_line(Parser *parser, struct RDArgs *state) {
  struct CSource *source = state && state->RDA_Source.CS_Buffer ? &state->RDA_Source : NULL;
  Stream *input = BADDR(this_process()->pr_CIS);
  const char *line = source ? source->CS_Buffer + source->CS_CurChr : input->typed;
  const char *limit = source ? source->CS_Buffer + source->CS_Length : line + strlen(line);
  parser->line = parser->end = line;
  while (parser->end < limit && *parser->end && *parser->end != '\n') parser->end++;
  if (source) {
    source->CS_CurChr += parser->end - line + (parser->end < limit);
  } else {
    input->typed = "";
  }
}

struct RDArgs *dos_read_arguments(const char *options, LONG *results, struct RDArgs *state) {
  Parser parser = {.options = options};
  take_line(&parser, state);
  // Each word takes two characters or more, counting what ends it, and needs at most two longs.
  const ULONG length = parser.end - parser.line;
  const ULONG words = length / 2 + 2;
  Storage *storage =
      AllocVec(sizeof *storage + 2 * words * sizeof(LONG) + length + words, MEMF_CLEAR);
  if (!storage) return NULL;
  parser.list = (const char **)storage->longs;
  parser.next_long = storage->longs + words;
  parser.next_text = (char *)(storage->longs + 2 * words);
  const LONG error = parse(&parser, results);
  if (error) {
    FreeVec(storage);
    return (struct RDArgs *)dos_fail(error);
  }
  if (!state) state = &storage->own_state;
  state->RDA_DAList = (LONG)storage;
  return state;
}

void dos_free_arguments(struct RDArgs *state) {
  if (!state) return;
  APTR storage = (APTR)exchange(&state->RDA_DAList, 0);
  FreeVec(storage);
}
