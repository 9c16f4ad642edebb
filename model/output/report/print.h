// A run's report as people read it. Each section starts with a blank line, and prints nothing if it
// has nothing to say.
#ifndef CHIPBUS_REPORT_PRINT_H
#define CHIPBUS_REPORT_PRINT_H

#include <jansson.h>

#include "core/terminal.h"

CB_BEGIN_API

typedef enum CbDetail {
  CB_DETAIL_BRIEF,   // findings, gates and the verdict
  CB_DETAIL_NORMAL,  // every section, with long lists cut short
  CB_DETAIL_FULL,
} CbDetail;

// The whole of it, down to the verdict.
void cb_print_report(const CbTerminal *terminal, const json_t *report, CbDetail detail);
// How fast the host simulated. It is not in the report, which never depends on the host.
void cb_print_speed(const CbTerminal *terminal, const json_t *report, double wall_seconds);

// These take a part of the report: `findings`, and one of them.
void cb_print_all_findings(const CbTerminal *terminal, const json_t *findings);
void cb_print_finding(const CbTerminal *terminal, const json_t *finding);

// These take the report.
void cb_print_excused(const CbTerminal *terminal, const json_t *report, CbDetail detail);
void cb_print_findings(const CbTerminal *terminal, const json_t *report, CbDetail detail);
void cb_print_dma_buffers(const CbTerminal *terminal, const json_t *report, CbDetail detail);
void cb_print_contention(const CbTerminal *terminal, const json_t *report, CbDetail detail);

// What a printing function prints, without colour, for the caller to free.
char *cb_print_to_string(void (*print)(const CbTerminal *, const json_t *), const json_t *value);

CB_END_API

#endif
