// The passive monitors. They watch one simulation, tie each DMA transfer and CPU access to the
// allocation it uses, count slots and stalls, and write the report that docs/report.md describes.
//
//   CbMonitor *monitor = cb_monitor_create(&simulation, &options);
//   ... cb_simulate(), with an observer that passes each event to the function of the same name ...
//   cb_monitor_report(monitor, symbols, report);
//   cb_monitor_destroy(monitor);
#ifndef CHIPBUS_MONITOR_H
#define CHIPBUS_MONITOR_H

#include <jansson.h>

#include "chipbus/findings.h"
#include "chipbus/simulation.h"

CB_BEGIN_API

typedef struct CbMonitor CbMonitor;
struct CbSymbols;

// An allocator call through ExecBase's jump table, as it begins or ends.
typedef struct CbAllocatorCall {
  const char *name;  // "AllocMem"
  int offset;        // from ExecBase: -198
  bool returned;
  uint32_t size, flags;  // 0 where the call takes none
  uint32_t address;      // the block to free, or once returned, the result
} CbAllocatorCall;

// Told of events at once, for waveforms. Either function may be NULL.
typedef struct CbMonitorListener {
  void *context;
  void (*call)(void *context, const CbAllocatorCall *call);
  // A new finding, not a repeat. `kind` is an index for cb_finding_kind().
  void (*finding)(void *context, size_t kind, CbSeverity severity, uint32_t address);
} CbMonitorListener;

typedef enum CbFrameMapChoice {
  CB_FRAME_MAP_NONE,
  CB_FRAME_MAP_TELLING,  // the frame with the most stalls, and among equals the busiest
  CB_FRAME_MAP_CHOSEN,
} CbFrameMapChoice;

// Zeroed options are the defaults.
typedef struct CbMonitorOptions {
  bool checks_off;  // only count: no placement or heap finding, and no `dma_buffers`
  CbPolicy policy;
  CbFrameMapChoice frame_map;
  uint32_t map_frame;  // for CB_FRAME_MAP_CHOSEN
  CbMonitorListener listener;
} CbMonitorOptions;

// The simulation's machine and memory must be set, and it must outlive the monitor.
CbMonitor *cb_monitor_create(const CbSimulation *simulation, const CbMonitorOptions *options);
void cb_monitor_destroy(CbMonitor *monitor);

// The events of CbObserver.
void cb_monitor_slot(CbMonitor *monitor, const CbSlot *slot);
void cb_monitor_reload(CbMonitor *monitor, uint16_t pointer);
void cb_monitor_cycle(CbMonitor *monitor, const CbCycle *cycle);
void cb_monitor_instruction(CbMonitor *monitor, const CbM68k *cpu);
void cb_monitor_exception(CbMonitor *monitor, const CbException *exception);
void cb_monitor_frame(CbMonitor *monitor, uint32_t frame);
void cb_monitor_card_fault(CbMonitor *monitor, const CbCardFault *fault);

// The loader has put a hunk's contents at `address`, inside a block from AllocMem. `name` is what
// the report calls it ("data hunk 1", ".bss"), and is copied.
void cb_monitor_hunk(CbMonitor *monitor, uint32_t address, const char *name);
// The program is about to be entered: allocations from here on are its own.
void cb_monitor_program_started(CbMonitor *monitor);
// The program has returned: those of its blocks that are still live have leaked.
void cb_monitor_program_returned(CbMonitor *monitor);

// Adds a finding that something else detected, with the present time and backtrace. `kind` is the
// name of one of cb_finding_kind()'s, and `pc` the instruction to blame, or 0 for the one running.
// The message is copied, and the report adds the location. Repeats of a kind at one place fold.
void cb_monitor_add_finding(CbMonitor *monitor, const char *kind, uint32_t pc, const char *message);

// The one intervention: makes the program's `number`th allocation fail, counting from 1, by
// changing a register of `cpu`. `allocations.failable` in a report is the highest useful number.
void cb_monitor_fail_allocation(CbMonitor *monitor, uint32_t number, CbM68k *cpu);

// Adds the monitors' keys to a report object, once, when the run is over. `symbols` may be NULL.
void cb_monitor_report(CbMonitor *monitor, const struct CbSymbols *symbols, json_t *report);

CB_END_API

#endif
