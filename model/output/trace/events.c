// A repeated run takes its findings from the first run's report, and not from the monitor. The
// report leaves out those that proved harmless, and dates each by its cause, not by its discovery.
#include "output/trace/events.h"

#include <string.h>

#include "core/json.h"
#include "output/report/verdict.h"

static void set_name(char *signal, const char *name) {
  snprintf(signal, CB_TRACE_NAME_BYTES, "%s", name);
}

static void on_call(void *context, const CbAllocatorCall *call) {
  CbTraceEvents *events = context;
  // A call made inside another, as by a memory handler, is part of it.
  if (events->in_call && !(call->returned && strcmp(events->call, call->name) == 0)) return;
  set_name(events->call, call->returned ? CB_TRACE_NO_NAME : call->name);
  events->in_call = !call->returned;
  events->call_size = call->size;
  events->call_flags = call->flags;
  events->call_address = call->address;
  if (events->first_call) return;
  events->first_call = call->name;
  events->first_call_slots = events->simulation->slots;
}

static void show_finding(CbTraceEvents *events, const char *kind, bool is_error, uint32_t address) {
  if (events->finding_count == 0 || events->finding_slots != events->simulation->slots) {
    set_name(events->finding, kind);
    events->is_error = false;
    events->finding_address = address;
    events->finding_slots = events->simulation->slots;
  } else if (!strstr(events->finding, kind)) {
    size_t length = strlen(events->finding);
    snprintf(events->finding + length, sizeof events->finding - length, "+%s", kind);
  }
  events->is_error |= is_error;
  events->finding_count++;
}

static void on_finding(void *context, size_t kind, CbSeverity severity, uint32_t address) {
  show_finding(context, cb_finding_kind(kind)->name, severity == CB_SEVERITY_ERROR, address);
}

CbMonitorListener cb_trace_listen(CbTrace *trace, const CbSimulation *simulation) {
  trace->events = (CbTraceEvents){.simulation = simulation,
                                  .boot_slots = simulation->slots,
                                  .call = CB_TRACE_NO_NAME,
                                  .finding = CB_TRACE_NO_NAME};
  return (CbMonitorListener){
      .context = &trace->events, .call = on_call, .finding = trace->repeats ? NULL : on_finding};
}

uint64_t cb_finding_slots(const CbTrace *trace, const json_t *finding, const json_t *report) {
  CbMachine machine = {0};
  CbError unused;
  cb_machine_parse(cb_json_string(report, "machine.name"), &machine, &unused);
  uint64_t slots = cb_json_integer(finding, "clock") / cb_machine_clocks_per_slot(&machine);
  return trace->events.boot_slots + (slots ? slots : 1);
}

void cb_trace_begin_slot(CbTrace *trace) {
  CbTraceEvents *events = &trace->events;
  if (!trace->repeats || events->simulation->slots < events->next_finding_slots) return;
  uint64_t now = events->simulation->slots;
  events->next_finding_slots = UINT64_MAX;
  size_t index;
  json_t *finding;
  json_array_foreach(json_object_get(trace->repeats, "findings"), index, finding) {
    uint64_t slots = cb_finding_slots(trace, finding, trace->repeats);
    if (slots > now && slots < events->next_finding_slots) events->next_finding_slots = slots;
    if (slots != now) continue;
    const char *address = cb_json_has(finding, "pointer") ? "pointer" : "address";
    show_finding(events, cb_json_string(finding, "kind"), cb_finding_is_error(finding),
                 cb_json_integer(finding, address));
  }
}
