// The tables about the bus: the buffers that DMA used, who had the slots, and what the CPU lost.
#include <stdlib.h>
#include <string.h>

#include "core/alloc.h"
#include "core/json.h"
#include "core/number.h"
#include "core/owner_kind.h"
#include "core/table.h"
#include "output/report/print.h"

enum { SHOWN_BUFFERS = 24, SHOWN_NAMES = 3, BAR_WIDTH = 30 };

// ---- DMA buffers ----

static bool same(const json_t *a, const json_t *b, const char *key) {
  return json_equal(json_object_get(a, key), json_object_get(b, key));
}

// True if `next` is the following channel of the same kind, using the same block.
static bool continues(const json_t *buffer, const json_t *next) {
  const char *channel = cb_json_string(buffer, "channel"), *other = cb_json_string(next, "channel");
  size_t kind = strcspn(channel, "0123456789");
  return channel[kind] && strncmp(channel, other, kind) == 0 && other[kind] == channel[kind] + 1 &&
         same(buffer, next, "address") && same(buffer, next, "name") &&
         same(buffer, next, "verdict");
}

static void add_buffer(CbTable *table, const json_t *buffer, const json_t *last, bool ok) {
  const char *channel = cb_json_string(buffer, "channel"),
             *pointer = cb_json_string(buffer, "register");
  if (last != buffer) {
    cb_table_cell(table, CB_STYLE_PLAIN, CB_LEFT, "%s-%s", channel,
                  cb_json_string(last, "channel"));
  } else if (strncmp(pointer, "BLT", 3) == 0 || strncmp(pointer, "COP", 3) == 0) {
    // These have several pointers: "blitter A", "copper 2".
    cb_table_cell(table, CB_STYLE_PLAIN, CB_LEFT, "%s %.1s", channel, pointer + 3);
  } else {
    cb_table_cell(table, CB_STYLE_PLAIN, CB_LEFT, "%s", channel);
  }
  cb_table_cell(table, CB_STYLE_PLAIN, CB_LEFT, "%s",
                cb_json_has(buffer, "flags_text") ? cb_json_string(buffer, "flags_text") : "-");
  cb_table_cell(table, CB_STYLE_PLAIN, CB_LEFT, "$%06X",
                (unsigned)cb_json_integer(buffer, "address"));
  cb_table_cell(table, CB_STYLE_PLAIN, CB_RIGHT, "%s",
                cb_count_text(cb_json_integer(buffer, "size")).text);
  cb_table_cell(table, CB_STYLE_PLAIN, CB_LEFT, "%s", cb_json_string(buffer, "region"));
  cb_table_cell(table, ok ? CB_STYLE_GOOD : CB_STYLE_BAD, CB_LEFT, "%s",
                cb_json_string(buffer, "verdict"));
  cb_table_cell(table, CB_STYLE_PLAIN, CB_LEFT, "%s", cb_json_string(buffer, "name"));
  cb_table_end_row(table);
}

static bool is_ok(const json_t *buffer) {
  return strcmp(cb_json_string(buffer, "verdict"), "ok") == 0;
}

static void print_buffers(const CbTerminal *terminal, const json_t *buffers, CbDetail detail) {
  cb_print(terminal, CB_STYLE_BOLD, "\nDMA buffers\n");
  CbTable table = {.indent = 2};
  cb_table_head(&table, "channel|asked for|address|>bytes|region|verdict|block");
  int shown[2] = {0}, hidden = 0;  // faulty buffers have an allowance of their own
  for (size_t i = 0; i < json_array_size(buffers); i++) {
    const json_t *buffer = json_array_get(buffers, i);
    while (detail < CB_DETAIL_FULL &&
           continues(json_array_get(buffers, i), json_array_get(buffers, i + 1))) {
      i++;
    }
    bool ok = is_ok(buffer);
    if (shown[ok]++ < SHOWN_BUFFERS || detail == CB_DETAIL_FULL) {
      add_buffer(&table, buffer, json_array_get(buffers, i), ok);
    } else {
      hidden++;
    }
  }
  cb_table_finish(&table, terminal);
  if (hidden) cb_print(terminal, CB_STYLE_DIM, "  --verbose shows %d more\n", hidden);
}

// The system's own Copper list and sprites are in every run, and say nothing of the program.
void cb_print_dma_buffers(const CbTerminal *terminal, const json_t *report, CbDetail detail) {
  json_t *shown = json_array(), *buffer;
  size_t index;
  json_array_foreach(json_object_get(report, "dma_buffers"), index, buffer) {
    if (detail == CB_DETAIL_FULL || json_is_true(json_object_get(buffer, "own")) ||
        !is_ok(buffer)) {
      json_array_append(shown, buffer);
    }
  }
  if (json_array_size(shown) > 0) print_buffers(terminal, shown, detail);
  json_decref(shown);
}

// ---- Slots and stalls ----

// The total of the counts of one owner or one kind of owner; with NULL, of all.
static int64_t sum(const json_t *counts, const char *label) {
  int64_t total = 0;
  const char *owner;
  json_t *count;
  json_object_foreach((json_t *)counts, owner, count) {
    // A bus master shares the CPU's place in a picture, but not its row.
    const bool is_card = strcmp(owner, cb_owner_name(CB_OWNER_CARD)) == 0;
    const char *kind = is_card ? owner : cb_owner_kind_name(cb_owner_kind_of(owner));
    bool wanted = !label || strcmp(label, owner) == 0 || strcmp(label, kind) == 0;
    if (wanted) total += json_integer_value(count);
  }
  return total;
}

static void add_owner(CbTable *table, const json_t *report, const char *label) {
  const json_t *counts = json_object_get(report, "slots");
  int64_t slots = sum(counts, label), all = sum(counts, NULL);
  int64_t stalls = sum(cb_json_find(report, "stalls.by_owner"), label);
  if (slots == 0 && stalls == 0) return;
  char bar[BAR_WIDTH + 1] = "";
  memset(bar, '#', (slots * BAR_WIDTH + all / 2) / all);
  cb_table_cell(table, CB_STYLE_PLAIN, CB_LEFT, "%s", label);
  cb_table_cell(table, CB_STYLE_PLAIN, CB_RIGHT, "%s", cb_count_text(slots).text);
  cb_table_cell(table, CB_STYLE_PLAIN, CB_RIGHT, "%s", cb_percent_text(slots, all).text);
  cb_table_cell(table, CB_STYLE_DIM, CB_LEFT, "%s", bar);
  if (stalls) cb_table_cell(table, CB_STYLE_PLAIN, CB_RIGHT, "%s", cb_count_text(stalls).text);
  cb_table_end_row(table);
}

static void print_owners(const CbTerminal *terminal, const json_t *report, CbDetail detail) {
  cb_print(terminal, CB_STYLE_BOLD, "\nChip-bus slots\n");
  CbTable table = {.indent = 2};
  cb_table_head(&table, "owner|>slots|>share||>CPU clocks stalled");
  if (detail == CB_DETAIL_FULL) {
    const char *owner;
    json_t *count;
    json_object_foreach(json_object_get(report, "slots"), owner, count) {
      add_owner(&table, report, owner);
    }
  } else {
    for (CbOwnerKind kind = 0; kind < CB_OWNER_KINDS; kind++) {
      if (kind == CB_OWNER_KIND_CPU) add_owner(&table, report, cb_owner_name(CB_OWNER_CARD));
      add_owner(&table, report, cb_owner_kind_name(kind));
    }
  }
  cb_table_finish(&table, terminal);
}

static void add_losses(CbTable *table, const json_t *report, const char *label, const char *path,
                       CbDetail detail) {
  size_t index;
  json_t *entry;
  json_array_foreach(cb_json_find(report, path), index, entry) {
    int64_t clocks = cb_json_integer(entry, "clocks");
    if (index == SHOWN_NAMES && detail < CB_DETAIL_FULL) break;
    cb_table_cell(table, CB_STYLE_DIM, CB_LEFT, "%s", index == 0 ? label : "");
    cb_table_cell(table, CB_STYLE_PLAIN, CB_RIGHT, "%s", cb_count_text(clocks).text);
    cb_table_cell(table, CB_STYLE_PLAIN, CB_RIGHT, "%s",
                  cb_percent_text(clocks, cb_json_number(report, "cpu.stall_clocks")).text);
    if (cb_json_has(entry, "block")) {
      cb_table_cell(table, CB_STYLE_PLAIN, CB_LEFT, "%s, %s in %s RAM",
                    cb_json_string(entry, "name"),
                    cb_plural(cb_json_integer(entry, "block.size"), "byte").text,
                    cb_json_string(entry, "block.region"));
    } else {
      cb_table_cell(table, CB_STYLE_PLAIN, CB_LEFT, "%s", cb_json_string(entry, "name"));
    }
    cb_table_end_row(table);
  }
}

static void print_stalls(const CbTerminal *terminal, const json_t *report, CbDetail detail) {
  int64_t stalls = cb_json_integer(report, "cpu.stall_clocks");
  int64_t clocks = cb_json_integer(report, "cpu.clocks");
  cb_print(terminal, CB_STYLE_BOLD, "\nCPU stalls:");
  cb_print(terminal, CB_STYLE_PLAIN, " %s of %s clocks (%s)\n", cb_count_text(stalls).text,
           cb_count_text(clocks).text, cb_percent_text(stalls, clocks).text);
  if (stalls == 0) return;
  CbTable table = {.indent = 2};
  add_losses(&table, report, "in code", "stalls.by_function", detail);
  add_losses(&table, report, "on memory", "stalls.by_allocation", detail);
  cb_table_finish(&table, terminal);

  size_t movable = json_array_size(cb_json_find(report, "stalls.cpu_only"));
  if (movable == 0) return;
  cb_print(terminal, CB_STYLE_BOLD, "\nWould gain from fast RAM");
  cb_print(terminal, CB_STYLE_PLAIN, " (no DMA uses these blocks)\n");
  add_losses(&table, report, "clocks lost", "stalls.cpu_only", detail);
  cb_table_finish(&table, terminal);
  if (movable > SHOWN_NAMES && detail < CB_DETAIL_FULL) {
    cb_print(terminal, CB_STYLE_DIM, "  --verbose shows %zu more\n", movable - SHOWN_NAMES);
  }
}

void cb_print_contention(const CbTerminal *terminal, const json_t *report, CbDetail detail) {
  print_owners(terminal, report, detail);
  print_stalls(terminal, report, detail);
}
