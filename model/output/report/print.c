// Puts the sections of a run's report in order. What is wrong comes last, beside the verdict, where
// it is still on the screen.
#include "output/report/print.h"

#include <string.h>

#include "core/alloc.h"
#include "core/json.h"
#include "core/number.h"
#include "core/table.h"
#include "machine/system/system.h"
#include "output/report/gates.h"
#include "output/report/sanitizers.h"
#include "output/report/verdict.h"

char *cb_print_to_string(void (*print)(const CbTerminal *, const json_t *), const json_t *value) {
  char *text;
  size_t size;
  CbTerminal terminal = {.stream = cb_allocated(open_memstream(&text, &size))};
  print(&terminal, value);
  fclose(terminal.stream);
  return cb_allocated(text);
}

// A column with a fraction in it is shown to the same places all the way down.
static void add_measurement(CbTable *table, const json_t *value, bool has_fractions) {
  if (!json_is_number(value)) {
    cb_table_cell(table, CB_STYLE_DIM, CB_RIGHT, "-");
  } else {
    double number = json_number_value(value);
    cb_table_cell(table, CB_STYLE_PLAIN, CB_RIGHT, "%s",
                  (has_fractions ? cb_fraction_text(number) : cb_real_text(number)).text);
  }
}

static void print_measurement_table(const CbTerminal *terminal, json_t *rows) {
  json_t *columns = json_object(), *row, *value;  // for each, whether it holds fractions
  const char *row_name, *column;
  json_object_foreach(rows, row_name, row) {
    json_object_foreach(row, column, value) {
      bool fractions = json_is_real(value) || json_is_true(json_object_get(columns, column));
      json_object_set_new(columns, column, json_boolean(fractions));
    }
  }
  CbTable table = {.indent = 2};
  cb_table_cell(&table, CB_STYLE_PLAIN, CB_LEFT, "%s", "");
  json_object_foreach(columns, column, value) {
    cb_table_cell(&table, CB_STYLE_DIM, CB_RIGHT, "%s", column);
  }
  json_object_foreach(rows, row_name, row) {
    cb_table_end_row(&table);
    cb_table_cell(&table, CB_STYLE_PLAIN, CB_LEFT, "%s", row_name);
    json_object_foreach(columns, column, value) {
      add_measurement(&table, json_object_get(row, column), json_is_true(value));
    }
  }
  cb_table_finish(&table, terminal);
  json_decref(columns);
}

static void print_measurements(const CbTerminal *terminal, const json_t *measurements) {
  const char *title;
  json_t *rows;
  json_object_foreach((json_t *)measurements, title, rows) {
    cb_print(terminal, CB_STYLE_BOLD, "\n%s\n", title);
    print_measurement_table(terminal, rows);
  }
}

static void print_failed_allocations(const CbTerminal *terminal, const json_t *report) {
  const json_t *failures = cb_json_find(report, "allocations.failures");
  int64_t wanted = cb_json_integer(report, "program.fail_alloc");
  int64_t failable = cb_json_integer(report, "allocations.failable");
  if (wanted > failable) {
    cb_print(terminal, CB_STYLE_WARNING, "\n--fail-alloc %s had no effect: the program made %s\n",
             cb_count_text(wanted).text, cb_plural(failable, "allocation").text);
  }
  if (json_array_size(failures) > 0) cb_print(terminal, CB_STYLE_BOLD, "\nFailed allocations\n");
  size_t index;
  json_t *failure;
  json_array_foreach(failures, index, failure) {
    int64_t count = cb_json_integer(failure, "count");
    cb_print(terminal, CB_STYLE_PLAIN, "  %s", cb_json_string(failure, "text"));
    if (count > 1) cb_print(terminal, CB_STYLE_PLAIN, ", %s", cb_plural(count, "time").text);
    if (json_is_true(json_object_get(failure, "forced"))) {
      cb_print(terminal, CB_STYLE_DIM, ", by --fail-alloc\n");
    } else {
      cb_print(terminal, CB_STYLE_PLAIN, "\n    %s\n", cb_json_string(failure, "reason"));
    }
  }
}

static void print_input_notes(const CbTerminal *terminal, const json_t *report) {
  int64_t actions = cb_json_integer(report, "input.actions");
  int64_t unplayed = actions - cb_json_integer(report, "input.played");
  if (unplayed) {
    cb_print(terminal, CB_STYLE_PLAIN, "note: %s of the %s of --input came after the run's end\n",
             cb_count_text(unplayed).text, cb_plural(actions, "action").text);
  }
  if (cb_json_has(report, "input.polling") && !cb_json_has(report, "input.quit_frame") &&
      strcmp(cb_json_string(report, "ended"), "frames") == 0) {
    cb_print(terminal, CB_STYLE_PLAIN, "note: it was polling %s; --quit may reach its clean-up\n",
             cb_json_string(report, "input.polling.text"));
  }
}

static const char *ending(const json_t *report) {
  static const char *const phrases[][2] = {{"returned", "returned in"},
                                           {"frames", "ran for"},
                                           {"time-limit", "was stopped after"},
                                           {"card", "was hung by a card in"},
                                           {"crashed", "crashed in"}};
  for (size_t i = 0; i < CB_COUNT_OF(phrases); i++) {
    if (strcmp(cb_json_string(report, "ended"), phrases[i][0]) == 0) return phrases[i][1];
  }
  return "halted the CPU in";
}

static void print_checked(const CbTerminal *terminal, const json_t *report) {
  if (!json_is_true(json_object_get(report, "checks"))) return;
  bool saw_exit = json_is_true(cb_json_find(report, "checked.exit"));
  cb_print(terminal, CB_STYLE_PLAIN, " Checked %s%s %s%s.",
           cb_plural(cb_json_integer(report, "checked.dma_buffers"), "DMA buffer").text,
           saw_exit ? "," : " and",
           cb_plural(cb_json_integer(report, "checked.allocations"), "allocation").text,
           saw_exit ? " and the exit" : ", but not the exit");
}

static void print_outcome(const CbTerminal *terminal, const json_t *report) {
  int64_t warnings = cb_json_integer(report, "warnings");
  cb_print_verdict(terminal, report);
  if (warnings) {
    cb_print(terminal, CB_STYLE_PLAIN, "%s %s", cb_report_passed(report) ? " with" : ",",
             cb_plural(warnings, "warning").text);
  }
  if (json_is_false(json_object_get(report, "checks"))) {
    cb_print(terminal, CB_STYLE_PLAIN, " (checks off)");
  }
  cb_print(terminal, CB_STYLE_PLAIN, ". %s %s %s on %s", cb_json_string(report, "program.name"),
           ending(report), cb_plural(cb_json_integer(report, "frames"), "frame").text,
           cb_json_string(report, "machine.name"));
  const char *os = cb_json_string(report, "program.os");
  if (*os && strcmp(os, CB_OS_BUILTIN) != 0) cb_print(terminal, CB_STYLE_PLAIN, " under %s", os);
  fputc('.', terminal->stream);
  print_checked(terminal, report);
  fputc('\n', terminal->stream);
}

// Without any, a brief report is the one line of its verdict.
static bool has_remarks(const json_t *report) {
  return cb_json_has(report, "findings.0") || cb_json_has(report, "allocations.failures.0") ||
         cb_json_has(report, "budgets.0") || cb_json_has(report, "baseline");
}

void cb_print_report(const CbTerminal *terminal, const json_t *report, CbDetail detail) {
  if (detail > CB_DETAIL_BRIEF) {
    cb_print(terminal, CB_STYLE_BOLD, "%s on %s", cb_json_string(report, "program.name"),
             cb_json_string(report, "machine.name"));
    cb_print(terminal, CB_STYLE_PLAIN, " (%s)\n", cb_json_string(report, "machine.description"));
    cb_print_dma_buffers(terminal, report, detail);
    cb_print_contention(terminal, report, detail);
    print_measurements(terminal, json_object_get(report, "measurements"));
    int64_t omitted = cb_json_integer(report, "measurements_omitted");
    if (omitted) {
      cb_print(terminal, CB_STYLE_WARNING, "  and %s beyond the limit of %s\n",
               cb_plural(omitted, "measurement").text, cb_count_text(CB_MAX_MEASUREMENTS).text);
    }
  }
  if (detail > CB_DETAIL_BRIEF) cb_print_excused(terminal, report, detail);
  print_failed_allocations(terminal, report);
  cb_print_findings(terminal, report, detail);
  cb_print_gates(terminal, report);
  if (detail > CB_DETAIL_BRIEF || has_remarks(report)) fputc('\n', terminal->stream);
  const char *note = cb_json_string(report, "program.os_note");
  if (*note) cb_print(terminal, CB_STYLE_PLAIN, "note: %s\n", note);
  if (detail > CB_DETAIL_BRIEF) print_input_notes(terminal, report);
  cb_print_sanitizers(terminal, report);
  print_outcome(terminal, report);
}

void cb_print_speed(const CbTerminal *terminal, const json_t *report, double wall_seconds) {
  double seconds =
      cb_json_number(report, "cpu.clocks") / cb_json_number(report, "machine.clock_hz");
  cb_print(terminal, CB_STYLE_DIM,
           "Simulation speed: %.2f s in %.2f s, %.0f frames/s, %.2f times real time.\n", seconds,
           wall_seconds, cb_json_number(report, "frames") / wall_seconds, seconds / wall_seconds);
}
