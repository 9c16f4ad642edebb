// Applies budgets and a baseline together, and prints how they went.
#include "output/report/gates.h"

#include <math.h>
#include <stdlib.h>

#include "core/json.h"
#include "core/number.h"
#include "core/table.h"

enum { SHOWN_CHANGES = 20 };

bool cb_gates_apply(const CbGates *gates, json_t *report, CbError *error) {
  bool ok = cb_check_budgets(&gates->budgets, report, error);
  cb_check_baseline(gates, report);
  return ok;
}

void cb_gates_free(CbGates *gates) {
  cb_words_free(&gates->budgets);
  json_decref(gates->baseline);
  gates->baseline = NULL;
}

// In full, since a change may lie in the last digit.
static void add_value(CbTable *table, const json_t *value) {
  if (json_is_integer(value)) {
    cb_table_cell(table, CB_STYLE_PLAIN, CB_RIGHT, "%s",
                  cb_count_text(json_integer_value(value)).text);
  } else if (json_is_real(value)) {
    cb_table_cell(table, CB_STYLE_PLAIN, CB_RIGHT, "%.10g", json_real_value(value));
  } else {
    char *text = json_is_null(value) ? NULL : json_dumps(value, JSON_ENCODE_ANY);
    cb_table_cell(table, CB_STYLE_PLAIN, CB_RIGHT, "%s", text ? text : "none");
    free(text);
  }
}

static void print_budgets(const CbTerminal *terminal, const json_t *budgets) {
  cb_print(terminal, CB_STYLE_BOLD, "\nBudgets\n");
  CbTable table = {.indent = 2};
  size_t index;
  json_t *budget;
  json_array_foreach(budgets, index, budget) {
    bool met = json_is_true(json_object_get(budget, "met"));
    cb_table_cell(&table, met ? CB_STYLE_GOOD : CB_STYLE_BAD, CB_LEFT, "%s",
                  met ? "met" : "missed");
    cb_table_cell(&table, CB_STYLE_PLAIN, CB_LEFT, "%s", cb_json_string(budget, "budget"));
    add_value(&table, json_object_get(budget, "value"));
    cb_table_cell(&table, CB_STYLE_PLAIN, CB_LEFT, "%s", cb_json_string(budget, "problem"));
    cb_table_end_row(&table);
  }
  cb_table_finish(&table, terminal);
}

static void add_change(CbTable *table, const json_t *change) {
  const json_t *saved = json_object_get(change, "baseline"),
               *now = json_object_get(change, "value");
  double was = json_number_value(saved);
  cb_table_cell(table, CB_STYLE_PLAIN, CB_LEFT, "%s", cb_json_string(change, "path"));
  add_value(table, saved);
  cb_table_cell(table, CB_STYLE_DIM, CB_LEFT, "->");
  add_value(table, now);
  if (was != 0 && json_is_number(now)) {
    cb_table_cell(table, CB_STYLE_BAD, CB_RIGHT, "%+.2f%%",
                  100 * (json_number_value(now) - was) / fabs(was));
  }
  cb_table_end_row(table);
}

static void print_baseline(const CbTerminal *terminal, const json_t *baseline) {
  int64_t changed = cb_json_integer(baseline, "changed");
  cb_print(terminal, CB_STYLE_BOLD, "\nBaseline");
  cb_print(terminal, CB_STYLE_PLAIN, " %s: %s of %s changed by more than %g%%\n",
           cb_json_string(baseline, "file"), cb_count_text(changed).text,
           cb_plural(cb_json_integer(baseline, "compared"), "figure").text,
           cb_json_number(baseline, "tolerance"));
  CbTable table = {.indent = 2};
  for (int64_t i = 0; i < changed && i < SHOWN_CHANGES; i++) {
    add_change(&table, json_array_get(json_object_get(baseline, "changes"), i));
  }
  cb_table_finish(&table, terminal);
  if (changed > SHOWN_CHANGES) {
    cb_print(terminal, CB_STYLE_DIM, "  and %s more\n",
             cb_count_text(changed - SHOWN_CHANGES).text);
  }
}

static void print_other_version(const CbTerminal *terminal, const json_t *report) {
  const char *other = cb_baseline_other_version(report);
  if (!other || cb_json_integer(report, "baseline.changed") == 0) return;
  cb_print(terminal, CB_STYLE_WARNING,
           "  It was saved by chipbus %s and this is %s, so the change may not be the program's.\n"
           "  To tell, save it again from a revision of the program that is known to be good.\n",
           other, cb_json_string(report, "version"));
}

void cb_print_gates(const CbTerminal *terminal, const json_t *report) {
  if (cb_json_has(report, "budgets.0")) print_budgets(terminal, json_object_get(report, "budgets"));
  if (cb_json_has(report, "baseline"))
    print_baseline(terminal, json_object_get(report, "baseline"));
  print_other_version(terminal, report);
}
