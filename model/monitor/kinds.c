// The table of finding kinds, and --allow and --deny.
#include "monitor/kinds.h"

#include <string.h>

#include "core/alloc.h"
#include "core/suggest.h"

#define ERROR CB_SEVERITY_ERROR
#define WARNING CB_SEVERITY_WARNING

static const CbFindingKind KINDS[] = {
    [CB_KIND_DMA_OUTSIDE_CHIP] = {"dma-outside-chip", ERROR,
                                  "DMA uses a pointer outside the fitted chip RAM"},
    [CB_KIND_DMA_FREED] = {"dma-freed", ERROR, "DMA uses a block that has been freed"},
    [CB_KIND_DMA_CHIP_BY_LUCK] = {"dma-chip-by-luck", ERROR,
                                  "DMA uses a block in chip RAM that did not ask for MEMF_CHIP"},
    [CB_KIND_DMA_OVERRUN] = {"dma-overrun", ERROR,
                             "DMA runs off the block it started in; a warning for a read"},
    [CB_KIND_DMA_UNALLOCATED] = {"dma-unallocated", WARNING,
                                 "DMA uses memory that was never allocated"},
    [CB_KIND_FREE_SIZE_MISMATCH] = {"free-size-mismatch", ERROR,
                                    "a block is freed with the wrong size"},
    [CB_KIND_DOUBLE_FREE] = {"double-free", ERROR, "a block is freed twice"},
    [CB_KIND_BAD_FREE] = {"bad-free", ERROR, "a free names no block, or uses the wrong call"},
    [CB_KIND_USE_AFTER_FREE] = {"use-after-free", ERROR, "the CPU uses a freed block"},
    [CB_KIND_HEAP_OVERRUN] = {"heap-overrun", ERROR, "the CPU runs off either end of a block"},
    [CB_KIND_NULL_ACCESS] = {"null-access", ERROR, "a null pointer is used"},
    [CB_KIND_FREE_LIST_CORRUPT] = {"free-list-corrupt", ERROR,
                                   "a MemHeader or MemChunk has been damaged"},
    [CB_KIND_ALLOC_IN_INTERRUPT] = {"alloc-in-interrupt", ERROR,
                                    "an interrupt calls the allocator"},
    [CB_KIND_ALERT] = {"alert", ERROR, "Exec or the program raises an alert"},
    [CB_KIND_CPU_EXCEPTION] = {"cpu-exception", ERROR, "an exception has no handler"},
    [CB_KIND_LEAK] = {"leak", WARNING, "a block is live when the program returns"},
    [CB_KIND_UNSUPPORTED_CALL] = {"unsupported-call", ERROR,
                                  "the program makes a library call that the firmware lacks"},
    [CB_KIND_MISSING_LIBRARY] = {"missing-library", WARNING,
                                 "the program asks for a library that the firmware lacks"},
    {"time-limit", ERROR, "the program has not ended within the time limit"},
    {"card-dtack-missing", ERROR, "a card claims a cycle and never acknowledges it"},
    {"card-dtack-unasked", ERROR, "a card gives DTACK without a claimed cycle"},
    {"card-dtack-held", ERROR, "a card's DTACK outlasts its cycle"},
    {"card-bus-clash", ERROR, "a card drives the data bus out of turn"},
    {"card-out-of-range", ERROR, "a card answers outside its range"},
    {"card-unconfigured", ERROR, "a card answers before it is configured"},
    {"card-byte-lane", ERROR, "a byte write to a card changes the other byte"},
    {"card-data-mismatch", ERROR, "a card reads back other data than was written"},
    {"card-wrong-size", ERROR, "a card has less RAM than it declares"},
    {"card-bad-descriptor", ERROR, "a card's autoconfig registers are invalid or missing"},
    {"card-shut-up-ignored", ERROR, "a card answers after it was told to shut up"},
    {"card-chain-broken", ERROR, "a card mishandles CFGIN or CFGOUT"},
    {"card-stopped", ERROR, "a card's RTL stops the simulation or fails an assertion"},
};
_Static_assert(CB_COUNT_OF(KINDS) <= CB_MAX_KINDS, "a policy has a bit for each kind");

const CbFindingKind *cb_finding_kind(size_t index) {
  return index < CB_COUNT_OF(KINDS) ? &KINDS[index] : NULL;
}

CbKind cb_kind_named(const char *name) {
  for (size_t i = 0; i < CB_COUNT_OF(KINDS); i++) {
    if (strcmp(KINDS[i].name, name) == 0) return (CbKind)i;
  }
  return CB_KIND_NONE;
}

CbSeverity cb_kind_severity(CbKind kind, bool mild, const CbPolicy *policy) {
  if (policy->denied >> kind & 1) return CB_SEVERITY_ERROR;
  return mild || policy->allowed >> kind & 1 ? CB_SEVERITY_WARNING : KINDS[kind].severity;
}

static bool refuse(const char *name, CbError *error) {
  CbSuggestion suggestion = {.typed = name};
  for (size_t i = 0; i < CB_COUNT_OF(KINDS); i++) cb_suggestion_offer(&suggestion, KINDS[i].name);
  if (!suggestion.best) return cb_fail(error, "'%s' is not a kind of finding", name);
  return cb_fail(error, "'%s' is not a kind of finding; did you mean %s?", name, suggestion.best);
}

bool cb_policy_set(CbPolicy *policy, const char *kind, CbSeverity severity, CbError *error) {
  CbKind index = cb_kind_named(kind);
  if (index == CB_KIND_NONE) return refuse(kind, error);
  uint64_t bit = UINT64_C(1) << index;
  policy->allowed &= ~bit;
  policy->denied &= ~bit;
  *(severity == CB_SEVERITY_ERROR ? &policy->denied : &policy->allowed) |= bit;
  return true;
}
