#include "machine/card/circuit/part_line.h"

#include <stdlib.h>
#include <string.h>

#include "core/number.h"

const char *cb_line_value(const CbCardLine *line, const char *key) {
  const size_t length = strlen(key);
  for (size_t i = 1; i < line->words.count; i++) {
    const char *word = line->words.items[i];
    if (strncasecmp(word, key, length) == 0 && word[length] == '=') return word + length + 1;
  }
  return NULL;
}

void cb_line_fail(CbPartLine *line, const char *format, ...) {
  if (line->failed) return;
  va_list arguments;
  va_start(arguments, format);
  char *message = cb_vformat(format, arguments);
  va_end(arguments);
  line->failed = !cb_fail(line->error, "%s", message);
  free(message);
}

void *cb_line_part(CbPartLine *line, size_t size, void (*update)(CbPart *part), bool calm) {
  char *name = cb_format("%s, on line %u,", line->line->words.items[0], line->line->number);
  line->part = cb_part_create(line->scope->netlist, size, name, update, calm);
  if (!line->part) cb_line_fail(line, "a card has at most %d parts", CB_MAX_PARTS - 1);
  return line->part;
}

const char *cb_line_text(CbPartLine *line, const char *key) {
  cb_strings_add(&line->keys, key);
  return cb_line_value(line->line, key);
}

void cb_line_pin(CbPartLine *line, const char *key, const char *usual, unsigned bits, unsigned role,
                 CbContact *contact) {
  const char *given = cb_line_text(line, key), *expression = given ? given : usual;
  CbWires wires;
  if (!expression) cb_line_fail(line, "the %s needs %s=", line->line->words.items[0], key);
  if (line->failed) return;
  if (!cb_scope_evaluate(line->scope, expression, &wires, line->error)) {
    line->failed = true;
  } else if (wires.count > bits) {
    cb_line_fail(line, "%s=%s has %u bits, and at most %u fit", key, expression, wires.count, bits);
  } else {
    cb_connect(line->part, contact, &wires, role);
  }
}

uint32_t cb_line_number(CbPartLine *line, const char *key, uint32_t usual, uint32_t most) {
  const char *text = cb_line_text(line, key);
  uint32_t number = usual;
  if (!text || (cb_parse_count(text, &number) && number >= 1 && number <= most)) return number;
  cb_line_fail(line, "%s= takes a number from 1 to %u, not '%s'", key, most, text);
  return usual;
}
