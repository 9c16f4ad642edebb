// The signs that a program has taken the machine over. None is ever taken back.
#include "monitor/takeover.h"

#include "monitor/state.h"

enum { SET_BITS = 0x8000, INTENA_MASTER = 0x4000, INTENA_SOURCES = 0x3FFF, DMA_CHANNELS = 0x01FF };
enum { SR_INTERRUPT_MASK = 0x0700 };

static bool clears(uint16_t data, uint16_t bits) { return (data & (SET_BITS | bits)) == bits; }

void cb_takeover_note_register(CbMonitor *monitor, const CbSlot *slot) {
  if (slot->owner != CB_OWNER_CPU || cb_in_rom(cb_monitor_pc(monitor))) return;
  uint16_t data = slot->data;
  monitor->takeover.stopped_system |=
      slot->reg == CB_REG_DMACON ? clears(data, DMA_CHANNELS)
                                 : clears(data, INTENA_MASTER) || clears(data, INTENA_SOURCES);
}

void cb_takeover_note_cpu(CbMonitor *monitor) {
  uint32_t pc = cb_monitor_pc(monitor);
  if (!monitor->program_running || cb_in_rom(pc)) return;
  CbTakeover *takeover = &monitor->takeover;
  int8_t disables = (int8_t)cb_peek8(monitor->memory, monitor->calls.exec + CB_EB_ID_NEST_COUNT);
  bool masked = (cb_m68k_sr(&monitor->simulation->cpu) & SR_INTERRUPT_MASK) == SR_INTERRUPT_MASK;
  if (disables >= 0 || masked) takeover->stopped_system = true;

  const CbBlock *block = cb_blocks_at(&monitor->blocks, pc);
  bool in_jump_table = monitor->simulation->cpu.opcode == CB_OP_JMP_LONG;
  if (!in_jump_table && !(block && block->programs)) takeover->left_its_hunks = true;
}
