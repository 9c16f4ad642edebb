#include "cli/trace_options.h"

#include <stdlib.h>
#include <string.h>

#include "core/alloc.h"
#include "core/number.h"
#include "core/suggest.h"

// "7", "7-9" or "7-".
static bool set_range(void *field, const char *value, CbError *error) {
  CbTraceRange *range = field;
  char *copy = cb_format("%s", value), *last = copy;
  bool ok = cb_parse_count(strsep(&last, "-"), &range->first);
  range->last = last ? UINT32_MAX : range->first;
  ok = ok && (!last || !*last || cb_parse_count(last, &range->last));
  free(copy);
  range->given = true;
  if (!ok) return cb_fail(error, "expected a number or a range such as 7-9, not '%s'", value);
  return range->first <= range->last || cb_fail(error, "'%s' ends before it begins", value);
}

static bool set_target(void *field, const char *value, CbError *error) {
  static const char *const words[] = {
      [CB_FOCUS_FINDING] = "finding", [CB_FOCUS_BUSIEST] = "busiest", [CB_FOCUS_CALL] = "call"};
  CbTraceTarget *target = field;
  CbSuggestion suggestion = {.typed = value};
  *target = (CbTraceTarget){CB_FOCUS_AUTO, NULL};
  for (size_t i = 0; i < CB_COUNT_OF(words); i++) {
    if (!words[i]) continue;
    if (strcmp(value, words[i]) == 0) target->focus = (CbTraceFocus)i;
    cb_suggestion_offer(&suggestion, words[i]);
  }
  for (size_t i = 0; cb_finding_kind(i); i++) {
    if (strcmp(value, cb_finding_kind(i)->name) == 0) {
      *target = (CbTraceTarget){CB_FOCUS_KIND, value};
    }
    cb_suggestion_offer(&suggestion, cb_finding_kind(i)->name);
  }
  if (target->focus != CB_FOCUS_AUTO) return true;
  if (suggestion.best) {
    return cb_fail(error, "'%s' is unknown; did you mean %s?", value, suggestion.best);
  }
  return cb_fail(error, "expected finding, a kind of finding, call or busiest, not '%s'", value);
}

static bool set_signals(void *field, const char *value, CbError *error) {
  bool *all = field;
  *all = strcmp(value, "all") == 0;
  return *all || strcmp(value, "bus") == 0 ||
         cb_fail(error, "expected bus or all, not '%s'", value);
}

static bool set_limit(void *field, const char *value, CbError *error) {
  return cb_option_size(field, value, error) &&
         (*(uint32_t *)field >= CB_MIN_TRACE_BYTES ||
          cb_fail(error, "expected at least %s, not '%s'", cb_size_text(CB_MIN_TRACE_BYTES).text,
                  value));
}

#define FIELD(name) offsetof(CbTrace, name)

const CbOption cb_trace_options[] = {
    {"trace-at", "WHAT",
     "centre it on the first 'finding', the first of a KIND,\n"
     "the first allocator 'call', or the 'busiest' line\n"
     "(default: the first error, or else the busiest line)",
     set_target, FIELD(target)},
    {"trace-margin", "LINES", "how much to keep on each side of that (default 2)",
     cb_option_positive, FIELD(margin)},
    {"trace-frames", "N[-M]", "capture these frames instead, counting from 0", set_range,
     FIELD(window.frames)},
    {"trace-lines", "N[-M]", "only these lines of them, or of the busiest frame", set_range,
     FIELD(window.lines)},
    {"trace-signals", "SET", "bus (default), or all for the inside of the RTL too", set_signals,
     FIELD(all_signals)},
    {"trace-limit", "SIZE", "end the waveform when a file reaches this (default 40M)", set_limit,
     FIELD(limit_bytes)},
    {0},
};

bool cb_trace_check_options(const CbTrace *trace, bool wanted, const CbRunOptions *run,
                            CbError *error) {
  const CbTraceWindow *window = &trace->window;
  bool by_range = window->frames.given || window->lines.given;
  bool by_target = trace->target.focus != CB_FOCUS_AUTO || trace->margin;
  if (!wanted && (by_range || by_target || trace->all_signals || trace->limit_bytes)) {
    return cb_fail(error, "the --trace options need --vcd FILE or --fst FILE");
  }
  if (by_range && by_target) {
    return cb_fail(error,
                   "--trace-at and --trace-margin cannot go with --trace-frames or --trace-lines");
  }
  if (run->frames && window->frames.first >= run->frames) {
    return cb_fail(error, "--trace-frames begins at %u, but --frames %u ends with frame %u",
                   window->frames.first, run->frames, run->frames - 1);
  }
  return true;
}
