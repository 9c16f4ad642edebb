// The report's findings.
#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#include "core/text.h"
#include "monitor/describe.h"

static bool has_transfer(const CbFinding *finding) {
  return finding->transfer.owner != CB_OWNER_IDLE;
}

// The routines that touch memory for their callers, who are the ones to blame.
static bool is_library_routine(const CbReporter *reporter, uint32_t pc) {
  static const char *const names[] = {"memset", "memcpy", "memmove", "memcmp",
                                      "strlen", "strcpy", "strncpy", "strcmp"};
  CbPhrase function = cb_describe_function(reporter, pc);
  for (size_t i = 0; i < CB_COUNT_OF(names); i++) {
    if (strcmp(function.text + (function.text[0] == '_'), names[i]) == 0) return true;
  }
  return cb_in_rom(pc);
}

// Of the ROM's names a program knows only the entry points, which have capitals.
static CbPhrase routine_name(const CbReporter *reporter, uint32_t pc) {
  CbPhrase name = cb_describe_function(reporter, pc);
  if (!cb_in_rom(pc)) return name;
  if (strcmp(name.text, "CopyMemQuick") == 0) return cb_phrase("CopyMem");  // which runs on into it
  return isupper((unsigned char)name.text[0]) ? name : cb_phrase("a library call");
}

// "main (game.c:12)", or "main (game.c:12), through memset,".
static CbPhrase subject(const CbReporter *reporter, const CbBacktrace *backtrace) {
  const uint32_t *pcs = backtrace->pcs;
  if (!pcs[0]) return cb_phrase("the program");
  for (unsigned i = 0; i < CB_BACKTRACE_DEPTH && pcs[i]; i++) {
    if (is_library_routine(reporter, pcs[i])) continue;
    if (i == 0) break;
    return cb_phrase("%s, through %s,", cb_describe_place(reporter, pcs[i]).text,
                     routine_name(reporter, pcs[i - 1]).text);
  }
  return cb_describe_place(reporter, pcs[0]);
}

static char *with_block(const CbReporter *reporter, const CbFinding *finding) {
  const char *message = finding->message, *mark = strstr(message, CB_THE_BLOCK);
  if (!mark || !finding->block.size) return cb_format("%s", message);

  return cb_format("%.*s%s%s", (int)(mark - message), message,
                   cb_describe_block(reporter, &finding->block, finding->transfer.pointer).text,
                   mark + strlen(CB_THE_BLOCK));
}

static json_t *message_json(const CbReporter *reporter, const CbFinding *finding) {
  char *text = with_block(reporter, finding);
  uint32_t place = cb_backtrace_place(&finding->backtrace);
  json_t *message;
  if (finding->needs_subject) {
    message = cb_json_format("%s %s", subject(reporter, &finding->backtrace).text, text);
  } else if (place && cb_symbols_find(reporter->symbols, place).symbol) {
    message = cb_json_format("%s, in %s", text, cb_describe_place(reporter, place).text);
  } else {
    message = cb_json_text(text);
  }
  free(text);
  return message;
}

static CbPhrase copper_move(const CbReporter *reporter, uint32_t address) {
  CbLocation list = cb_symbols_find(reporter->symbols, address);
  if (!list.symbol) return cb_phrase("the Copper MOVE at $%06X", address);
  return cb_phrase("the Copper MOVE at $%06X (%s+$%X)", address, list.symbol, list.offset);
}

static json_t *writer_json(const CbReporter *reporter, const CbTransfer *transfer) {
  const CbPointer *pointer = &transfer->written;
  if (!pointer->written_at) return json_null();
  CbPhrase text = pointer->by_copper
                      ? copper_move(reporter, pointer->copper_address)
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
  const CbTakeover *takeover = &reporter->monitor->takeover;
  size_t before = json_array_size(list);
  for (uint32_t i = 0; i < index->count; i++) {
    const CbFinding *finding = cb_index_at(index, i);
    bool excused = finding->withdrawn ||
                   (finding->key.doubtful && cb_takeover_owns_machine(takeover)) ||
                   (finding->copies_vectors && cb_takeover_in_charge(takeover));
    if (finding->key.severity != severity || excused) continue;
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
