// Interns backtraces and allocation sites in tables of fixed size.
#include "monitor/facts/sites.h"

#include <stdlib.h>

#include "machine/program/program.h"

enum {
  MAX_BACKTRACES = 1 << 14,
  MAX_LABELS = CB_MAX_HUNKS + 1,  // and the stack
};

void cb_sites_init(CbSites *sites) {
  *sites = (CbSites){0};
  cb_index_init(&sites->backtraces, MAX_BACKTRACES, sizeof(CbBacktrace), sizeof(CbBacktrace));
  cb_index_init(&sites->sites, CB_MAX_SITES, sizeof(CbSite), sizeof(struct CbSiteKey));
  cb_index_add(&sites->backtraces, &(CbBacktrace){{0}});
  cb_index_add(&sites->sites, &(struct CbSiteKey){.region = CB_REGION_OTHER});
}

void cb_sites_free(CbSites *sites) {
  cb_index_free(&sites->backtraces);
  cb_index_free(&sites->sites);
  for (size_t i = 0; i < sites->labels.count; i++) free(sites->labels.items[i]);
  free(sites->labels.items);
}

uint16_t cb_sites_keep_backtrace(CbSites *sites, const CbBacktrace *backtrace) {
  CbIndex *index = &sites->backtraces;
  const CbBacktrace *kept = cb_index_find(index, backtrace);
  if (!kept) {
    // Recursion can make endless backtraces. The second half of the table takes only their places.
    CbBacktrace place = {{cb_backtrace_place(backtrace)}};
    kept = cb_index_add(index, index->count < MAX_BACKTRACES / 2 ? backtrace : &place);
  }
  return kept ? cb_index_number(index, kept) : 0;
}

static void join(CbSites *sites, CbBlock *block, const struct CbSiteKey *key) {
  CbSite *site = cb_index_add(&sites->sites, key);
  block->site = site ? cb_index_number(&sites->sites, site) : 0;
  if (site && !site->first.size) {
    site->first = *block;
    site->first.live = true;
  }
}

void cb_sites_assign(CbSites *sites, CbBlock *block, CbRegion region, uint16_t backtrace) {
  join(sites, block, &(struct CbSiteKey){backtrace, block->source, block->flags, region, 0});
}

void cb_sites_label(CbSites *sites, CbBlock *block, const char *label) {
  if (sites->labels.count == MAX_LABELS) return;
  CB_APPEND(sites->labels, cb_format("%s", label));
  struct CbSiteKey key = cb_sites_at(sites, block->site)->key;
  key.source = block->source;
  key.label = sites->labels.count;
  join(sites, block, &key);
}

void cb_sites_note_dma(CbSites *sites, uint32_t number) {
  ((CbSite *)cb_index_at(&sites->sites, number))->used_by_dma = true;
}
