// The hooks that run for every slot, cycle and instruction. Each does the common case in a few
// instructions and leaves the rest to another file.
#include <stdlib.h>

#include "monitor/state.h"

// Inlined, the rare paths would make the hooks save registers on every call.
#define OUT_OF_LINE __attribute__((noinline))

enum { FC_SPACE = CB_FC_DATA | CB_FC_PROGRAM };

CbMonitor *cb_monitor_create(const CbSimulation *simulation, const CbMonitorOptions *options) {
  CbMonitor *monitor = cb_alloc(1, sizeof *monitor);
  monitor->simulation = simulation;
  monitor->memory = &simulation->memory;
  monitor->options = *options;
  cb_calls_init(&monitor->calls);
  cb_blocks_init(&monitor->blocks);
  cb_counters_init(&monitor->counters);
  cb_dma_init(&monitor->dma);
  cb_sites_init(&monitor->sites);
  cb_regions_init(&monitor->regions);
  cb_findings_init(&monitor->findings);
  if (options->frame_map != CB_FRAME_MAP_NONE) monitor->frame_map = cb_frame_map_create();
  return monitor;
}

void cb_monitor_free(CbMonitor *monitor) {
  if (!monitor) return;
  cb_blocks_free(&monitor->blocks);
  cb_counters_free(&monitor->counters);
  cb_dma_free(&monitor->dma);
  cb_sites_free(&monitor->sites);
  cb_regions_free(&monitor->regions);
  cb_findings_free(&monitor->findings);
  free(monitor->frame_map);
  free(monitor);
}

static bool is_dma_transfer(const CbSlot *slot) {
  return slot->pointer && slot->flags & CB_SLOT_TRANSFER;
}

// Audio and sprite DMA write registers too, but never a pointer.
static bool writes_register(const CbSlot *slot) {
  return slot->flags & CB_SLOT_REGISTER &&
         (slot->owner == CB_OWNER_CPU || slot->owner == CB_OWNER_COPPER);
}

static OUT_OF_LINE void look_at_slot(CbMonitor *monitor, const CbSlot *slot, bool passed) {
  if (monitor->frame_map) cb_frame_map_add(monitor, slot);
  if (!passed) cb_dma_judge(monitor, slot);
  if (writes_register(slot) && !monitor->options.checks_off) cb_dma_write_register(monitor, slot);
}

void cb_monitor_slot(CbMonitor *monitor, const CbSlot *slot) {
  monitor->counters.slots[slot->owner]++;
  if (slot->flags & CB_SLOT_CPU_WAITS) monitor->counters.lost_slots[slot->owner]++;
  bool passed =
      !is_dma_transfer(slot) || cb_dma_pass(&monitor->dma, slot) || monitor->options.checks_off;
  if (!passed || slot->flags & CB_SLOT_REGISTER || monitor->frame_map) {
    look_at_slot(monitor, slot, passed);
  }
}

void cb_monitor_reload(CbMonitor *monitor, uint16_t pointer) {
  cb_dma_reload(&monitor->dma, pointer);
}

static bool needs_look(const CbMonitor *monitor, const CbCycle *cycle) {
  return (cycle->control & FC_SPACE) == CB_FC_DATA && monitor->checks_cpu &&
         cb_blocks_need_look(&monitor->blocks, cycle->address);
}

static OUT_OF_LINE void look_at_cycle(CbMonitor *monitor, const CbCycle *cycle) {
  if (cycle->stalls) cb_counters_add_stall(monitor, cycle);
  if (needs_look(monitor, cycle)) cb_access_look(monitor, cycle);
}

void cb_monitor_cycle(CbMonitor *monitor, const CbCycle *cycle) {
  if (cycle->stalls || needs_look(monitor, cycle)) look_at_cycle(monitor, cycle);
}

static void follow_flow(CbMonitor *monitor, const CbM68k *cpu) {
  if (monitor->checks_cpu) cb_access_judge_flow(monitor, cpu);
  if (!monitor->calls.exec) cb_calls_find_exec(monitor, cpu);
  cb_stack_follow(&monitor->stack, cpu);
}

static OUT_OF_LINE void look_at_instruction(CbMonitor *monitor, const CbM68k *cpu) {
  if (monitor->pending & CB_PENDING_ACCESS) cb_access_judge(monitor);
  if (monitor->pending & CB_PENDING_EXCEPTION) {
    cb_stack_enter_exception(&monitor->stack, cpu, &monitor->exception);
  }
  monitor->pending = 0;
  const CbCalls *calls = &monitor->calls;
  if (cpu->instruction_pc == calls->return_pc) cb_calls_leave(monitor, cpu);
  if (cpu->instruction_pc - calls->table < calls->table_bytes) cb_calls_enter(monitor, cpu);
  if (cb_op_may_call_or_return(cpu->opcode)) follow_flow(monitor, cpu);
}

void cb_monitor_instruction(CbMonitor *monitor, const CbM68k *cpu) {
  cb_access_note_opcode(&monitor->accesses, cpu->opcode);
  // Each entry of the jump table is a JMP, so the opcode's test finds those too.
  if (monitor->pending || cpu->instruction_pc == monitor->calls.return_pc ||
      cb_op_may_call_or_return(cpu->opcode)) {
    look_at_instruction(monitor, cpu);
  }
}

void cb_monitor_exception(CbMonitor *monitor, const CbException *exception) {
  monitor->exception = *exception;
  monitor->pending |= CB_PENDING_EXCEPTION;
}

void cb_monitor_frame(CbMonitor *monitor, uint32_t frame) {
  (void)frame;  // they come in order, and the counters keep their own count
  cb_counters_end_frame(monitor);
  cb_memory_map_end_frame(monitor);
  cb_dma_close_windows(&monitor->dma);  // before a window's count can overflow
  if (monitor->frame_map) cb_frame_map_end_frame(monitor);
}
