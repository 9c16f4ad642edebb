// The life of the monitors, from their making to the report.
#include <stdlib.h>

#include "monitor/output/describe.h"
#include "monitor/state.h"

CbMonitor *cb_monitor_create(const CbSimulation *simulation, const CbMonitorOptions *options) {
  CbMonitor *monitor = cb_alloc(1, sizeof *monitor);
  CbFacts *facts = &monitor->facts;
  monitor->options = *options;
  monitor->follows_dma = !options->checks_off || options->watching;
  cb_facts_init(facts, simulation, options->symbols);
  cb_judge_init(&monitor->judge, facts, &monitor->options);
  cb_ledger_init(&monitor->ledger);
  cb_counters_init(&monitor->counters, facts);
  if (options->frame_map != CB_FRAME_MAP_NONE) monitor->frame_map = cb_frame_map_create(options);
  cb_monitor_rate_opcodes(monitor);
  if (options->foreign_system) {
    facts->phase.foreign_system = true;
    cb_calls_adopt_exec(facts, cb_peek32(facts->memory, CB_EXEC_POINTER));
    cb_regions_survey(facts, 0);
  }
  return monitor;
}

void cb_monitor_free(CbMonitor *monitor) {
  if (!monitor) return;
  cb_facts_free(&monitor->facts);
  cb_judge_free(&monitor->judge);
  cb_ledger_free(&monitor->ledger);
  cb_counters_free(&monitor->counters);
  free(monitor->frame_map);
  free(monitor);
}

void cb_monitor_fail_allocation(CbMonitor *monitor, CbForcedFailure *failure, CbM68k *cpu) {
  monitor->sabotage = (CbSabotage){.cpu = cpu, .failure = failure};
}

bool cb_monitor_has_seen_dma(const CbMonitor *monitor) { return monitor->ledger.has_own; }

size_t cb_monitor_error_count(const CbMonitor *monitor) {
  return cb_findings_errors(&monitor->judge.findings);
}

uint32_t cb_monitor_mapped_frame(const CbMonitor *monitor) {
  const CbFrameMap *map = monitor->frame_map;
  return map && map->kept->lines ? map->kept->frame : UINT32_MAX;
}

void cb_monitor_frame(CbMonitor *monitor, uint32_t frame) {
  (void)frame;  // they come in order, and the counters keep their own count
  CbFacts *facts = &monitor->facts;
  cb_counters_end_frame(&monitor->counters, facts);
  cb_memory_map_end_frame(&monitor->memory_map, facts);
  if (monitor->frame_map) cb_frame_map_end_frame(monitor->frame_map);
  cb_ledger_close_windows(&monitor->ledger);  // before a window's count can overflow
  cb_vectors_end_passes(facts);
  cb_judge_reconsider(&monitor->judge);
  cb_check_sprites(&monitor->judge, &monitor->channels);
}

static void finish(CbMonitor *monitor) {
  CbFacts *facts = &monitor->facts;
  CbPhase *phase = &facts->phase;
  cb_monitor_settle_access(monitor);
  phase->over = true;
  cb_vectors_end_passes(facts);
  cb_judge_reconsider(&monitor->judge);
  // A program that never returns may have no more use for Exec's lists.
  if (monitor->checks_program && phase->running && !facts->tasks.running->calls.in_allocator &&
      !phase->fixed_addresses && !cb_phase_in_charge(phase)) {
    cb_monitor_check_lists(monitor);
  }
  cb_check_stack_use(&monitor->judge, &monitor->stack);
  if (monitor->options.has_program && !monitor->options.checks_off && !monitor->ledger.has_own) {
    cb_check_empty_run(&monitor->judge, monitor->crashed);
  }
  cb_ledger_close_windows(&monitor->ledger);
  cb_memory_map_finish(&monitor->memory_map, facts);
  if (monitor->frame_map) cb_frame_map_end_frame(monitor->frame_map);
}

void cb_monitor_report(CbMonitor *monitor, json_t *report) {
  finish(monitor);
  cb_report_monitor(&(CbReporter){monitor, &monitor->facts, monitor->facts.symbols}, report);
}
