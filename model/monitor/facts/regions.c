// Finds Exec's regions by reading its list.
#include "monitor/facts/regions.h"

#include <stdlib.h>
#include <string.h>

#include "monitor/facts/facts.h"
#include "monitor/facts/free_list.h"

enum { CHUNK_MAP_BYTES = CB_ADDRESS_SPACE / CB_GRANULE / 8 };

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

static void add_region(CbFacts *facts, uint32_t header) {
  CbRegions *regions = &facts->regions;
  CbHeapRegion region, *entry = find(regions, header);
  if (!entry && regions->count == CB_MAX_REGIONS) return;
  if (!read_region(facts->memory, header, &region)) return;
  CbBlocks *blocks = &facts->blocks;
  const CbBlock *holder = cb_blocks_live_at(blocks, header);
  if (holder && holder->programs && region.upper <= cb_block_upper(holder)) {
    region.holder = cb_blocks_id(blocks, holder);
  }
  *(entry ? entry : &regions->list[regions->count++]) = region;

  cb_blocks_paint(blocks, header, header + CB_MH_BYTES, CB_ID_UNTRACKED | CB_SHADOW_LOOK);
  for (CbChunkWalk walk = cb_chunk_walk(facts->memory, header); cb_chunk_next(&walk);) {
    cb_blocks_paint(blocks, walk.address, walk.address + walk.size, CB_ID_VACANT | CB_SHADOW_LOOK);
  }
}

uint32_t cb_regions_next_header(const CbMemory *memory, uint32_t node, bool *broken) {
  uint32_t next = cb_peek32(memory, node);
  *broken = next % 2 || cb_peek32(memory, next + CB_LN_PRED) != node;
  return !*broken && cb_peek32(memory, next) ? next : 0;
}

// A region that is off the list and wholly free is the program's own memory again.
static void return_to_holders(CbFacts *facts) {
  CbRegions *regions = &facts->regions;
  for (uint32_t i = regions->count; i-- > 0;) {
    CbHeapRegion *at = &regions->list[i];
    if (at->listed || !at->holder ||
        cb_peek32(facts->memory, at->header + CB_MH_FREE) != at->upper - at->lower) {
      continue;
    }
    const CbBlock *holder = &facts->blocks.records[at->holder];
    if (holder->live && cb_block_holds(holder, at->header)) {
      cb_blocks_repaint(&facts->blocks, holder, at->header, at->upper);
    }
    *at = regions->list[--regions->count];
  }
}

void cb_regions_survey(CbFacts *facts, uint32_t renewed) {
  CbRegions *regions = &facts->regions;
  for (uint32_t i = 0; i < regions->count; i++) regions->list[i].listed = false;
  uint32_t header = facts->exec + CB_EB_MEM_LIST;
  bool broken = false;
  for (int i = 0; i < CB_MAX_LIST_NODES; i++) {
    header = cb_regions_next_header(facts->memory, header, &broken);
    if (!header) break;
    CbHeapRegion *known = find(regions, header);
    if (known) known->listed = true;
    if (!known || header == renewed) add_region(facts, header);
  }
  return_to_holders(facts);
}

bool cb_regions_reclaimed(CbFacts *facts, uint32_t address) {
  const CbRegions *regions = &facts->regions;
  uint32_t count = regions->count;
  for (const CbHeapRegion *at = regions->list; at < regions->list + count; at++) {
    if (!at->holder || address < at->header || address >= at->upper) continue;
    cb_regions_survey(facts, 0);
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

bool cb_regions_chunk_header_at(CbFacts *facts, uint32_t address) {
  CbRegions *regions = &facts->regions;
  if (!cb_regions_holding(regions, address)) return false;
  if (!regions->chunk_starts_current) map_chunks(regions, facts->memory);
  uint32_t granule = address / CB_GRANULE;
  return regions->chunk_starts[granule / 8] >> granule % 8 & 1;
}

const CbListWrite *cb_regions_write_near(const CbRegions *regions, uint32_t address) {
  for (uint32_t i = 0; i < regions->write_count; i++) {
    const CbListWrite *write = &regions->writes[i];
    if (cb_round_down(write->address) == cb_round_down(address)) return write;
  }
  return NULL;
}

bool cb_regions_note_write(CbFacts *facts, uint32_t address, const CbTransfer *transfer) {
  CbRegions *regions = &facts->regions;
  bool hit = cb_regions_header_at(regions, address) || cb_regions_chunk_header_at(facts, address);
  // DMA goes on unwatched after its first word, so any stray transfer may have reached a list.
  regions->touched |= hit || transfer;
  if (hit && regions->write_count < CB_MAX_LIST_WRITES &&
      !cb_regions_write_near(regions, address)) {
    CbListWrite write = {.address = address, .moment = cb_now(facts)};
    if (transfer) write.transfer = *transfer;
    if (!transfer) write.backtrace = cb_backtrace(facts, cb_pc(facts));
    regions->writes[regions->write_count++] = write;
  }
  return hit;
}

bool cb_regions_note_read(CbFacts *facts, uint32_t address) {
  CbRegions *regions = &facts->regions;
  const CbHeapRegion *region = cb_regions_header_at(regions, address);
  if (region) regions->walked |= address == region->header + CB_MH_FIRST;
  return region || (regions->walked && cb_regions_chunk_header_at(facts, address));
}

void cb_regions_forget_writes(CbRegions *regions) {
  regions->touched = false;
  regions->write_count = 0;
}

void cb_regions_learn(CbFacts *facts, uint32_t address) {
  CbBlocks *blocks = &facts->blocks;
  if (!facts->phase.foreign_system || cb_phase_owns_machine(&facts->phase)) return;
  const CbBlock *block = cb_blocks_at(blocks, address);
  const CbHeapRegion *region = cb_regions_holding(&facts->regions, address);
  // A pool keeps what is freed in it off the lists.
  if (!region || cb_blocks_untracked(blocks, address) ||
      (block && (block->live || block->parent || block->header))) {
    return;
  }
  CbChunkWalk walk = cb_chunk_walk(facts->memory, region->header);
  if (cb_chunk_walk_find(&walk, address, address + 1) || walk.fault || facts->regions.touched)
    return;
  cb_blocks_paint(blocks, cb_round_down(address), cb_round_up(address + 1), CB_ID_UNTRACKED);
}
