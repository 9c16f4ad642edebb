// Decides which slots a waveform holds.
#include "output/trace/window.h"

bool cb_trace_range_holds(const CbTraceRange *range, uint32_t value) {
  return !range->given || (value >= range->first && value <= range->last);
}

static bool is_beyond(const CbTraceRange *range, uint32_t value) {
  return range->given && value > range->last;
}

CbTracePhase cb_trace_phase(const CbTraceWindow *window, const CbTracePlace *place) {
  // The last frame's lines end the window as the next frame would.
  uint32_t frame = place->frame + is_beyond(&window->lines, place->line);
  if (is_beyond(&window->frames, frame)) return CB_TRACE_OVER;
  if (window->end_slot && place->slots >= window->end_slot) return CB_TRACE_OVER;
  bool inside = place->slots >= window->first_slot &&
                cb_trace_range_holds(&window->frames, place->frame) &&
                cb_trace_range_holds(&window->lines, place->line);
  return inside ? CB_TRACE_INSIDE : CB_TRACE_WAITING;
}

void cb_trace_centre(CbTrace *trace, uint64_t first_slot, uint64_t slots) {
  uint64_t lines = trace->margin ? trace->margin : CB_DEFAULT_TRACE_MARGIN;
  uint64_t margin = lines * CB_SLOTS_PER_LINE;
  trace->window.first_slot = first_slot > margin ? first_slot - margin : 0;
  trace->window.end_slot = first_slot + slots + margin;
}
