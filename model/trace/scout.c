#include "trace/scout.h"

#include <string.h>

#include "trace/window.h"

enum { SCORE_FIELD_BITS = 16 };

static void set_name(char *signal, const char *name) {
  snprintf(signal, CB_TRACE_NAME_BYTES, "%s", name);
}

// Variety counts most, because it is what makes a line worth looking at.
static uint64_t score(const CbLineTally *line) {
  static const CbOwner kinds[] = {CB_OWNER_DISK, CB_OWNER_COPPER,  CB_OWNER_AUD0, CB_OWNER_SPR0,
                                  CB_OWNER_BPL1, CB_OWNER_BLITTER, CB_OWNER_CPU,  CB_OWNER_COUNT};
  uint64_t variety = 0;
  for (const CbOwner *kind = kinds; *kind != CB_OWNER_COUNT; kind++) {
    variety += (line->owners & ((1U << kind[1]) - (1U << kind[0]))) != 0;
  }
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

static void sight(CbScout *scout, const char *subject) {
  if (scout->subject) return;
  scout->subject = subject;
  scout->subject_slot = scout->simulation->slots - 1;
}

static void on_call(void *context, const CbAllocatorCall *call) {
  CbScout *scout = context;
  CbTraceEvents *events = &scout->trace->events;
  set_name(events->call, call->returned ? CB_TRACE_NO_NAME : call->name);
  events->in_call = !call->returned;
  events->call_size = call->size;
  events->call_flags = call->flags;
  events->call_address = call->address;
  if (scout->trace->target.focus == CB_FOCUS_CALL && scout->in_program) sight(scout, call->name);
}

static bool is_target(const CbTraceTarget *target, size_t kind, CbSeverity severity) {
  switch (target->focus) {
    case CB_FOCUS_AUTO: return severity == CB_SEVERITY_ERROR;
    case CB_FOCUS_FINDING: return true;
    case CB_FOCUS_KIND: return kind == target->kind;
    default: return false;
  }
}

static void on_finding(void *context, size_t kind, CbSeverity severity, uint32_t address) {
  CbScout *scout = context;
  CbTraceEvents *events = &scout->trace->events;
  const char *name = cb_finding_kind(kind)->name;
  if (events->finding_count == 0 || events->finding_slots != scout->simulation->slots) {
    set_name(events->finding, name);
    events->is_error = false;
    events->finding_address = address;
    events->finding_slots = scout->simulation->slots;
  } else if (!strstr(events->finding, name)) {
    size_t length = strlen(events->finding);
    snprintf(events->finding + length, sizeof events->finding - length, "+%s", name);
  }
  events->is_error |= severity == CB_SEVERITY_ERROR;
  events->finding_count++;
  if (is_target(&scout->trace->target, kind, severity)) sight(scout, name);
}

// The firmware's boot is busier than a small program, but it is not what the user came to see.
static void on_program_started(void *context, const CbProgramStart *start) {
  (void)start;
  CbScout *scout = context;
  scout->in_program = true;
  scout->busiest_score = 0;
}

CbMonitorListener cb_scout_begin(CbScout *scout, CbTrace *trace, const CbSimulation *simulation) {
  *scout = (CbScout){.trace = trace, .simulation = simulation};
  trace->events = (CbTraceEvents){.call = CB_TRACE_NO_NAME, .finding = CB_TRACE_NO_NAME};
  return (CbMonitorListener){.context = scout, .call = on_call, .finding = on_finding};
}

CbHostListener cb_scout_host_listener(CbScout *scout) {
  return (CbHostListener){.context = scout, .program_started = on_program_started};
}

bool cb_scout_place_window(CbScout *scout) {
  CbTrace *trace = scout->trace;
  end_line(scout);
  if (trace->window.lines.given) {
    uint32_t frame = scout->busiest.start.frame;
    trace->window.frames = (CbTraceRange){true, frame, frame};
    return scout->busiest.used > 0;
  }
  trace->result.subject = scout->subject;
  if (scout->subject) {
    cb_trace_centre(trace, scout->subject_slot, 1);
  } else {
    cb_trace_centre(trace, scout->busiest.start.slots, CB_TRACE_LINE_SLOTS);
  }
  return true;
}
