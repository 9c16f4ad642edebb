// Which code and which blocks are the program's.
#include "monitor/facts/facts.h"

bool cb_is_programs_code(const CbFacts *facts, uint32_t pc) {
  if (!facts->phase.started || cb_in_rom(pc)) return false;
  if (!facts->phase.foreign_system || cb_phase_owns_machine(&facts->phase)) return true;
  const CbBlock *block = cb_blocks_live_at(&facts->blocks, pc % CB_ADDRESS_SPACE);
  return block ? block->programs : !cb_blocks_untracked(&facts->blocks, pc % CB_ADDRESS_SPACE);
}

const CbBlock *cb_programs_block_at(const CbFacts *facts, uint32_t address) {
  const CbBlock *block = cb_blocks_live_at(&facts->blocks, address);
  return block && block->programs && block->source != CB_SOURCE_CREATE_POOL ? block : NULL;
}
