// What CI holds a report to: budgets on its numbers, and a saved report within a tolerance. They
// work on any tree that began as cb_report_create().
#ifndef CHIPBUS_REPORT_GATES_H
#define CHIPBUS_REPORT_GATES_H

#include <jansson.h>

#include "chipbus/error.h"
#include "core/terminal.h"
#include "core/words.h"

CB_BEGIN_API

// Zeroed, it lets everything through.
typedef struct CbGates {
  CbWords budgets;  // "cpu.stall_clocks<=50000"
  const char *baseline_path;
  const char *tolerance_text;

  // Set by cb_gates_open().
  json_t *baseline;
  double tolerance;  // percent
  const char *const *scope;
} CbGates;

// Says what is wrong with a budget as typed, before any report exists.
bool cb_budget_is_valid(const char *text, CbError *error);

// Reads the baseline, before the run. `scope` lists the paths to compare with it, each with all
// that lies under it, and ends with NULL.
bool cb_gates_open(CbGates *gates, const char *const *scope, CbError *error);
// Adds `budgets` and `baseline` to the report, and fails it if either is missed. A budget on
// something that the report lacks is missed; if the report had passed until then, it is taken for a
// slip of the user's, and this returns false as well.
bool cb_gates_apply(const CbGates *gates, json_t *report, CbError *error);
void cb_gates_free(CbGates *gates);

// Prints what cb_gates_apply() added, if anything.
void cb_print_gates(const CbTerminal *terminal, const json_t *report);

// The version of chipbus that saved a report's baseline, if that is not the report's own; or NULL.
const char *cb_baseline_other_version(const json_t *report);

// The two halves of cb_gates_open(), between which a caller may narrow the baseline.
bool cb_gates_read(CbGates *gates, CbError *error);
bool cb_gates_set_scope(CbGates *gates, const char *const *scope, CbError *error);
// The two halves of cb_gates_apply().
bool cb_check_budgets(const CbWords *budgets, json_t *report, CbError *error);
void cb_check_baseline(const CbGates *gates, json_t *report);

CB_END_API

#endif
