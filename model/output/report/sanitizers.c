#include "output/report/sanitizers.h"

#include <string.h>

#include "core/json.h"
#include "core/number.h"

bool cb_can_guard_heap(const json_t *report) {
  return !cb_json_has(report, "program.rom") &&
         (!cb_json_has(report, "program.os") ||
          strcmp(cb_json_string(report, "program.os"), "builtin") == 0);
}

static void print_guards(const CbTerminal *terminal, const json_t *guards) {
  if (cb_json_integer(guards, "blocks") > 0) {
    cb_print(terminal, CB_STYLE_PLAIN, "--guard-heap: %s of %s had a gap on each side.\n",
             cb_count_text(cb_json_integer(guards, "blocks_with_gaps")).text,
             cb_plural(cb_json_integer(guards, "blocks"), "block").text);
  }
  size_t index;
  json_t *how;
  json_array_foreach(json_object_get(guards, "gave_way"), index, how) {
    cb_print(terminal, CB_STYLE_WARNING, "--guard-heap gave way: %s.\n", cb_json_string(how, ""));
  }
}

void cb_print_sanitizers(const CbTerminal *terminal, const json_t *report) {
  if (cb_json_has(report, "guards")) {
    print_guards(terminal, json_object_get(report, "guards"));
  } else if (json_is_true(cb_json_find(report, "program.guard_heap"))) {
    cb_print(terminal, CB_STYLE_WARNING, "Nothing was guarded: " CB_UNGUARDED_TEXT ".\n");
  }
  if (!cb_json_has(report, "program.dirty_ram")) return;
  cb_print(terminal, CB_STYLE_PLAIN, "--dirty-ram %u: RAM began as noise%s.\n",
           (unsigned)cb_json_integer(report, "program.dirty_ram"),
           cb_json_has(report, "machine.cards.0") ? ", except on the cards" : "");
}
