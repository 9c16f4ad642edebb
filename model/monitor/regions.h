// The regions on Exec's memory list, and the check that their free lists are sound.
#ifndef CHIPBUS_MONITOR_REGIONS_H
#define CHIPBUS_MONITOR_REGIONS_H

#include "monitor/findings.h"

enum { CB_MAX_REGIONS = 16, CB_MAX_CULPRITS = 8 };

typedef struct CbHeapRegion {
  uint32_t header, lower, upper;
  uint32_t holder;  // the id of the program's block that AddMemList made it in, or 0
  bool listed;      // a program may take a region off the list for a while
  bool broken;      // and reported
} CbHeapRegion;

// A write to a MemHeader or MemChunk from outside the allocator.
typedef struct CbCulprit {
  uint32_t address;
  CbMoment moment;
  CbBacktrace backtrace;
  CbTransfer transfer;  // with an idle owner for the CPU
} CbCulprit;

typedef struct CbRegions {
  CbHeapRegion list[CB_MAX_REGIONS];
  uint32_t count;
  bool list_broken;
  uint8_t *chunk_starts;  // a bit for each granule, made on demand between allocator calls
  bool chunk_starts_current;
  bool suspect;  // a write may have done damage since the last check
  CbCulprit culprits[CB_MAX_CULPRITS];
  uint32_t culprit_count;
  uint32_t sound_private_header;  // the last private heap seen whole
} CbRegions;

void cb_regions_init(CbRegions *regions);
void cb_regions_free(CbRegions *regions);

// Reads the list, and enters the memory of new regions in the shadow. So too for the one whose
// header is at `renewed`.
void cb_regions_survey(CbMonitor *monitor, uint32_t renewed);
// True if the address was in a region that the program added, and has now taken back.
bool cb_regions_reclaimed(CbMonitor *monitor, uint32_t address);
// The listed region whose MemHeader holds this address, or NULL.
const CbHeapRegion *cb_regions_header_at(const CbRegions *regions, uint32_t address);
// The listed region that this address lies in, or NULL.
const CbHeapRegion *cb_regions_holding(const CbRegions *regions, uint32_t address);
// True within the first 8 bytes of a free chunk.
bool cb_regions_chunk_header_at(CbMonitor *monitor, uint32_t address);

// Remembers a write by the CPU, or by `transfer`, if it lands on a list. Returns true if it does.
bool cb_regions_note_write(CbMonitor *monitor, uint32_t address, const CbTransfer *transfer);
// Raises free-list-corrupt for each region that is newly damaged. Editing a list is not a fault,
// as long as it is sound again by now.
void cb_regions_verify(CbMonitor *monitor);
// The same for a private heap that Allocate or Deallocate is about to use.
void cb_regions_verify_private(CbMonitor *monitor, uint32_t header);

#endif
