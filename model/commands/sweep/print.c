// A sweep as people read it: the matrix, the notes on each program, and the verdict.
#include "commands/sweep/sweep.h"
#include "commands/sweep/trials.h"
#include "core/json.h"
#include "core/number.h"
#include "core/table.h"
#include "output/report/verdict.h"

static void add_cell(CbTable *table, const json_t *entry) {
  if (!entry) {
    cb_table_cell(table, CB_STYLE_DIM, CB_LEFT, "-");
  } else if (!cb_json_has(entry, "stall_share")) {
    cb_table_cell(table, CB_STYLE_BAD, CB_LEFT, "NOT RUN");
  } else {
    bool passed = cb_report_passed(entry), warned = cb_json_integer(entry, "report.warnings") > 0;
    cb_table_cell(table,
                  !passed  ? CB_STYLE_BAD
                  : warned ? CB_STYLE_WARNING
                           : CB_STYLE_GOOD,
                  CB_LEFT, "%s %5s", passed ? "pass" : "FAIL",
                  cb_percent_text(cb_json_number(entry, "stall_share"), 1).text);
  }
}

static void print_matrix(const CbTerminal *terminal, const json_t *report) {
  const json_t *machines = json_object_get(report, "machines");
  cb_print(terminal, CB_STYLE_BOLD, "Verdicts, and the share of CPU clocks lost to stalls\n");
  CbTable table = {.indent = 2};
  size_t row, column;
  json_t *program, *machine;
  cb_table_cell(&table, CB_STYLE_DIM, CB_LEFT, "program");
  json_array_foreach(machines, column, machine) {
    cb_table_cell(&table, CB_STYLE_DIM, CB_LEFT, "%s", json_string_value(machine));
  }
  json_array_foreach(json_object_get(report, "programs"), row, program) {
    cb_table_end_row(&table);
    cb_table_cell(&table, CB_STYLE_PLAIN, CB_LEFT, "%s", json_string_value(program));
    json_array_foreach(machines, column, machine) {
      add_cell(&table, cb_sweep_find(json_object_get(report, "runs"), json_string_value(program),
                                     json_string_value(machine)));
    }
  }
  cb_table_finish(&table, terminal);
}

static void print_trial_counts(const CbTerminal *terminal, const json_t *runs) {
  int64_t all = 0, sanitized = 0;
  for (size_t i = 0; i < json_array_size(runs); i++) {
    size_t index;
    json_t *trial;
    json_array_foreach(json_object_get(json_array_get(runs, i), "trials"), index, trial) {
      all++;
      sanitized += cb_trial_conditions(trial).sanitizers != 0;
    }
  }
  if (all == 0) return;
  cb_print(terminal, CB_STYLE_PLAIN, ", with %s",
           cb_plural(all, sanitized ? "trial" : "forced failure").text);
}

void cb_print_sweep(const CbTerminal *terminal, const json_t *report) {
  const json_t *runs = json_object_get(report, "runs");
  print_matrix(terminal, report);
  size_t index;
  json_t *item;
  json_array_foreach(json_object_get(report, "programs"), index, item) {
    cb_print_sweep_notes(terminal, runs, json_string_value(item));
  }
  fputc('\n', terminal->stream);
  cb_print_verdict(terminal, report);
  cb_print(
      terminal, CB_STYLE_PLAIN, ". Swept %s on %s",
      cb_plural((int64_t)json_array_size(json_object_get(report, "programs")), "program").text,
      cb_plural((int64_t)json_array_size(json_object_get(report, "machines")), "machine").text);
  print_trial_counts(terminal, runs);
  cb_print(terminal, CB_STYLE_PLAIN, ".\n");
}
