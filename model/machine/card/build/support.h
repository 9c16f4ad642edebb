// The sources that every card module is built from, which the program carries, and the cache of
// modules.
#ifndef CHIPBUS_CARD_BUILD_SUPPORT_H
#define CHIPBUS_CARD_BUILD_SUPPORT_H

#include <stdint.h>

#include "chipbus/error.h"

typedef struct CbCache {
  char *folder;  // for this release and these tools; it holds the unpacked sources
  char *verilator_root;
  const char *compiler;
} CbCache;

// Writes the sources into `folder`, at their paths in chipbus's own tree.
bool cb_support_unpack(const char *folder, CbError *error);
// The result lasts as long as the process.
const CbCache *cb_cache_open(CbError *error);
// Folds a text into a key.
uint64_t cb_cache_key(uint64_t key, const char *text);

#endif
