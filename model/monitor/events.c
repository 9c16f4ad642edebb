// What the monitors are told rather than see: the program's loading, start and end, the firmware's
// complaints, and other checkers' findings.
#include <assert.h>
#include <stdlib.h>
#include <string.h>

#include "monitor/state.h"

enum {
  VECTOR_ADDRESS_ERROR = 3,
  VECTOR_ILLEGAL = 4,
  VECTOR_PRIVILEGE = 8,
  VECTOR_LINE_F = 11,
  VECTOR_TRAP_0 = 32,
  TRAPS = 16,
  DEAD_END_BIT = 31,
};

// An ELF section's name says what it holds; a hunk's number does not.
static char *hunk_label(const CbHunk *hunk) {
  if (hunk->name[0] == '.') return cb_format("section %s", hunk->name);
  bool numbered = strncmp(hunk->name, "hunk ", strlen("hunk ")) == 0;
  return numbered ? cb_format("%s %s", cb_hunk_kind_name(hunk->kind), hunk->name)
                  : cb_format("%s", hunk->name);
}

static void hunk_placed(void *context, size_t index, const CbHunk *hunk, uint32_t address) {
  (void)index;
  CbMonitor *monitor = context;
  uint32_t segment = address - CB_SEGMENT_HEADER_BYTES;
  CbBlock *block = cb_blocks_live_at(&monitor->blocks, segment);
  if (!block || block->source != CB_SOURCE_ALLOC_MEM || block->address != segment ||
      block->size <= CB_SEGMENT_HEADER_BYTES) {
    return;
  }
  block->source = CB_SOURCE_HUNK;
  block->programs = true;
  block->lead = CB_SEGMENT_HEADER_BYTES;
  block->address = address;
  block->size -= CB_SEGMENT_HEADER_BYTES;
  char *label = hunk_label(hunk);
  cb_sites_label(&monitor->sites, block, label);
  free(label);
}

static void program_started(void *context, const CbProgramStart *start) {
  CbMonitor *monitor = context;
  monitor->program_running = true;
  monitor->checks_cpu = !monitor->options.checks_off && monitor->calls.exec;
  monitor->takeover = (CbTakeover){.boot_block = start->format == CB_PROGRAM_ADF};
  CbBlock *stack = cb_blocks_live_at(&monitor->blocks, start->stack_lower);
  if (stack) cb_sites_label(&monitor->sites, stack, "the stack");
  if (!monitor->takeover.boot_block) monitor->accesses.stack_lower = start->stack_lower;
}

static void program_returned(void *context, int32_t return_code) {
  (void)return_code;
  CbMonitor *monitor = context;
  if (monitor->checks_cpu && !cb_takeover_abandoned_heap(&monitor->takeover)) {
    if (!monitor->calls.in_allocator) cb_regions_verify(monitor);
    // What a boot block allocates is for whatever it starts.
    if (!monitor->takeover.boot_block) cb_allocations_find_leaks(monitor);
  }
  monitor->program_running = false;
}

// The firmware reports from some calls further in. The backtrace starts at the instruction it
// names.
static CbBacktrace backtrace_from(const CbMonitor *monitor, uint32_t pc) {
  CbBacktrace whole = cb_monitor_backtrace(monitor, 0), part = {{pc}};
  for (unsigned first = 0; first < CB_BACKTRACE_DEPTH; first++) {
    if (whole.pcs[first] != pc) continue;
    memcpy(part.pcs, &whole.pcs[first], (CB_BACKTRACE_DEPTH - first) * sizeof pc);
    break;
  }
  return part;
}

static uint32_t hash_text(const char *text) {
  uint32_t hash = 0;
  for (; *text; text++) hash = hash * 31 + (uint8_t)*text;
  return hash;
}

static void library_refused(void *context, const char *name, uint32_t version, uint32_t caller) {
  CbBacktrace backtrace = backtrace_from(context, caller);
  CbEvidence evidence = {.kind = CB_KIND_MISSING_LIBRARY,
                         .needs_subject = true,
                         .variety = hash_text(name),
                         .fix = "do without it: the firmware is not a whole operating system",
                         .backtrace = &backtrace};
  if (version) {
    cb_raise(context, &evidence, "asks for \"%s\", version %u, and is refused", name, version);
  } else {  // any will do, or it is a device or a resource
    cb_raise(context, &evidence, "asks for \"%s\", and is refused", name);
  }
}

static const char *alert_meaning(uint32_t number) {
  switch (number & ~(1U << DEAD_END_BIT)) {
    case 0x01000005: return " (AN_MemCorrupt: a free list is damaged)";
    case 0x01000009: return " (AN_FreeTwice: the memory is already free)";
    case 0x0100000C: return " (AN_MemoryInsane: a free list fails its check)";
    case 0x0100000F: return " (AN_BadFreeAddr: no region or puddle holds the address)";
    default: return "";
  }
}

static void alert(void *context, uint32_t number, uint32_t caller) {
  const CbCalls *calls = &((CbMonitor *)context)->calls;
  CbBacktrace backtrace = calls->in_allocator ? calls->active[calls->depth - 1].backtrace
                                              : backtrace_from(context, caller);
  CbEvidence evidence = {.kind = CB_KIND_ALERT, .variety = number, .backtrace = &backtrace};
  cb_raise(context, &evidence, "%salert $%08X%s", number >> DEAD_END_BIT ? "dead-end " : "", number,
           alert_meaning(number));
}

static const char *exception_name(unsigned vector) {
  static const char *const names[] = {
      [2] = "bus error",           [3] = "address error",
      [4] = "illegal instruction", [5] = "division by zero",
      [6] = "CHK out of bounds",   [7] = "TRAPV overflow",
      [8] = "privilege violation", [9] = "trace",
      [10] = "line A instruction", [11] = "line F instruction",
  };
  if (vector - VECTOR_TRAP_0 < TRAPS) return "TRAP";
  return vector < CB_COUNT_OF(names) && names[vector] ? names[vector] : "exception";
}

static const char *exception_fix(unsigned vector) {
  switch (vector) {
    case VECTOR_ADDRESS_ERROR:
      return "a 68000 moves words and longs, and runs code, only at even addresses";
    case VECTOR_ILLEGAL:
    case VECTOR_LINE_F:
      return "build for a plain 68000 with no FPU; or, if this is not code, check the jump to it";
    case VECTOR_PRIVILEGE: return "programs start in user mode: run this through Supervisor()";
    default: return NULL;
  }
}

static void unhandled_exception(void *context, const CbException *exception) {
  CbBacktrace backtrace = backtrace_from(context, exception->pc);
  CbEvidence evidence = {.kind = CB_KIND_CPU_EXCEPTION,
                         .fix = exception_fix(exception->vector),
                         .backtrace = &backtrace};
  if (exception->vector == VECTOR_ADDRESS_ERROR) {
    evidence.has_address = true;
    evidence.address = exception->address;
    cb_raise(context, &evidence, "address error at $%06X: it uses the odd address $%06X",
             exception->pc, exception->address);
  } else {
    cb_raise(context, &evidence, "%s at $%06X (vector %u) has no handler",
             exception_name(exception->vector), exception->pc, exception->vector);
  }
}

static void unsupported_call(void *context, const char *library, int32_t offset, uint32_t caller) {
  CbBacktrace backtrace = backtrace_from(context, caller);
  CbEvidence evidence = {.kind = CB_KIND_UNSUPPORTED_CALL,
                         .fix = "leave this call out of the build that chipbus runs",
                         .backtrace = &backtrace};
  cb_raise(context, &evidence, "the firmware does not provide offset %d of %s, called at $%06X",
           offset, library, caller);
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
  };
}

void cb_monitor_add_finding(CbMonitor *monitor, const char *kind, const char *message,
                            const char *fix) {
  CbBacktrace backtrace = cb_monitor_backtrace(monitor, cb_monitor_pc(monitor));
  CbEvidence evidence = {.kind = cb_kind_named(kind),
                         .variety = hash_text(message),
                         .fix = fix,
                         .backtrace = &backtrace};
  assert(evidence.kind != CB_KIND_NONE);
  cb_raise(monitor, &evidence, "%s", message);
}

void cb_monitor_card_fault(CbMonitor *monitor, const CbCardFault *fault) {
  CbMoment moment = cb_moment_now(monitor);
  moment.clock = fault->clock;
  CbEvidence evidence = {.kind = cb_kind_named(fault->kind),
                         .has_address = true,
                         .address = fault->address,
                         .variety = hash_text(fault->message),
                         .moment = &moment};
  assert(evidence.kind != CB_KIND_NONE);
  cb_raise(monitor, &evidence, "%s", fault->message);
}
