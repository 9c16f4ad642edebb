// The monitors' state, one member for each part.
#ifndef CHIPBUS_MONITOR_STATE_H
#define CHIPBUS_MONITOR_STATE_H

#include "monitor/access.h"
#include "monitor/allocations.h"
#include "monitor/calls.h"
#include "monitor/counters.h"
#include "monitor/dma.h"
#include "monitor/findings.h"
#include "monitor/frame_map.h"
#include "monitor/memory_map.h"
#include "monitor/monitor.h"
#include "monitor/regions.h"
#include "monitor/sabotage.h"
#include "monitor/sites.h"
#include "monitor/takeover.h"

// Work that waits for the next instruction.
enum { CB_PENDING_ACCESS = 1 << 0, CB_PENDING_EXCEPTION = 1 << 1 };

struct CbMonitor {
  const CbSimulation *simulation;
  const CbMemory *memory;
  CbMonitorOptions options;
  bool program_running;
  bool checks_cpu;  // from the program's start, if checks are on
  uint8_t pending;  // CB_PENDING_*
  CbException exception;

  CbCalls calls;
  CbBlocks blocks;
  CbAccesses accesses;
  CbCounters counters;
  CbDma dma;
  CbCallStack stack;
  CbSites sites;
  CbRegions regions;
  CbAllocations allocations;
  CbSabotage sabotage;
  CbTakeover takeover;
  CbFindings findings;
  CbMemoryMap memory_map;
  CbFrameMap *frame_map;  // NULL unless asked for
};

static inline uint32_t cb_monitor_pc(const CbMonitor *monitor) {
  return monitor->simulation->cpu.instruction_pc;
}

// From `pc`, or with 0 from the innermost call.
static inline CbBacktrace cb_monitor_backtrace(const CbMonitor *monitor, uint32_t pc) {
  return cb_stack_backtrace(&monitor->stack, &monitor->simulation->cpu, pc);
}

#endif
