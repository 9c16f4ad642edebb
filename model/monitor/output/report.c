// Writes the monitors' part of the report that docs/reference/report.md describes.
#include "core/number.h"
#include "core/text.h"
#include "monitor/output/describe.h"

static json_t *buffer_json(const CbReporter *reporter, const CbBuffer *buffer) {
  const CbBlock *block = &buffer->block;
  uint32_t address = block->size ? block->address : buffer->lower;
  uint32_t size = block->size ? block->size : buffer->upper - buffer->lower;
  CbRegion region = address < CB_ADDRESS_SPACE
                        ? cb_machine_region(cb_machine(reporter->facts), address)
                        : CB_REGION_OTHER;
  CbPhrase name =
      block->size ? cb_describe_site(reporter, block->site) : cb_phrase("(no allocation)");
  bool ok = buffer->verdict == CB_KIND_NONE;

  json_t *entry = json_object();
  json_object_set_new(entry, "channel", json_string(cb_owner_name(buffer->key.owner)));
  json_object_set_new(entry, "register",
                      json_string(buffer->reg ? cb_pointer_name(buffer->reg).text : ""));
  json_object_set_new(entry, "name", cb_json_text(name.text));
  json_object_set_new(
      entry, "flags_text",
      block->size ? json_string(cb_describe_flags(block->flags).text) : json_null());
  json_object_set_new(entry, "address", json_integer(address));
  json_object_set_new(entry, "size", json_integer(size));
  json_object_set_new(entry, "region", json_string(cb_region_name(region)));
  json_object_set_new(entry, "verdict",
                      json_string(ok ? "ok" : cb_finding_kind(buffer->verdict)->name));
  json_object_set_new(entry, "own", json_boolean(buffer->own));
  json_object_set_new(entry, "transfers", json_integer(buffer->transfers));
  json_object_set_new(entry, "block", cb_block_json(reporter, block));
  return entry;
}

static json_t *buffers_json(const CbReporter *reporter) {
  const CbIndex *buffers = &reporter->monitor->ledger.buffers;
  json_t *list = json_array();
  for (uint32_t owner = 0; owner < CB_OWNER_COUNT; owner++) {
    for (uint32_t i = 0; i < buffers->count; i++) {
      const CbBuffer *buffer = cb_index_at(buffers, i);
      if (buffer->key.owner == owner) json_array_append_new(list, buffer_json(reporter, buffer));
    }
  }
  return list;
}

static CbPhrase failure_reason(const CbReporter *reporter, const CbFailure *failure) {
  const CbSupply *supply = &failure->supply;
  if (failure->call.forced) return cb_phrase("forced by --fail-alloc");
  CbPhrase figures =
      cb_phrase("%s free, and the largest block has %s", cb_plural(supply->free_bytes, "byte").text,
                cb_count_text(supply->largest).text);
  if (!supply->fragmented) return figures;
  if (!supply->wedge.size) return cb_phrase("memory is fragmented: %s", figures.text);
  return cb_phrase("memory is fragmented: %s; %s splits it", figures.text,
                   cb_describe_block(reporter, &supply->wedge, 0).text);
}

static json_t *failure_json(const CbReporter *reporter, const CbFailure *failure) {
  const CbSupply *supply = &failure->supply;
  const CbCall *call = &failure->call;
  CbPhrase flags = cb_describe_flags(call->flags);
  CbPhrase detail = call->function == CB_ALLOC_ABS ? cb_phrase("$%06X", call->address) : flags;
  CbPhrase place = cb_describe_place(reporter, cb_backtrace_place(&call->backtrace));
  json_t *entry = json_object();
  json_object_set_new(entry, "number", json_integer(call->number));
  json_object_set_new(entry, "call", json_string(call->name));
  json_object_set_new(entry, "size", json_integer(call->size));
  json_object_set_new(entry, "flags", json_integer(call->flags));
  json_object_set_new(entry, "flags_text", json_string(flags.text));
  json_object_set_new(entry, "forced", json_boolean(call->forced));
  json_object_set_new(entry, "count", json_integer(failure->count));
  json_object_set_new(entry, "free", json_integer(supply->free_bytes));
  json_object_set_new(entry, "largest", json_integer(supply->largest));
  json_object_set_new(entry, "fragmented", json_boolean(supply->fragmented));
  json_object_set_new(entry, "wedge", cb_block_json(reporter, &supply->wedge));
  json_object_set_new(entry, "reason", cb_json_text(failure_reason(reporter, failure).text));
  json_object_set_new(entry, "backtrace", cb_backtrace_json(reporter, &call->backtrace));
  json_object_set_new(
      entry, "text",
      cb_json_format("%s(%u, %s) in %s", call->name, call->size, detail.text, place.text));
  return entry;
}

static json_t *allocations_json(const CbReporter *reporter) {
  const CbAllocations *allocations = &reporter->facts->allocations;
  json_t *object = json_object(), *failures = json_array();
  for (uint32_t i = 0; i < allocations->failure_count; i++) {
    json_array_append_new(failures, failure_json(reporter, &allocations->failures[i]));
  }
  json_object_set_new(object, "count", json_integer(allocations->count));
  json_object_set_new(object, "frees", json_integer(allocations->frees));
  json_object_set_new(object, "failed", json_integer(allocations->failed));
  json_object_set_new(object, "failable", json_integer(allocations->failable));
  json_object_set_new(object, "peak_bytes", json_integer(allocations->peak_bytes));
  json_object_set_new(object, "peak_blocks", json_integer(allocations->peak_blocks));
  json_object_set_new(object, "failures", failures);
  return object;
}

static json_t *checked_json(const CbReporter *reporter) {
  const CbMonitor *monitor = reporter->monitor;
  bool checks = !monitor->options.checks_off;
  return json_pack("{si sI sb}",                                                                  //
                   "dma_buffers", checks ? cb_ledger_own_buffers(&monitor->ledger) : 0,           //
                   "allocations", (json_int_t)(checks ? reporter->facts->allocations.count : 0),  //
                   "exit", checks && reporter->facts->phase.returned);
}

static json_t *stack_json(const CbStack *stack, bool checks) {
  if (!stack->upper || !checks) return json_null();
  return json_pack("{sI sI}", "size", (json_int_t)(stack->upper - stack->lower), "peak",
                   (json_int_t)(stack->upper - stack->deepest));
}

void cb_report_monitor(const CbReporter *reporter, json_t *report) {
  const CbMonitor *monitor = reporter->monitor;
  bool checks = !monitor->options.checks_off;
  json_object_set_new(report, "checks", json_boolean(checks));
  json_object_set_new(report, "checked", checked_json(reporter));
  cb_report_findings(reporter, report);
  json_object_set_new(report, "dma_buffers", checks ? buffers_json(reporter) : json_array());
  json_object_set_new(report, "dma_transfers_omitted", json_integer(monitor->ledger.omitted));
  cb_report_counters(reporter, report);
  json_object_set_new(report, "allocations", allocations_json(reporter));
  json_object_set_new(report, "stack", stack_json(&reporter->facts->tasks.first_stack, checks));
  json_object_set_new(report, "memory", cb_report_memory_map(reporter));
  if (monitor->frame_map) json_object_set_new(report, "frame_map", cb_report_frame_map(reporter));
}
