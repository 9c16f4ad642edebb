// The signs that a program has taken the machine over, and that it has given it back.
#include "monitor/facts/facts.h"

enum { INTENA_MASTER = 0x4000, INTENA_SOURCES = 0x3FFF, SR_INTERRUPT_MASK = 0x0700 };

static uint32_t clis_module(const CbFacts *facts) {
  enum { BPTR_BYTES = 4 };
  uint32_t task = cb_peek32(facts->memory, facts->exec + CB_EB_THIS_TASK);
  uint32_t cli = cb_peek32(facts->memory, task + CB_PR_CLI) * BPTR_BYTES;
  return cli ? cb_peek32(facts->memory, cli + CB_CLI_MODULE) * BPTR_BYTES : 0;
}

void cb_phase_start_program(CbFacts *facts, const CbProgramStart *start) {
  const CbBlock *module = cb_blocks_live_at(&facts->blocks, clis_module(facts));
  facts->phase = (CbPhase){.foreign_system = facts->phase.foreign_system,
                           .boot_block = start->format == CB_PROGRAM_ADF,
                           .in_script = start->in_script,
                           .started = true,
                           .running = true,
                           .seglist = start->entry - CB_SEGMENT_LINK_BYTES,
                           .is_module = module && module->source == CB_SOURCE_HUNK};
}

uint32_t cb_phase_seglist(const CbFacts *facts) {
  return facts->phase.is_module ? clis_module(facts) : facts->phase.seglist;
}

static bool clears(uint16_t data, uint16_t bits) { return (data & (CB_SET_BITS | bits)) == bits; }

static bool holds(uint16_t value, uint16_t bits) { return (value & bits) == bits; }

static bool is_nested(const CbFacts *facts, uint32_t count) {
  return (int8_t)cb_peek8(facts->memory, facts->exec + count) >= 0;
}

bool cb_tasks_are_forbidden(const CbFacts *facts) {
  return is_nested(facts, CB_EB_TD_NEST_COUNT) || is_nested(facts, CB_EB_ID_NEST_COUNT);
}

static bool cpu_shuts_system_out(const CbFacts *facts) {
  return is_nested(facts, CB_EB_ID_NEST_COUNT) ||
         holds(cb_m68k_sr(cb_cpu(facts)), SR_INTERRUPT_MASK);
}

static void stop_system(CbFacts *facts) {
  CbPhase *phase = &facts->phase;
  if (phase->stopped_system) return;
  phase->stopped_system = true;
  phase->systems_intena = cb_register(&facts->registers, CB_REG_INTENA) | INTENA_MASTER;
  phase->systems_dmacon = cb_register(&facts->registers, CB_REG_DMACON);
}

// A display of the program's own is no sign unless it stopped the system's to show it.
static bool has_systems_display(const CbFacts *facts) {
  const CbPointer *list = &cb_stream(&facts->streams, CB_REG_COP1LC)->location;
  const CbBlock *block = cb_blocks_live_at(&facts->blocks, list->value);
  uint16_t needed = facts->phase.systems_dmacon & (CB_DMAF_MASTER | CB_DMAF_COPPER);
  return holds(cb_register(&facts->registers, CB_REG_DMACON), needed) &&
         (block
              ? !cb_block_is_own(block)
              : list->value >= CB_VECTORS_END && cb_blocks_untracked(&facts->blocks, list->value));
}

static bool system_runs_again(const CbFacts *facts) {
  const CbPhase *phase = &facts->phase;
  return holds(cb_register(&facts->registers, CB_REG_INTENA), phase->systems_intena) &&
         !cpu_shuts_system_out(facts) && !cb_vectors_interrupts_hooked(facts) &&
         (!phase->stopped_dma || has_systems_display(facts));
}

void cb_phase_note_register(CbFacts *facts, const CbWriter *write) {
  if (write->by_copper || !write->by_program) return;
  bool is_dmacon = write->reg == CB_REG_DMACON;
  bool stops = is_dmacon
                   ? clears(write->data, (1 << CB_DMA_CHANNELS) - 1)
                   : clears(write->data, INTENA_MASTER) || clears(write->data, INTENA_SOURCES);
  if (!stops) return;
  stop_system(facts);
  facts->phase.stopped_dma |= is_dmacon;
}

void cb_phase_update(CbFacts *facts) {
  CbPhase *phase = &facts->phase;
  if (phase->stopped_system && system_runs_again(facts)) {
    phase->stopped_system = phase->stopped_dma = false;
    if (!phase->boot_block) phase->fixed_addresses = phase->left_its_blocks = false;
  }
  uint32_t pc = cb_pc(facts);
  if (!phase->running || !cb_is_programs_code(facts, pc)) return;
  bool in_jump_table = cb_cpu(facts)->opcode == CB_OP_JMP_LONG;
  if (in_jump_table) return;
  if (cpu_shuts_system_out(facts)) stop_system(facts);
  const CbBlock *block = cb_blocks_at(&facts->blocks, pc % CB_ADDRESS_SPACE);
  if (!block || !block->programs) phase->left_its_blocks = true;
}
