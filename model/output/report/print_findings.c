// Findings in full: what happened and when, the pointer and who wrote it, the block with where it
// was allocated and freed, and the fix.
#include <stdlib.h>
#include <string.h>

#include "core/alloc.h"
#include "core/json.h"
#include "core/number.h"
#include "core/text.h"
#include "output/report/print.h"
#include "output/report/verdict.h"

enum { SHOWN_OF_A_KIND = 3, LABEL_WIDTH = 11, TEXT_COLUMN = 2 + LABEL_WIDTH, LINE_WIDTH = 100 };

static unsigned address(const json_t *object, const char *path) {
  return (unsigned)cb_json_integer(object, path);
}

static void print_label(const CbTerminal *terminal, const char *label) {
  cb_print(terminal, CB_STYLE_DIM, "  %-*s", LABEL_WIDTH, label);
}

// Breaks advice between words. Messages stay on one line, for grep.
static void print_wrapped(const CbTerminal *terminal, const char *text) {
  size_t column = TEXT_COLUMN;
  while (*text) {
    char *word = cb_format("%.*s", (int)strcspn(text, " "), text);
    size_t width = cb_safe_width(word);
    if (column > TEXT_COLUMN && column + 1 + width > LINE_WIDTH) {
      fprintf(terminal->stream, "\n%*s", TEXT_COLUMN, "");
      column = TEXT_COLUMN;
    }
    cb_print(terminal, CB_STYLE_PLAIN, "%s%s", column > TEXT_COLUMN ? " " : "", word);
    column += width + (column > TEXT_COLUMN);
    text += strlen(word);
    text += strspn(text, " ");
    free(word);
  }
  fputc('\n', terminal->stream);
}

static void print_backtrace(const CbTerminal *terminal, const char *label, const json_t *frames) {
  size_t index;
  json_t *frame;
  json_array_foreach(frames, index, frame) {
    print_label(terminal, index == 0 ? label : "");
    cb_print(terminal, CB_STYLE_DIM, "#%zu $%06X ", index, address(frame, "address"));
    const char *text = cb_json_string(frame, "text");
    cb_print(terminal, CB_STYLE_PLAIN, "%s\n", *text == '$' ? "(no symbol)" : text);
  }
}

static void print_time(const CbTerminal *terminal, const json_t *finding) {
  int64_t count = cb_json_integer(finding, "count");
  print_label(terminal, "when");
  cb_print(terminal, CB_STYLE_PLAIN, "frame %u, line %u, slot %u", address(finding, "frame"),
           address(finding, "line"), address(finding, "slot"));
  if (cb_json_has(finding, "channel")) {
    cb_print(terminal, CB_STYLE_PLAIN, ", on channel %s", cb_json_string(finding, "channel"));
  }
  if (count > 1) cb_print(terminal, CB_STYLE_PLAIN, "; %s in all", cb_plural(count, "time").text);
  fputc('\n', terminal->stream);
}

static void print_pointer(const CbTerminal *terminal, const json_t *finding) {
  const json_t *writer = json_object_get(finding, "writer");
  if (cb_json_has(finding, "pointer")) {
    print_label(terminal, "pointer");
    cb_print(terminal, CB_STYLE_PLAIN, "$%08X", address(finding, "pointer"));
    if (address(finding, "pointer") != address(finding, "address")) {
      cb_print(terminal, CB_STYLE_PLAIN, ", but the bus used $%06X", address(finding, "address"));
    }
    fputc('\n', terminal->stream);
  } else if (cb_json_has(finding, "address")) {
    print_label(terminal, "address");
    cb_print(terminal, CB_STYLE_PLAIN, "$%06X\n", address(finding, "address"));
  }
  if (!json_is_object(writer)) return;
  bool traced = cb_json_has(writer, "backtrace.0");
  print_label(terminal, "written");
  cb_print(terminal, CB_STYLE_PLAIN, "%s = $%08X by %s\n", cb_json_string(writer, "register"),
           address(writer, "value"), traced ? "the CPU" : cb_json_string(writer, "text"));
  print_backtrace(terminal, "", json_object_get(writer, "backtrace"));
}

static void print_block(const CbTerminal *terminal, const json_t *block) {
  if (!json_is_object(block)) return;
  bool is_hunk = strcmp(cb_json_string(block, "source"), "hunk") == 0;
  print_label(terminal, "block");
  cb_print(terminal, CB_STYLE_PLAIN, "%s at $%06X in %s RAM: %s, %s\n",
           cb_plural(cb_json_integer(block, "size"), "byte").text, address(block, "address"),
           cb_json_string(block, "region"), cb_json_string(block, is_hunk ? "name" : "source"),
           cb_json_string(block, "flags_text"));
  if (!is_hunk) print_backtrace(terminal, "allocated", json_object_get(block, "allocated"));
  print_backtrace(terminal, "freed", json_object_get(block, "freed"));
}

static void print_other(const CbTerminal *terminal, const json_t *other) {
  if (!json_is_object(other)) return;
  print_label(terminal, cb_json_string(other, "part"));
  cb_print(terminal, CB_STYLE_PLAIN, "frame %u, line %u, slot %u, by %s\n", address(other, "frame"),
           address(other, "line"), address(other, "slot"),
           cb_json_has(other, "backtrace.0") ? "the CPU" : cb_json_string(other, "text"));
  print_backtrace(terminal, "", json_object_get(other, "backtrace"));
}

void cb_print_finding(const CbTerminal *terminal, const json_t *finding) {
  const char *severity = cb_json_string(finding, "severity");
  cb_print(terminal, cb_finding_is_error(finding) ? CB_STYLE_BAD : CB_STYLE_WARNING,
           "\n%s: %s:", severity, cb_json_string(finding, "kind"));
  cb_print(terminal, CB_STYLE_BOLD, " %s\n", cb_json_string(finding, "message"));
  print_time(terminal, finding);
  print_pointer(terminal, finding);
  print_backtrace(terminal, "at", json_object_get(finding, "backtrace"));
  print_other(terminal, json_object_get(finding, "other"));
  print_block(terminal, json_object_get(finding, "block"));
  if (cb_json_has(finding, "fix")) {
    print_label(terminal, "fix");
    print_wrapped(terminal, cb_json_string(finding, "fix"));
  }
}

void cb_print_all_findings(const CbTerminal *terminal, const json_t *findings) {
  size_t index;
  json_t *finding;
  json_array_foreach(findings, index, finding) cb_print_finding(terminal, finding);
}

void cb_print_findings(const CbTerminal *terminal, const json_t *report, CbDetail detail) {
  json_t *seen = json_object(), *finding, *count;  // how many of each kind
  size_t index;
  json_array_foreach(json_object_get(report, "findings"), index, finding) {
    const char *kind = cb_json_string(finding, "kind");
    json_int_t before = json_integer_value(json_object_get(seen, kind));
    json_object_set_new(seen, kind, json_integer(before + 1));
    if (before < SHOWN_OF_A_KIND || detail == CB_DETAIL_FULL) cb_print_finding(terminal, finding);
  }
  const char *kind, *gap = "\n";
  json_object_foreach(seen, kind, count) {
    json_int_t hidden = json_integer_value(count) - SHOWN_OF_A_KIND;
    if (hidden <= 0 || detail == CB_DETAIL_FULL) continue;
    fputs(gap, terminal->stream);
    gap = "";
    cb_print(terminal, CB_STYLE_DIM, "%s: --verbose shows %d more\n", kind, (int)hidden);
  }
  int64_t omitted = cb_json_integer(report, "findings_omitted");
  if (omitted) {
    fputs(gap, terminal->stream);
    cb_print(terminal, CB_STYLE_DIM, "%s did not fit in the report\n",
             cb_plural(omitted, "further occurrence").text);
  }
  json_decref(seen);
}

void cb_print_excused(const CbTerminal *terminal, const json_t *report, CbDetail detail) {
  if (!cb_json_has(report, "excused.0")) return;
  cb_print(terminal, CB_STYLE_BOLD, "\nExcused");
  cb_print(terminal, CB_STYLE_DIM, "%s\n",
           detail == CB_DETAIL_FULL ? "" : " (--verbose lists them)");
  size_t index, number;
  json_t *excuse, *finding;
  json_array_foreach(json_object_get(report, "excused"), index, excuse) {
    cb_print(terminal, CB_STYLE_PLAIN, "  %s, %s", cb_json_string(excuse, "name"),
             cb_plural(cb_json_integer(excuse, "count"), "time").text);
    cb_print(terminal, CB_STYLE_DIM, ": %s\n", cb_json_string(excuse, "reason"));
    if (detail != CB_DETAIL_FULL) continue;
    json_array_foreach(json_object_get(excuse, "findings"), number, finding) {
      cb_print(terminal, CB_STYLE_PLAIN, "    %s: %s (%s)\n", cb_json_string(finding, "kind"),
               cb_json_string(finding, "message"),
               cb_plural(cb_json_integer(finding, "count"), "time").text);
    }
  }
}
