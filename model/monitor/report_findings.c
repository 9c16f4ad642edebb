// The report's findings.
#include <string.h>

#include "core/text.h"
#include "monitor/describe.h"

static bool has_transfer(const CbFinding *finding) {
  return finding->transfer.owner != CB_OWNER_IDLE;
}

static json_t *message_json(const CbReporter *reporter, const CbFinding *finding) {
  const char *message = finding->message;
  uint32_t place = cb_backtrace_place(&finding->backtrace);
  CbPhrase where =
      place ? cb_phrase("; in %s", cb_describe_place(reporter, place).text) : (CbPhrase){""};
  const char *mark = finding->block.size ? strstr(message, CB_THE_BLOCK) : NULL;
  if (!mark) return cb_json_format("%s%s", message, where.text);
  uint32_t address = has_transfer(finding) ? finding->transfer.pointer : finding->address;
  return cb_json_format("%.*s%s%s%s", (int)(mark - message), message,
                        cb_describe_block(reporter, &finding->block, address).text,
                        mark + strlen(CB_THE_BLOCK), where.text);
}

static json_t *writer_json(const CbReporter *reporter, const CbTransfer *transfer) {
  const CbPointer *pointer = &transfer->written;
  if (!pointer->written_at) return json_null();
  CbPhrase text = pointer->by_copper
                      ? cb_phrase("the Copper MOVE at $%06X", pointer->copper_address)
                      : cb_describe_place(reporter, cb_backtrace_place(&pointer->backtrace));
  json_t *writer = json_object();
  json_object_set_new(writer, "register", json_string(cb_pointer_name(transfer->reg).text));
  json_object_set_new(writer, "value", json_integer(pointer->value));
  json_object_set_new(writer, "by", json_string(pointer->by_copper ? "copper" : "cpu"));
  json_object_set_new(writer, "copper_address",
                      cb_integer_if(pointer->by_copper, pointer->copper_address));
  json_object_set_new(writer, "backtrace", cb_backtrace_json(reporter, &pointer->backtrace));
  json_object_set_new(writer, "text", cb_json_text(text.text));
  return writer;
}

static json_t *finding_json(const CbReporter *reporter, const CbFinding *finding) {
  const CbTransfer *transfer = &finding->transfer;
  bool dma = has_transfer(finding), error = finding->key.severity == CB_SEVERITY_ERROR;
  json_t *object = json_object();
  json_object_set_new(object, "kind", json_string(cb_finding_kind(finding->key.kind)->name));
  json_object_set_new(object, "severity", json_string(error ? "error" : "warning"));
  json_object_set_new(object, "message", message_json(reporter, finding));
  json_object_set_new(object, "fix", cb_json_text(finding->fix));
  json_object_set_new(object, "count", json_integer(finding->count));
  json_object_set_new(object, "frame", json_integer(finding->moment.frame));
  json_object_set_new(object, "line", json_integer(finding->moment.line));
  json_object_set_new(object, "slot", json_integer(finding->moment.slot));
  json_object_set_new(object, "clock", json_integer(finding->moment.clock));
  json_object_set_new(object, "channel", cb_json_text(dma ? cb_owner_name(transfer->owner) : NULL));
  json_object_set_new(object, "pointer", cb_integer_if(dma, transfer->pointer));
  json_object_set_new(object, "address", cb_integer_if(finding->has_address, finding->address));
  json_object_set_new(object, "writer", writer_json(reporter, transfer));
  json_object_set_new(object, "backtrace", cb_backtrace_json(reporter, &finding->backtrace));
  json_object_set_new(object, "block", cb_block_json(reporter, &finding->block));
  return object;
}

// Returns how many it added.
static size_t append_findings(const CbReporter *reporter, json_t *list, CbSeverity severity) {
  const CbIndex *index = &reporter->monitor->findings.index;
  bool owns_machine = cb_takeover_owns_machine(&reporter->monitor->takeover);
  size_t before = json_array_size(list);
  for (uint32_t i = 0; i < index->count; i++) {
    const CbFinding *finding = cb_index_at(index, i);
    if (finding->key.severity != severity || (finding->key.doubtful && owns_machine)) continue;
    json_array_append_new(list, finding_json(reporter, finding));
  }
  return json_array_size(list) - before;
}

void cb_report_findings(const CbReporter *reporter, json_t *report) {
  json_t *list = json_array();
  size_t errors = append_findings(reporter, list, CB_SEVERITY_ERROR);
  size_t warnings = append_findings(reporter, list, CB_SEVERITY_WARNING);
  json_object_set_new(report, "errors", json_integer(errors));
  json_object_set_new(report, "warnings", json_integer(warnings));
  json_object_set_new(report, "findings", list);
  json_object_set_new(report, "findings_omitted",
                      json_integer(reporter->monitor->findings.omitted.count));
}
