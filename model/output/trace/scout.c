#include "output/trace/scout.h"

#include <string.h>

#include "core/json.h"
#include "core/owner_kind.h"
#include "output/report/verdict.h"
#include "output/trace/events.h"
#include "output/trace/window.h"

enum { SCORE_FIELD_BITS = 16 };

// Variety counts most, because it is what makes a line worth looking at.
static uint64_t score(const CbLineTally *line) {
  uint32_t kinds = 0;
  for (CbOwner owner = 0; owner < CB_OWNER_COUNT; owner++) {
    if (line->owners >> owner & 1) kinds |= 1U << cb_owner_kind(owner);
  }
  uint64_t variety = __builtin_popcount(kinds);
  return (variety << SCORE_FIELD_BITS | line->stalls) << SCORE_FIELD_BITS | line->used;
}

static void end_line(CbScout *scout) {
  if (!cb_trace_range_holds(&scout->trace->window.lines, scout->line.start.line)) return;
  uint64_t line_score = score(&scout->line);
  if (line_score <= scout->busiest_score) return;
  scout->busiest = scout->line;
  scout->busiest_score = line_score;
}

void cb_scout_slot(CbScout *scout, const CbSlot *slot) {
  CbLineTally *line = &scout->line;
  if (slot->line != line->start.line || slot->frame != line->start.frame) {
    end_line(scout);
    uint64_t slots = scout->simulation->slots - 1;
    uint64_t start = slots > slot->slot ? slots - slot->slot : 0;
    *line = (CbLineTally){.start = {start, slot->frame, slot->line}};
  }
  line->owners |= 1U << slot->owner;
  line->stalls += (slot->flags & CB_SLOT_CPU_WAITS) != 0;
  line->used++;
}

// The firmware's boot is busier than a small program, but it is not what the user came to see.
static void on_program_started(void *context, const CbProgramStart *start) {
  (void)start;
  CbScout *scout = context;
  scout->busiest_score = 0;
  scout->trace->events.first_call = NULL;
}

CbHostListener cb_scout_host_listener(CbScout *scout) {
  return (CbHostListener){.context = scout, .program_started = on_program_started};
}

static bool is_target(const CbTraceTarget *target, const json_t *finding) {
  switch (target->focus) {
    case CB_FOCUS_AUTO: return cb_finding_is_error(finding);
    case CB_FOCUS_FINDING: return true;
    case CB_FOCUS_KIND: return strcmp(cb_json_string(finding, "kind"), target->kind) == 0;
    default: return false;
  }
}

// Gives its name and the slots begun by then, or NULL if it did not occur.
static const char *find_target(const CbTrace *trace, const json_t *report, uint64_t *slots) {
  if (trace->target.focus == CB_FOCUS_CALL) {
    *slots = trace->events.first_call_slots;
    return trace->events.first_call;
  }
  const char *kind = NULL;
  size_t index;
  json_t *finding;
  *slots = UINT64_MAX;
  json_array_foreach(json_object_get(report, "findings"), index, finding) {
    const uint64_t its_slots = cb_finding_slots(trace, finding, report);
    if (!is_target(&trace->target, finding) || its_slots >= *slots) continue;
    *slots = its_slots;
    kind = cb_json_string(finding, "kind");
  }
  return kind;
}

bool cb_scout_place_window(CbScout *scout, const json_t *report) {
  CbTrace *trace = scout->trace;
  end_line(scout);
  if (trace->window.lines.given) {
    uint32_t frame = scout->busiest.start.frame;
    trace->window.frames = (CbTraceRange){true, frame, frame};
    return scout->busiest.used > 0;
  }
  uint64_t slots;
  trace->result.subject = find_target(trace, report, &slots);
  if (trace->result.subject) {
    cb_trace_centre(trace, slots - 1, 1);
  } else {
    cb_trace_centre(trace, scout->busiest.start.slots, CB_SLOTS_PER_LINE);
  }
  return true;
}
