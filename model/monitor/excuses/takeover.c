// The monitors cannot see whether an address was meant for a block, or only happens to fall there.
// These are the signs of chance, and they count only while the program is in charge.
#include "monitor/excuses/idioms.h"
#include "monitor/facts/facts.h"

// Programmers pick round numbers for fixed addresses, and a pointer to a variable is seldom one.
static bool is_round(uint32_t address) {
  enum { ROUND = 0x400 };
  return address % ROUND == 0;
}

// The code cannot have known where the allocator would put such a block.
static bool has_unforeseen_address(const CbBlock *block) {
  return block->source != CB_SOURCE_ALLOC_ABS && block->source != CB_SOURCE_HUNK;
}

// A constant may be a pointer to a hunk, so there the first bytes past the end are held against it.
static bool cpu_is_there_by_chance(const CbFacts *facts, const CbEvidence *evidence) {
  const CbAccess *access = evidence->access;
  const CbBlock *block = evidence->block;
  if (!block->live) return access->constant && has_unforeseen_address(block);
  if (!evidence->by_nearness) return false;
  if (cb_phase_owns_machine(&facts->phase)) return true;
  if (access->address >= cb_machine(facts)->chip_bytes) return false;
  if (block->source != CB_SOURCE_HUNK) return access->constant && has_unforeseen_address(block);
  return cb_round_down(access->address) != cb_block_upper(block) || is_round(access->address);
}

// Variables lie only above the stack pointer, and only while that is in the stack.
static bool in_unused_stack(const CbFacts *facts, const CbTransfer *transfer) {
  const CbM68k *cpu = cb_cpu(facts);
  // SuperState() goes on with the user's stack.
  bool switched = cb_in_supervisor_mode(cpu) && !cb_block_holds(&transfer->block, cpu->a[7]);
  uint32_t sp = switched ? cb_m68k_inactive_sp(cpu) : cpu->a[7];
  return transfer->start < sp || sp < transfer->block.address;
}

// A fixed address falls inside a block by chance, but hardly on its first word.
static bool is_inside_block(const CbTransfer *transfer) {
  return transfer->block.size && transfer->block.address != transfer->written.value;
}

static bool dma_is_there_by_chance(const CbFacts *facts, const CbTransfer *transfer) {
  const CbBlock *block = &transfer->block;
  const CbPhase *phase = &facts->phase;
  if (!is_inside_block(transfer)) return false;
  if (block->programs) return block->source == CB_SOURCE_HUNK && is_round(transfer->written.value);
  return phase->boot_block || cb_phase_owns_machine(phase) || is_round(transfer->written.value) ||
         in_unused_stack(facts, transfer);
}

// DMA in the unused stack, or in the stack or a hunk from a multiple of $400. The CPU in free
// memory near a block, but for the 8 bytes after a hunk, and at a constant address in a freed one.
CbAnswer cb_is_fixed_address(const CbFacts *facts, const CbEvidence *evidence) {
  if (!cb_phase_in_charge(&facts->phase)) return CB_NO;
  if (evidence->transfer) return cb_answer(dma_is_there_by_chance(facts, evidence->transfer));
  return cb_answer(evidence->access && evidence->block && cpu_is_there_by_chance(facts, evidence));
}

// Any block, once the program owns the machine and runs outside its blocks, or is a boot block that
// has stopped the system. It owns the machine if, in charge, it has written to memory that it never
// allocated. Both end when the system's interrupts and vectors are back, and its Copper list if DMA
// was stopped.
CbAnswer cb_is_overwritten_system(const CbFacts *facts, const CbEvidence *evidence) {
  return cb_answer(cb_phase_abandoned_heap(&facts->phase) &&
                   (!evidence->transfer || is_inside_block(evidence->transfer)));
}
