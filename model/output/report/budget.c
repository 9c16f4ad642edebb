// Budgets: a path in the report, a comparison and a limit.
#include <stdlib.h>
#include <string.h>

#include "core/alloc.h"
#include "core/json.h"
#include "core/number.h"
#include "core/text.h"
#include "output/report/gates.h"
#include "output/report/verdict.h"

enum { BELOW = 1, EQUAL = 2, ABOVE = 4 };

typedef struct Budget {
  char *path;
  bool optional;  // written "path?": a missing number counts as 0
  unsigned allowed;
  double limit;
} Budget;

static const struct {
  const char *sign;
  unsigned allowed;
} comparisons[] = {{"<=", BELOW | EQUAL}, {">=", ABOVE | EQUAL}, {"==", EQUAL},
                   {"!=", BELOW | ABOVE}, {"<", BELOW},          {">", ABOVE},
                   {"=", EQUAL}};

// Takes commas between thousands, as the terminal shows them, but not a decimal comma.
static bool parse_limit(const char *text, double *limit) {
  char *digits = cb_alloc(strlen(text) + 1, 1);
  for (char *to = digits; *text; text++) {
    bool separator = *text == ' ' || (*text == ',' && strspn(text + 1, "0123456789") == 3);
    if (!separator) *to++ = *text;
  }
  uint32_t bytes;
  bool is_size = cb_parse_size(digits, &bytes);
  if (is_size) *limit = bytes;
  bool ok = is_size || cb_parse_real(digits, limit);
  free(digits);
  return ok;
}

// The comparison is sought from the end, because a name in the path may hold those signs too.
static bool parse(const char *text, Budget *budget, CbError *error) {
  *budget = (Budget){0};
  text += strspn(text, " ");
  const char *limit = text + strlen(text), *end = NULL;
  while (limit > text && !strchr("<>=", limit[-1])) limit--;
  for (size_t i = 0; i < CB_COUNT_OF(comparisons) && !end; i++) {
    size_t length = strlen(comparisons[i].sign);
    if ((size_t)(limit - text) < length) continue;
    if (strncmp(limit - length, comparisons[i].sign, length) != 0) continue;
    end = limit - length;
    budget->allowed = comparisons[i].allowed;
  }
  // A second sign, as in =< or ===, is a slip and not the end of a name.
  if (!end || end == text || end[-1] == '=') {
    return cb_fail(error, "expected one like 'cpu.stall_clocks<=50000', in quotes, not '%s'", text);
  }
  if (!parse_limit(limit, &budget->limit)) {
    return cb_fail(error, "the limit in '%s' is not a number", text);
  }
  while (end[-1] == ' ') end--;
  budget->optional = end[-1] == '?';
  budget->path = cb_utf8(text, end - text - budget->optional);
  return true;
}

bool cb_budget_is_valid(const char *text, CbError *error) {
  Budget budget;
  bool ok = parse(text, &budget, error);
  free(budget.path);
  return ok;
}

// The number that a budget is about, or NULL and the reason. A list stands for its length.
static json_t *measure(const Budget *budget, const json_t *report, CbError *reason) {
  json_t *value = cb_json_require(report, budget->path, reason);
  if (json_is_number(value)) return json_incref(value);
  if (json_is_array(value)) return json_integer((json_int_t)json_array_size(value));
  if (budget->optional && (!value || json_is_null(value))) return json_integer(0);
  if (json_is_object(value) && json_object_size(value) > 0) {
    cb_fail(reason, "'%s' is not one number; try '%s.%s'", budget->path, budget->path,
            json_object_iter_key(json_object_iter(value)));
  } else if (value) {
    cb_fail(reason, "'%s' is %s", budget->path, json_is_null(value) ? "null" : "not a number");
  }
  return NULL;
}

static bool is_met(const Budget *budget, double value) {
  return budget->allowed & (value < budget->limit ? BELOW : value > budget->limit ? ABOVE : EQUAL);
}

bool cb_check_budgets(const CbWords *budgets, json_t *report, CbError *error) {
  json_t *results = json_array();
  bool ok = true;
  int missed = 0;
  for (size_t i = 0; i < budgets->count; i++) {
    Budget budget;
    CbError reason;
    json_t *value =
        parse(budgets->items[i], &budget, &reason) ? measure(&budget, report, &reason) : NULL;
    bool met = value && is_met(&budget, json_number_value(value));
    bool is_null = budget.path && json_is_null(cb_json_find(report, budget.path));
    if (ok && !value && !is_null && cb_report_passed(report)) {
      ok = cb_fail(error, "--budget: %s", reason.message);
    }
    json_array_append_new(
        results, json_pack("{so sb so? so}", "budget", cb_json_text(budgets->items[i]), "met", met,
                           "value", value, "problem", cb_json_text(value ? NULL : reason.message)));
    missed += !met;
    free(budget.path);
  }
  json_object_set_new(report, "budgets", results);
  if (missed) cb_report_fail(report, "%s missed", cb_plural(missed, "budget").text);
  return ok;
}
