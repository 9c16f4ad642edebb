#include "cli/run_options.h"

#include <stdlib.h>
#include <string.h>

#include "chipbus/cards.h"
#include "core/alloc.h"
#include "core/number.h"
#include "core/suggest.h"

static bool set_seconds(void *field, const char *value, CbError *error) {
  return (cb_parse_real(value, field) && *(double *)field > 0) ||
         cb_fail(error, "expected a number of seconds above 0, not '%s'", value);
}

// The return code is no finding, but is allowed and denied in the same words.
static bool set_severity(CbRunOptions *run, const char *name, CbSeverity severity, CbError *error) {
  static const char return_code[] = "return-code";
  if (strcmp(name, return_code) == 0) {
    run->allow_return_code = severity != CB_SEVERITY_ERROR;
    return true;
  }
  if (cb_policy_set(&run->monitor.policy, name, severity, error)) return true;
  CbSuggestion suggestion = {.typed = name};
  cb_suggestion_offer(&suggestion, return_code);
  if (!suggestion.best) return false;
  return cb_fail(error, "'%s' is not a kind of finding; did you mean %s?", name, return_code);
}

static bool set_severities(CbRunOptions *run, const char *kinds, CbSeverity severity,
                           CbError *error) {
  char *copy = cb_format("%s", kinds), *rest = copy;
  bool ok = true;
  while (ok && rest) ok = set_severity(run, strsep(&rest, ","), severity, error);
  free(copy);
  return ok;
}

static bool allow(void *field, const char *value, CbError *error) {
  return set_severities(field, value, CB_SEVERITY_WARNING, error);
}

static bool deny(void *field, const char *value, CbError *error) {
  return set_severities(field, value, CB_SEVERITY_ERROR, error);
}

static bool set_dirty_ram(void *field, const char *value, CbError *error) {
  CbRunOptions *run = field;
  run->dirty_ram = true;
  return cb_option_count(&run->dirty_seed, value, error);
}

static bool add_card(void *field, const char *value, CbError *error) {
  return cb_cards_add(field, (CbCard){.module = value}, error);
}

bool cb_fit_cards(const CbCards *cards, const CbMachineChoice *choice, CbRunOptions *run,
                  CbError *error) {
  if (cards->count == 0) return true;
  run->cards = cards;
  return !(choice->fast || choice->fast_wait) ||
         cb_fail(error, "--fast and --fast-wait are for the built-in card, which --card replaces");
}

#define FIELD(name) offsetof(CbRunOptions, name)

const CbOption cb_running_options[] = {
    {"os", "SYSTEM",
     "builtin, aros, or ROM[,EXTENDED] for another AROS or a Kickstart\n"
     "(default: builtin, then aros if that cannot finish the run)",
     cb_option_text, FIELD(os)},
    {"rom", "FILE", "boot this ROM image in place of the built-in firmware", cb_option_text,
     FIELD(rom)},
    {"frames", "N", "end the run normally after N frames", cb_option_positive, FIELD(frames)},
    {"watch", "N", "end it N frames after the program's first DMA transfer", cb_option_positive,
     FIELD(watch)},
    {"time-limit", "SECONDS",
     "fail if still running after this much simulated time\n"
     "(default 30, or enough for --frames or --watch)",
     set_seconds, FIELD(time_limit)},
    {"stack", "SIZE", "the program's stack (default 16K)", cb_option_size, FIELD(stack_bytes)},
    {0},
};

const CbOption cb_sanitizer_options[] = {
    {"guard-heap", NULL, "put gaps around blocks, and delay the reuse of freed ones",
     cb_option_flag, FIELD(guard_heap)},
    {"dirty-ram", "SEED", "start RAM with the noise that this number gives", set_dirty_ram, 0},
    {0},
};

const CbOption cb_checking_options[] = {
    {"allow", "KIND,...",
     "make these findings warnings ('chipbus kinds' lists them);\n"
     "KIND@FUNCTION excuses one function or source file;\n"
     "return-code lets the program return anything",
     allow, 0},
    {"deny", "KIND,...", "make these findings errors, which fail the run", deny, 0},
    {"no-checks", NULL, "only count slots and stalls: no placement or heap checks", cb_option_flag,
     FIELD(monitor.checks_off)},
    {0},
};

const CbOption cb_card_options[] = {
    {"card", "FILE",
     "fit a card in place of the built-in fast RAM: its Verilog,\n"
     "a card file or a module; repeat it for a chain",
     add_card, 0},
    {0},
};
