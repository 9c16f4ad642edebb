// Finds Exec's regions by reading its list, and blames damage on the write that did it.
#include "monitor/regions.h"

#include <stdlib.h>
#include <string.h>

#include "monitor/free_list.h"
#include "monitor/state.h"

enum {
  CHUNK_MAP_BYTES = CB_ADDRESS_SPACE / CB_GRANULE / 8,
  MAX_LIST_NODES = 256,
};

static const char FIX[] =
    "keep writes inside live blocks: Exec keeps its list in the free memory between them";

void cb_regions_init(CbRegions *regions) {
  *regions = (CbRegions){.chunk_starts = cb_alloc(CHUNK_MAP_BYTES, 1)};
}

void cb_regions_free(CbRegions *regions) { free(regions->chunk_starts); }

static CbHeapRegion *find(CbRegions *regions, uint32_t header) {
  for (uint32_t i = 0; i < regions->count; i++) {
    if (regions->list[i].header == header) return &regions->list[i];
  }
  return NULL;
}

static bool read_region(const CbMemory *memory, uint32_t header, CbHeapRegion *region) {
  CbChunkWalk walk = cb_chunk_walk(memory, header);
  *region = (CbHeapRegion){.header = header,
                           .lower = cb_round_up(walk.lower),
                           .upper = cb_round_down(walk.upper),
                           .listed = true};
  return header >= CB_VECTORS_END && header < CB_ADDRESS_SPACE - CB_MH_BYTES &&
         region->lower >= CB_VECTORS_END && region->lower < region->upper &&
         cb_chunk_walk_verify(&walk, header);
}

static void add_region(CbMonitor *monitor, uint32_t header) {
  CbRegions *regions = &monitor->regions;
  CbHeapRegion region, *entry = find(regions, header);
  if (!entry && regions->count == CB_MAX_REGIONS) return;
  if (!read_region(monitor->memory, header, &region)) return;
  CbBlocks *blocks = &monitor->blocks;
  const CbBlock *holder = cb_blocks_live_at(blocks, header);
  if (holder && holder->programs && region.upper <= cb_block_upper(holder)) {
    region.holder = cb_blocks_id(blocks, holder);
  }
  *(entry ? entry : &regions->list[regions->count++]) = region;

  cb_blocks_paint(blocks, header, header + CB_MH_BYTES, CB_ID_UNTRACKED | CB_SHADOW_LOOK);
  for (CbChunkWalk walk = cb_chunk_walk(monitor->memory, header); cb_chunk_next(&walk);) {
    cb_blocks_paint(blocks, walk.address, walk.address + walk.size, CB_ID_VACANT | CB_SHADOW_LOOK);
  }
}

// Gives the node after this one, or 0 at the list's tail. `broken` is set for a link that the node
// it leads to does not return.
static uint32_t next_header(const CbMemory *memory, uint32_t node, bool *broken) {
  enum { LN_PRED = 4 };
  uint32_t next = cb_peek32(memory, node);
  *broken = next % 2 || cb_peek32(memory, next + LN_PRED) != node;
  return !*broken && cb_peek32(memory, next) ? next : 0;
}

// A region that is off the list and wholly free is the program's own memory again.
static void return_to_holders(CbMonitor *monitor) {
  CbRegions *regions = &monitor->regions;
  for (uint32_t i = regions->count; i-- > 0;) {
    CbHeapRegion *at = &regions->list[i];
    if (at->listed || !at->holder ||
        cb_peek32(monitor->memory, at->header + CB_MH_FREE) != at->upper - at->lower) {
      continue;
    }
    const CbBlock *holder = &monitor->blocks.records[at->holder];
    if (holder->live && cb_block_holds(holder, at->header)) {
      cb_blocks_repaint(&monitor->blocks, holder, at->header, at->upper);
    }
    *at = regions->list[--regions->count];
  }
}

void cb_regions_survey(CbMonitor *monitor, uint32_t renewed) {
  CbRegions *regions = &monitor->regions;
  for (uint32_t i = 0; i < regions->count; i++) regions->list[i].listed = false;
  uint32_t header = monitor->calls.exec + CB_EB_MEM_LIST;
  bool broken = false;
  for (int i = 0; i < MAX_LIST_NODES; i++) {
    header = next_header(monitor->memory, header, &broken);
    if (!header) break;
    CbHeapRegion *known = find(regions, header);
    if (known) known->listed = true;
    if (!known || header == renewed) add_region(monitor, header);
  }
  return_to_holders(monitor);
}

bool cb_regions_reclaimed(CbMonitor *monitor, uint32_t address) {
  const CbRegions *regions = &monitor->regions;
  uint32_t count = regions->count;
  for (const CbHeapRegion *at = regions->list; at < regions->list + count; at++) {
    if (!at->holder || address < at->header || address >= at->upper) continue;
    cb_regions_survey(monitor, 0);
    break;
  }
  return regions->count < count;
}

const CbHeapRegion *cb_regions_header_at(const CbRegions *regions, uint32_t address) {
  for (const CbHeapRegion *at = regions->list; at < regions->list + regions->count; at++) {
    if (at->listed && address - at->header < CB_MH_BYTES) return at;
  }
  return NULL;
}

const CbHeapRegion *cb_regions_holding(const CbRegions *regions, uint32_t address) {
  for (const CbHeapRegion *at = regions->list; at < regions->list + regions->count; at++) {
    if (at->listed && address >= at->lower && address < at->upper) return at;
  }
  return NULL;
}

static void map_chunks(CbRegions *regions, const CbMemory *memory) {
  memset(regions->chunk_starts, 0, CHUNK_MAP_BYTES);
  for (const CbHeapRegion *at = regions->list; at < regions->list + regions->count; at++) {
    // Each link is followed before it is judged, as the write under study may have hit its chunk.
    CbChunkWalk walk = cb_chunk_walk(memory, at->header);
    do {
      uint32_t granule = cb_peek32(memory, walk.link) % CB_ADDRESS_SPACE / CB_GRANULE;
      regions->chunk_starts[granule / 8] |= 1 << granule % 8;
    } while (cb_chunk_next(&walk));
  }
  regions->chunk_starts_current = true;
}

bool cb_regions_chunk_header_at(CbMonitor *monitor, uint32_t address) {
  CbRegions *regions = &monitor->regions;
  if (!cb_regions_holding(regions, address)) return false;
  if (!regions->chunk_starts_current) map_chunks(regions, monitor->memory);
  uint32_t granule = address / CB_GRANULE;
  return regions->chunk_starts[granule / 8] >> granule % 8 & 1;
}

static const CbCulprit *culprit_near(const CbRegions *regions, uint32_t address) {
  for (uint32_t i = 0; i < regions->culprit_count; i++) {
    const CbCulprit *culprit = &regions->culprits[i];
    if (cb_round_down(culprit->address) == cb_round_down(address)) return culprit;
  }
  return NULL;
}

bool cb_regions_note_write(CbMonitor *monitor, uint32_t address, const CbTransfer *transfer) {
  CbRegions *regions = &monitor->regions;
  bool hit = cb_regions_header_at(regions, address) || cb_regions_chunk_header_at(monitor, address);
  // DMA goes on unwatched after its first word, so any stray transfer makes the lists suspect.
  regions->suspect |= hit || transfer;
  if (hit && regions->culprit_count < CB_MAX_CULPRITS && !culprit_near(regions, address)) {
    CbCulprit *culprit = &regions->culprits[regions->culprit_count++];
    *culprit = (CbCulprit){.address = address, .moment = cb_moment_now(monitor)};
    if (transfer) culprit->transfer = *transfer;
    if (!transfer) culprit->backtrace = cb_monitor_backtrace(monitor, cb_monitor_pc(monitor));
  }
  return hit;
}

// `culprit` is NULL if no write is known to have touched a list.
static void raise_corrupt(CbMonitor *monitor, uint32_t header, uint32_t address, const char *fault,
                          const CbCulprit *culprit) {
  CbBacktrace here = cb_monitor_backtrace(monitor, 0);
  CbEvidence evidence = {.kind = CB_KIND_FREE_LIST_CORRUPT,
                         .has_address = true,
                         .address = address,
                         .variety = header,
                         .fix = FIX,
                         .backtrace = &here};
  if (!culprit) {
    cb_raise(monitor, &evidence, "the free list of the MemHeader at $%06X is damaged at $%06X: %s",
             header, address, fault);
    return;
  }
  evidence.address = culprit->address;
  evidence.moment = &culprit->moment;
  evidence.backtrace = &culprit->backtrace;
  evidence.needs_subject = culprit->transfer.owner == CB_OWNER_IDLE;
  if (!evidence.needs_subject) evidence.transfer = &culprit->transfer;
  bool in_header = cb_regions_header_at(&monitor->regions, culprit->address);
  cb_raise(monitor, &evidence, "%swrites over a %s at $%06X, and now %s",
           evidence.transfer ? "DMA " : "", in_header ? "MemHeader" : "MemChunk", culprit->address,
           fault);
}

static void blame(CbMonitor *monitor, uint32_t header, uint32_t address, const char *fault) {
  const CbRegions *regions = &monitor->regions;
  const CbCulprit *culprit = culprit_near(regions, address);
  // A wrong size or link may show only further on.
  for (uint32_t i = 0; !culprit && i < regions->culprit_count; i++) {
    uint32_t written = regions->culprits[i].address;
    const CbHeapRegion *region = cb_regions_header_at(regions, written);
    if (!region) region = cb_regions_holding(regions, written);
    if (region && region->header == header) culprit = &regions->culprits[i];
  }
  raise_corrupt(monitor, header, address, fault, culprit);
}

static void verify_headers(CbMonitor *monitor) {
  uint32_t header = monitor->calls.exec + CB_EB_MEM_LIST;
  for (int i = 0; header && i < MAX_LIST_NODES && !monitor->regions.list_broken; i++) {
    uint32_t next = next_header(monitor->memory, header, &monitor->regions.list_broken);
    if (monitor->regions.list_broken) {
      const CbRegions *regions = &monitor->regions;
      raise_corrupt(monitor, header, header, "the list of regions is broken",
                    regions->culprit_count ? &regions->culprits[0] : NULL);
    }
    header = next;
  }
}

void cb_regions_verify(CbMonitor *monitor) {
  CbRegions *regions = &monitor->regions;
  verify_headers(monitor);
  for (CbHeapRegion *at = regions->list; at < regions->list + regions->count; at++) {
    if (!at->listed || at->broken) continue;
    CbChunkWalk walk = cb_chunk_walk(monitor->memory, at->header);
    at->broken = !cb_chunk_walk_verify(&walk, at->header);
    if (at->broken) blame(monitor, at->header, walk.fault_address, walk.fault);
  }
  regions->suspect = false;
  regions->culprit_count = 0;
}

void cb_regions_verify_private(CbMonitor *monitor, uint32_t header) {
  CbChunkWalk walk = cb_chunk_walk_private(monitor->memory, header);

  // Programs make these headers themselves, some loosely, so only a change for the worse counts.
  bool was_sound = monitor->regions.sound_private_header == header;
  bool sound = cb_chunk_walk_verify(&walk, header);
  monitor->regions.sound_private_header = sound ? header : 0;
  if (was_sound && !sound && walk.count < walk.limit) {
    raise_corrupt(monitor, header, walk.fault_address, walk.fault, NULL);
  }
}
