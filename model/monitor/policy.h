// The kinds of finding, and which of them fail a run. docs/reference/findings.md describes each.
#ifndef CHIPBUS_MONITOR_POLICY_H
#define CHIPBUS_MONITOR_POLICY_H

#include <stddef.h>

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

enum { CB_MAX_KINDS = 128, CB_MAX_ALLOWANCES = 32, CB_MAX_PLACE_BYTES = 128 };

// --allow KIND@PLACE.
typedef struct CbAllowance {
  size_t kind;
  char place[CB_MAX_PLACE_BYTES];  // a function or a source file
} CbAllowance;

// What --allow and --deny changed. Zeroed, it changes nothing.
typedef struct CbPolicy {
  bool allowed[CB_MAX_KINDS], denied[CB_MAX_KINDS];
  CbAllowance allowances[CB_MAX_ALLOWANCES];
  size_t allowance_count;
} CbPolicy;

// Gives every finding of a kind this severity; the last call for a kind wins. With "KIND@PLACE"
// and a warning, it excuses that kind there. It fails for a name that is no kind.
bool cb_policy_set(CbPolicy *policy, const char *kind, CbSeverity severity, CbError *error);

CB_END_API

#endif
