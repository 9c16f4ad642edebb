#include "machine/card/circuit/parts.h"

#include <string.h>

// A misspelt key explains a missing one, so this overrules an earlier failure.
static void refuse_other_keys(CbPartLine *line) {
  const CbStrings *words = &line->line->words;
  for (size_t i = 1; i < words->count; i++) {
    bool known = false;
    for (size_t key = 0; key < line->keys.count; key++) {
      const char *name = line->keys.items[key];
      known |= cb_line_value(line->line, name) == words->items[i] + strlen(name) + 1;
    }
    if (known) continue;
    char list[128] = "";
    for (size_t key = 0; key < line->keys.count; key++) {
      strcat(strcat(strcat(list, " "), line->keys.items[key]), "=");
    }
    line->failed = !cb_fail(line->error, "unexpected '%s'; the %s takes one each of%s",
                            words->items[i], words->items[0], list);
    return;
  }
}

bool cb_add_part(CbScope *scope, const CbCardLine *line, CbError *error) {
  static const struct {
    const char *keyword;
    void (*add)(CbPartLine *line);
  } kinds[] = {{"buffer", cb_add_buffer}, {"mux", cb_add_mux},   {"sram", cb_add_sram},
               {"rom", cb_add_rom},       {"dram", cb_add_dram}, {"sdram", cb_add_sdram}};
  CbPartLine reading = {.scope = scope, .line = line, .error = error};
  for (size_t i = 0; i < CB_COUNT_OF(kinds); i++) {
    if (strcmp(line->words.items[0], kinds[i].keyword) == 0) kinds[i].add(&reading);
  }
  if (reading.part) refuse_other_keys(&reading);
  cb_strings_free(&reading.keys);
  return !reading.failed;
}
