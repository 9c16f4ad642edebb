// Findings fold when they have the same kind, place and allocation site.
#include "monitor/findings.h"

#include <stdarg.h>
#include <stdlib.h>

#include "core/alloc.h"
#include "monitor/state.h"

enum { MAX_FINDINGS = 2048 };

void cb_findings_init(CbFindings *findings) {
  *findings = (CbFindings){0};
  cb_index_init(&findings->index, MAX_FINDINGS, sizeof(CbFinding), sizeof(struct CbFindingKey));
}

void cb_findings_free(CbFindings *findings) {
  for (uint32_t i = 0; i < findings->index.count; i++) {
    free(((CbFinding *)cb_index_at(&findings->index, i))->message);
  }
  cb_index_free(&findings->index);
}

CbMoment cb_moment_now(const CbMonitor *monitor) {
  const CbSimulation *simulation = monitor->simulation;
  const CbSlot *now = &simulation->now;
  return (CbMoment){simulation->slots * CB_CLOCKS_PER_SLOT, now->frame, now->line, now->slot};
}

static void record(const CbMonitor *monitor, CbFinding *finding, const CbEvidence *evidence) {
  finding->fix = evidence->fix;
  finding->moment = evidence->moment ? *evidence->moment : cb_moment_now(monitor);
  finding->needs_subject = evidence->needs_subject;
  finding->has_address = evidence->has_address;
  finding->address = evidence->address;
  if (evidence->backtrace) finding->backtrace = *evidence->backtrace;
  if (evidence->block) finding->block = *evidence->block;
  if (evidence->transfer) finding->transfer = *evidence->transfer;

  const CbMonitorListener *listener = &monitor->options.listener;
  if (listener->finding) {
    uint32_t address = evidence->transfer ? evidence->transfer->pointer : evidence->address;
    listener->finding(listener->context, evidence->kind, finding->key.severity, address);
  }
}

CbFinding *cb_raise(CbMonitor *monitor, const CbEvidence *evidence, const char *format, ...) {
  CbFindings *findings = &monitor->findings;
  struct CbFindingKey key = {
      .kind = evidence->kind,
      .severity = cb_kind_severity(evidence->kind, evidence->mild, &monitor->options.policy),
      .doubtful = evidence->doubtful,
      .variety = evidence->variety,
      .place = evidence->backtrace ? cb_backtrace_place(evidence->backtrace) : 0,
      .site = evidence->block ? evidence->block->site : 0,
  };
  uint8_t *listed = &findings->listed[key.kind][key.severity][key.doubtful];
  CbFinding *finding = *listed < CB_MAX_OF_A_KIND ? cb_index_add(&findings->index, &key)
                                                  : cb_index_find(&findings->index, &key);
  if (!finding) {
    finding = &findings->omitted;
  } else if (!finding->message || finding->copies_vectors) {
    // A routine that has copied the vectors may be given a null pointer by its next caller.
    *listed += !finding->message;
    free(finding->message);
    *finding = (CbFinding){.key = key};
    va_list arguments;
    va_start(arguments, format);
    finding->message = cb_vformat(format, arguments);
    va_end(arguments);
    record(monitor, finding, evidence);
  }
  finding->count++;
  return finding;
}
