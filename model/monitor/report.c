// Ends the run's checks, and writes the report that docs/report.md describes.
#include "core/text.h"
#include "monitor/describe.h"

static json_t *buffer_json(const CbReporter *reporter, const CbBuffer *buffer) {
  const CbBlock *block = &buffer->block;
  uint32_t address = block->size ? block->address : buffer->lower;
  uint32_t size = block->size ? block->size : buffer->upper - buffer->lower;
  CbRegion region = address < CB_ADDRESS_SPACE
                        ? cb_machine_region(&reporter->monitor->simulation->machine, address)
                        : CB_REGION_OTHER;
  CbPhrase name =
      block->size ? cb_describe_site(reporter, block->site) : cb_phrase("(no allocation)");
  bool ok = buffer->verdict == CB_KIND_NONE;

  json_t *entry = json_object();
  json_object_set_new(entry, "channel", json_string(cb_owner_name(buffer->key.owner)));
  json_object_set_new(entry, "register", json_string(cb_pointer_name(buffer->reg).text));
  json_object_set_new(entry, "name", cb_json_text(name.text));
  json_object_set_new(
      entry, "flags_text",
      block->size ? json_string(cb_describe_flags(block->flags).text) : json_null());
  json_object_set_new(entry, "address", json_integer(address));
  json_object_set_new(entry, "size", json_integer(size));
  json_object_set_new(entry, "region", json_string(cb_region_name(region)));
  json_object_set_new(entry, "verdict",
                      json_string(ok ? "ok" : cb_finding_kind(buffer->verdict)->name));
  json_object_set_new(entry, "transfers", json_integer(buffer->transfers));
  json_object_set_new(entry, "block", cb_block_json(reporter, block));
  return entry;
}

static json_t *buffers_json(const CbReporter *reporter) {
  const CbIndex *buffers = &reporter->monitor->dma.buffers;
  json_t *list = json_array();
  for (uint32_t owner = 0; owner < CB_OWNER_COUNT; owner++) {
    for (uint32_t i = 0; i < buffers->count; i++) {
      const CbBuffer *buffer = cb_index_at(buffers, i);
      if (buffer->key.owner == owner) json_array_append_new(list, buffer_json(reporter, buffer));
    }
  }
  return list;
}

static json_t *failure_json(const CbReporter *reporter, const CbFailure *failure) {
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
  json_object_set_new(entry, "backtrace", cb_backtrace_json(reporter, &call->backtrace));
  json_object_set_new(
      entry, "text",
      cb_json_format("%s(%u, %s) in %s", call->name, call->size, detail.text, place.text));
  return entry;
}

static json_t *allocations_json(const CbReporter *reporter) {
  const CbAllocations *allocations = &reporter->monitor->allocations;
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

static void finish(CbMonitor *monitor) {
  if (monitor->pending & CB_PENDING_ACCESS) cb_access_judge(monitor);
  // A program that never returns may have no more use for Exec's lists.
  const CbTakeover *takeover = &monitor->takeover;
  if (monitor->checks_cpu && monitor->program_running && !monitor->calls.in_allocator &&
      !takeover->fixed_addresses && !cb_takeover_in_charge(takeover)) {
    cb_regions_verify(monitor);
  }
  cb_dma_close_windows(&monitor->dma);
  cb_memory_map_finish(monitor);
  if (monitor->frame_map) cb_frame_map_end_frame(monitor);
}

void cb_monitor_report(CbMonitor *monitor, CbSymbols *symbols, json_t *report) {
  finish(monitor);
  CbReporter reporter = {monitor, symbols};
  json_object_set_new(report, "checks", json_boolean(!monitor->options.checks_off));
  cb_report_findings(&reporter, report);
  json_object_set_new(report, "dma_buffers", buffers_json(&reporter));
  json_object_set_new(report, "dma_transfers_omitted", json_integer(monitor->dma.omitted));
  cb_report_counters(&reporter, report);
  json_object_set_new(report, "allocations", allocations_json(&reporter));
  json_object_set_new(report, "memory", cb_report_memory_map(&reporter));
  if (monitor->frame_map) json_object_set_new(report, "frame_map", cb_report_frame_map(&reporter));
}
