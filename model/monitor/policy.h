// The kinds of finding, and which of them fail a run. docs/findings.md describes each.
#ifndef CHIPBUS_MONITOR_POLICY_H
#define CHIPBUS_MONITOR_POLICY_H

#include <stddef.h>
#include <stdint.h>

#include "chipbus/error.h"

CB_BEGIN_API

typedef enum CbSeverity { CB_SEVERITY_WARNING, CB_SEVERITY_ERROR } CbSeverity;

typedef struct CbFindingKind {
  const char *name;  // "dma-outside-chip"
  CbSeverity severity;
  const char *summary;  // when it is raised, in a few words
} CbFindingKind;

// The kinds in order; NULL past the last.
const CbFindingKind *cb_finding_kind(size_t index);

// What --allow and --deny changed. Zeroed, it changes nothing.
typedef struct CbPolicy {
  uint64_t allowed, denied;  // a bit for each kind
} CbPolicy;

// Gives every finding of a kind this severity; the last call for a kind wins. It fails for a name
// that is no kind.
bool cb_policy_set(CbPolicy *policy, const char *kind, CbSeverity severity, CbError *error);

CB_END_API

#endif
