// What the monitors are told rather than see: the program's loading, start and end, the system's
// complaints, and other checkers' findings.
#include <assert.h>

#include "core/text.h"
#include "machine/card/faults.h"
#include "monitor/state.h"

static void hunk_placed(void *context, size_t index, const CbHunk *hunk, uint32_t address) {
  (void)index;
  cb_allocations_place_hunk(&((CbMonitor *)context)->facts, hunk, address);
}

static void segment_loaded(void *context, const CbLoadedSegment *segment) {
  CbMonitor *monitor = context;
  cb_allocations_adopt_segment(&monitor->facts, segment);
  cb_ledger_close_windows(&monitor->ledger);
}

static void program_started(void *context, const CbProgramStart *start) {
  CbMonitor *monitor = context;
  CbFacts *facts = &monitor->facts;
  bool boot_block = start->format == CB_PROGRAM_ADF;
  cb_phase_start_program(facts, start);
  monitor->checks_program = !monitor->options.checks_off && facts->exec;
  const CbBlock *stack = cb_blocks_live_at(&facts->blocks, start->stack_lower);
  if (stack) cb_sites_label(&facts->sites, cb_blocks_edit(&facts->blocks, stack), "the stack");
  cb_tasks_start_program(facts, boot_block ? 0 : start->stack_lower,
                         boot_block ? 0 : start->stack_upper);
  cb_vectors_start_program(facts);
  if (start->format == CB_PROGRAM_ELF) cb_walks_start_program(facts);
}

static void program_returned(void *context, int32_t return_code) {
  (void)return_code;
  CbMonitor *monitor = context;
  CbFacts *facts = &monitor->facts;
  if (monitor->checks_program && !cb_phase_abandoned_heap(&facts->phase)) {
    if (!facts->tasks.running->calls.in_allocator) cb_monitor_check_lists(monitor);
    // What a boot block allocates is for whatever it starts, and a script's commands may stay.
    if (!facts->phase.boot_block && !facts->phase.in_script) {
      cb_check_exit(&monitor->judge);
      cb_check_leaks(&monitor->judge);
    }
  }
  facts->phase.running = false;
  facts->phase.returned = true;
}

static void library_refused(void *context, const char *name, uint32_t version, uint32_t caller) {
  CbMonitor *monitor = context;
  monitor->facts.phase.refused = true;
  cb_check_refusal(&monitor->judge, name, version, caller);
}

static void alert(void *context, uint32_t number, uint32_t caller) {
  CbMonitor *monitor = context;
  monitor->crashed |= (number & CB_ALERT_DEAD_END) != 0;
  cb_check_alert(&monitor->judge, number, caller);
}

static void unhandled_exception(void *context, const CbException *exception) {
  CbMonitor *monitor = context;
  monitor->crashed = true;
  cb_check_exception(&monitor->judge, exception);
}

static void restarted(void *context, uint32_t number) {
  CbMonitor *monitor = context;
  monitor->crashed = true;
  cb_check_restart(&monitor->judge, number);
}

static void unsupported_call(void *context, const char *library, int32_t offset, uint32_t caller) {
  CbMonitor *monitor = context;
  monitor->crashed = monitor->facts.phase.refused = true;
  cb_check_unsupported_call(&monitor->judge, library, offset, caller);
}

CbHostListener cb_monitor_host_listener(CbMonitor *monitor) {
  return (CbHostListener){
      .context = monitor,
      .hunk_placed = hunk_placed,
      .program_started = program_started,
      .program_returned = program_returned,
      .library_refused = library_refused,
      .alert = alert,
      .unhandled_exception = unhandled_exception,
      .unsupported_call = unsupported_call,
      .segment_loaded = segment_loaded,
      .restarted = restarted,
  };
}

void cb_monitor_add_finding(CbMonitor *monitor, const char *kind, const char *message,
                            const char *fix) {
  CbBacktrace backtrace = cb_backtrace(&monitor->facts, cb_pc(&monitor->facts));
  CbEvidence evidence = {.kind = cb_kind_named(kind),
                         .variety = cb_text_hash(message),
                         .fix = fix,
                         .backtrace = &backtrace};
  assert(evidence.kind != CB_KIND_NONE);
  cb_raise(&monitor->judge, &evidence, "%s", message);
}

void cb_monitor_card_fault(CbMonitor *monitor, const CbCardFault *fault) {
  CbMoment moment = cb_now(&monitor->facts);
  moment.slots = fault->clock / CB_CLOCKS_PER_SLOT;
  moment.late = fault->clock % CB_CLOCKS_PER_SLOT;
  CbEvidence evidence = {.kind = cb_kind_named(fault->kind),
                         .mild = fault->allowed,
                         .has_address = true,
                         .address = fault->address,
                         .variety = cb_text_hash(fault->message),
                         .fix = cb_card_fault_fix(fault->kind),
                         .moment = &moment};
  assert(evidence.kind != CB_KIND_NONE);
  cb_raise(&monitor->judge, &evidence, "%s", fault->message);
}
