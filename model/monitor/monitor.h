// The passive monitors. They watch one simulation, tie each DMA transfer and CPU access to the
// allocation it uses, count slots and stalls, and write the report that docs/reference/report.md
// describes.
//
//   CbMonitor *monitor = cb_monitor_create(&simulation, &options);
//   ... cb_simulate(), with an observer that passes each event to the function of the same name ...
//   cb_monitor_report(monitor, report);
//   cb_monitor_free(monitor);
#ifndef CHIPBUS_MONITOR_MONITOR_H
#define CHIPBUS_MONITOR_MONITOR_H

#include <jansson.h>

#include "chipbus/simulation.h"
#include "machine/host/host.h"
#include "monitor/forced_failure.h"
#include "monitor/policy.h"

CB_BEGIN_API

typedef struct CbMonitor CbMonitor;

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
  // A new finding, not a repeat. `kind` is an index for cb_finding_kind(). For DMA, `address` is
  // the whole pointer.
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
  CbSymbols *symbols;   // or NULL; they must outlive the monitor
  bool has_program;     // so a run with no DMA of the program's own has checked nothing
  bool watching;        // cb_monitor_has_seen_dma() will be asked
  bool foreign_system;  // has booted already, and all that is allocated by now is its own
} CbMonitorOptions;

// The simulation's machine and memory must be set, and it must outlive the monitor, which
// counts time from now.
CbMonitor *cb_monitor_create(const CbSimulation *simulation, const CbMonitorOptions *options);
void cb_monitor_free(CbMonitor *monitor);

// The events of CbObserver.
void cb_monitor_slot(CbMonitor *monitor, const CbSlot *slot);
void cb_monitor_reload(CbMonitor *monitor, uint16_t pointer);
void cb_monitor_cycle(CbMonitor *monitor, const CbCycle *cycle);
void cb_monitor_instruction(CbMonitor *monitor, const CbM68k *cpu);
void cb_monitor_exception(CbMonitor *monitor, const CbException *exception);
void cb_monitor_stale_code(CbMonitor *monitor, const CbStaleCode *stale);
void cb_monitor_frame(CbMonitor *monitor, uint32_t frame);
void cb_monitor_card_fault(CbMonitor *monitor, const CbCardFault *fault);
void cb_monitor_master(CbMonitor *monitor, const CbMasterCycle *cycle);
void cb_monitor_bus_lent(CbMonitor *monitor, uint32_t clocks);

// Tells of a write to a custom register that a foreign system made before the monitor was.
void cb_monitor_inherit_register(CbMonitor *monitor, uint16_t reg, uint16_t data);

// For cb_host_listen(). It tells the monitor of the hunks and of the program's start and return,
// and raises `alert`, `cpu-exception`, `unsupported-call` and `missing-library`.
CbHostListener cb_monitor_host_listener(CbMonitor *monitor);

// Adds a finding that something else detected, such as `time-limit`, with the present time and
// backtrace. `kind` names one of cb_finding_kind()'s. Repeats of a message fold.
void cb_monitor_add_finding(CbMonitor *monitor, const char *kind, const char *message,
                            const char *fix);

// The one intervention: makes an allocation fail, by changing a register of `cpu`. `failure` is
// NULL, or outlives the monitor. `allocations.failable` in a report is the highest useful number.
void cb_monitor_fail_allocation(CbMonitor *monitor, CbForcedFailure *failure, CbM68k *cpu);

// True once the program has made a DMA transfer of its own.
bool cb_monitor_has_seen_dma(const CbMonitor *monitor);
size_t cb_monitor_error_count(const CbMonitor *monitor);
// The frame that the report's map would show if the run ended now, or UINT32_MAX.
uint32_t cb_monitor_mapped_frame(const CbMonitor *monitor);

// Adds the monitors' keys to a report object, once, when the run is over.
void cb_monitor_report(CbMonitor *monitor, json_t *report);

CB_END_API

#endif
