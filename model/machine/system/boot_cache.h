// Keeps booted machines in files, so that a system boots only once on each.
//
// A state is a list of spans of plain memory, copied as they are. It is therefore valid only for
// this very executable, and its name is a digest of the executable's build ID and of everything
// that the boot could see.
#ifndef CHIPBUS_SYSTEM_BOOT_CACHE_H
#define CHIPBUS_SYSTEM_BOOT_CACHE_H

#include "chipbus/simulation.h"

CB_BEGIN_API

typedef struct CbBootCache CbBootCache;

// `inputs` decide the boot. NULL if there is no folder to keep states in.
CbBootCache *cb_boot_cache_open(const CbStateSpan *inputs, size_t count);
void cb_boot_cache_close(CbBootCache *cache);

// Fills the spans, or if no sound state is there leaves them alone. It then holds a lock until the
// cache is closed, so that other runs wait for this one's boot rather than repeat it.
bool cb_boot_cache_load(CbBootCache *cache, const CbStateSpan *spans, size_t count);
// A failure leaves nothing behind, and costs only another boot.
void cb_boot_cache_save(const CbBootCache *cache, const CbStateSpan *spans, size_t count);

CB_END_API

#endif
