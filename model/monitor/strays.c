// Decides what a CPU access outside any live block was: a use after free, an overrun, a null
// pointer, or something that Amiga programs do on purpose.
#include "monitor/free_list.h"
#include "monitor/state.h"

enum {
  // An access to vacant memory this near a block is taken to have missed it.
  OVERRUN_REACH = 256,
  UNDERRUN_REACH = 32,
  RUNAWAY_STEP = 256,
  LARGEST_FRAME = 0x8000,  // that LINK can make
  FIRST_FAULT_VECTOR = 0x08,
  FIRST_INTERRUPT_VECTOR = CB_FAULT_VECTORS * CB_VECTOR_BYTES,
  TRAP_VECTORS_END = 0xC0,  // a 68000 Amiga uses none above
};

static const char FIX_NULL[] = "check the pointer for 0 before using it: any allocation can fail";
static const char FIX_FREED[] = "free the block after its last use";
static const char FIX_REUSED[] =
    "free the block after its last use, unless this overruns the newer block at its start";

static const char *verb(const CbStray *stray) { return stray->write ? "writes" : "reads"; }
static const char *plural(uint32_t count) { return count == 1 ? "" : "s"; }

static CbEvidence evidence_of(const CbStray *stray, CbKind kind, const char *fix,
                              const CbBlock *block) {
  return (CbEvidence){.kind = kind,
                      .needs_subject = true,
                      .has_address = true,
                      .address = stray->address,
                      .fix = fix,
                      .backtrace = &stray->backtrace,
                      .block = block};
}

static bool has_offset(const CbStray *stray) {
  return stray->operand.mode == CB_MODE_DISPLACEMENT || stray->operand.mode == CB_MODE_INDEXED;
}

static bool has_null_base(const CbStray *stray) { return has_offset(stray) && stray->base == 0; }

static CbFinding *raise_null(CbMonitor *monitor, const CbStray *stray, bool doubtful) {
  CbEvidence evidence = evidence_of(stray, CB_KIND_NULL_ACCESS, FIX_NULL, NULL);
  evidence.doubtful = doubtful;
  return cb_raise(monitor, &evidence, "%s %u byte%s at $%06X through a null pointer%s", verb(stray),
                  stray->bytes, plural(stray->bytes), stray->address,
                  monitor->allocations.failed ? ", after an allocation failed" : "");
}

static bool is_code(const CbMonitor *monitor, uint32_t address) {
  const CbBlock *block = cb_blocks_live_at(&monitor->blocks, address);
  return cb_in_rom(address) || (block && (block->source == CB_SOURCE_HUNK ||
                                          cb_block_holds(block, cb_monitor_pc(monitor))));
}

// 16(a0) with a0 = 0 is a field of a null structure, or a vector from the vector base. It is the
// vector if the program puts a handler there.
static CbFinding *judge_fault_vector(CbMonitor *monitor, const CbStray *stray) {
  CbFinding **read = &monitor->accesses.vector_reads[stray->address / CB_VECTOR_BYTES];
  if (!stray->write) return *read = raise_null(monitor, stray, true);
  if (!is_code(monitor, cb_peek32(monitor->memory, stray->address))) {
    return raise_null(monitor, stray, true);
  }
  if (*read) (*read)->withdrawn = true;
  return NULL;
}

// Below $400 lie the vectors, which programs set through an absolute address or through a register
// that holds the vector base, 0; and above $C0, room that some use as they please.
static CbFinding *judge_low(CbMonitor *monitor, const CbStray *stray) {
  uint32_t address = stray->address;
  bool vectors = address >= FIRST_FAULT_VECTOR && address % CB_VECTOR_BYTES == 0 &&
                 stray->bytes % CB_VECTOR_BYTES == 0;
  bool absolute = stray->operand.mode == CB_MODE_ABSOLUTE;
  bool hookable = address >= FIRST_INTERRUPT_VECTOR && address < TRAP_VECTORS_END;
  if (hookable && (vectors || absolute)) return NULL;
  bool maybe_scratch = address >= TRAP_VECTORS_END && !has_null_base(stray);
  if (cb_operand_has_register(stray->operand) && address < monitor->allocations.null_reach) {
    return raise_null(monitor, stray, vectors || maybe_scratch);
  }
  if (maybe_scratch) {
    monitor->takeover.fixed_addresses |= stray->write;
    return NULL;
  }
  if (cb_takeover_owns_machine(&monitor->takeover)) return NULL;
  // With the system out of the way, programs clear address 0 to serve as a blank sprite.
  bool in_charge = cb_takeover_in_charge(&monitor->takeover);
  if (vectors && has_null_base(stray) && !in_charge) return judge_fault_vector(monitor, stray);
  if (vectors || (absolute && in_charge)) return NULL;
  return raise_null(monitor, stray, true);
}

static CbFinding *raise_overrun(CbMonitor *monitor, const CbStray *stray, const CbBlock *block) {
  CbEvidence evidence = evidence_of(stray, CB_KIND_HEAP_OVERRUN,
                                    "check the index or length against the block's size", block);
  return cb_raise(monitor, &evidence, "%s %u byte%s at offset %d, %s of " CB_THE_BLOCK, verb(stray),
                  stray->bytes, plural(stray->bytes), (int)(stray->address - block->address),
                  stray->address < block->address ? "before the start" : "past the end");
}

static CbFinding *raise_freed(CbMonitor *monitor, const CbStray *stray, const CbBlock *block) {
  bool reused = !block->header && cb_blocks_live_at(&monitor->blocks, block->address);
  CbEvidence evidence =
      evidence_of(stray, CB_KIND_USE_AFTER_FREE, reused ? FIX_REUSED : FIX_FREED, block);
  return cb_raise(
      monitor, &evidence, "%s %u byte%s at offset %d of " CB_THE_BLOCK ", which has been freed",
      verb(stray), stray->bytes, plural(stray->bytes), (int)(stray->address - block->address));
}

// The program owns a private heap's memory, and may set the heap up again or drop it at any time.
// So only its own free list can say whether a block in it still counts.
static CbFinding *judge_private(CbMonitor *monitor, const CbStray *stray, const CbBlock *block) {
  // Setting it up again starts with a chunk at its bottom.
  if (cb_round_down(stray->address) == cb_peek32(monitor->memory, block->header + CB_MH_LOWER)) {
    return NULL;
  }
  CbChunkWalk walk = cb_chunk_walk_private(monitor->memory, block->header);
  bool is_free = cb_chunk_walk_find(&walk, stray->address, stray->address + 1);
  bool in_chunk_header = is_free && stray->address < walk.address + CB_GRANULE;
  if (!cb_chunk_walk_verify(&walk, block->header)) {
    cb_blocks_dissolve(&monitor->blocks, cb_block_lower(block), cb_block_upper(block),
                       block->header);
    return NULL;
  }
  if (block->live) return is_free ? NULL : raise_overrun(monitor, stray, block);
  return is_free && !in_chunk_header ? raise_freed(monitor, stray, block) : NULL;
}

static const CbBlock *programs_block_at(const CbMonitor *monitor, uint32_t address) {
  const CbBlock *block = cb_blocks_live_at(&monitor->blocks, address);
  return block && block->programs && block->source != CB_SOURCE_CREATE_POOL ? block : NULL;
}

// The live block that the access's address register belongs to, or NULL.
static const CbBlock *block_meant(const CbMonitor *monitor, const CbStray *stray) {
  if (stray->came_from) return &monitor->blocks.records[stray->came_from];
  const CbBlock *block = has_offset(stray) ? programs_block_at(monitor, stray->base) : NULL;
  return block && !block->header && cb_block_holds(block, stray->base) ? block : NULL;
}

static const CbBlock *block_nearby(const CbMonitor *monitor, uint32_t address) {
  const CbBlock *block = NULL;
  for (uint32_t step = CB_GRANULE; !block && step <= OVERRUN_REACH; step += CB_GRANULE) {
    block = programs_block_at(monitor, address - step);
    if (!block && step <= UNDERRUN_REACH) block = programs_block_at(monitor, address + step);
  }
  return block;
}

// Memory tools follow mh_First and mc_Next, which is legal under Forbid(). If they write there, the
// list's own check is the judge.
static bool follows_free_list(CbMonitor *monitor, const CbStray *stray) {
  return monitor->accesses.walks_free_list && stray->bytes <= CB_GRANULE &&
         cb_regions_chunk_header_at(monitor, stray->address);
}

// Nobody's memory, used on purpose. It needs no second look unless it holds a chunk's header.
static void accept_fixed_address(CbMonitor *monitor, const CbStray *stray) {
  if (stray->hits_list || cb_regions_chunk_header_at(monitor, stray->address)) return;
  if (stray->write) monitor->takeover.fixed_addresses = true;
  if (monitor->takeover.fixed_addresses) {
    cb_blocks_set_look(&monitor->blocks, stray->address, stray->address + 1, false);
  }
}

// A loader may free a block and then use fixed addresses that happen to lie in it. The code cannot
// have known where the allocator would put the block, so a constant is no pointer to it.
static bool outlives_block(const CbMonitor *monitor, const CbStray *stray, const CbBlock *block) {
  return !block->live && stray->constant && block->source != CB_SOURCE_ALLOC_ABS &&
         block->source != CB_SOURCE_HUNK && cb_takeover_in_charge(&monitor->takeover);
}

// A stale pointer and one to the block that has taken its place are the same number. An overrun
// starts right at the new block's end, so an access that skips it is taken to be for the old one.
static bool is_stale(const CbStray *stray, const CbBlock *block, const CbBlock *meant) {
  return block && block->programs && !block->live && cb_block_holds(block, stray->base) &&
         cb_block_holds(block, stray->address) && !stray->came_from &&
         stray->address > cb_block_upper(meant);
}

// In chip RAM, a program in charge may pick a fixed address that happens to lie near a block. A
// constant is no pointer to an allocation, but it may be one to a hunk, so there only the first
// bytes past the end are held against it.
static bool near_by_chance(const CbMonitor *monitor, const CbStray *stray, const CbBlock *block) {
  if (!cb_takeover_in_charge(&monitor->takeover) ||
      stray->address >= monitor->simulation->machine.chip_bytes) {
    return false;
  }
  if (block->source != CB_SOURCE_HUNK)
    return stray->constant && block->source != CB_SOURCE_ALLOC_ABS;
  return cb_round_down(stray->address) != cb_block_upper(block) ||
         cb_takeover_is_round(stray->address);
}

static CbFinding *judge_heap(CbMonitor *monitor, const CbStray *stray) {
  CbBlocks *blocks = &monitor->blocks;
  const CbBlock *block = cb_blocks_at(blocks, stray->address);
  if (block && block->header) return judge_private(monitor, stray, block);
  if (block && outlives_block(monitor, stray, block)) {
    cb_blocks_forget(blocks, block);
    block = NULL;
  }
  if (follows_free_list(monitor, stray)) return NULL;

  const CbBlock *meant = block_meant(monitor, stray);
  if (meant && !is_stale(stray, block, meant)) return raise_overrun(monitor, stray, meant);
  if (block && block->programs) {
    return block->live ? raise_overrun(monitor, stray, block) : raise_freed(monitor, stray, block);
  }
  if ((block && block->live) || cb_blocks_untracked(blocks, stray->address)) return NULL;
  if (!cb_takeover_owns_machine(&monitor->takeover)) meant = block_nearby(monitor, stray->address);
  if (meant && !near_by_chance(monitor, stray, meant)) return raise_overrun(monitor, stray, meant);
  accept_fixed_address(monitor, stray);
  return NULL;
}

static CbFinding *judge(CbMonitor *monitor, const CbStray *stray) {
  if (stray->address < CB_VECTORS_END) return judge_low(monitor, stray);
  if (has_null_base(stray) && stray->address < monitor->allocations.null_reach) {
    return raise_null(monitor, stray, false);
  }
  if (cb_regions_reclaimed(monitor, stray->address)) return NULL;
  const CbHeapRegion *region = cb_regions_header_at(&monitor->regions, stray->address);
  if (!region) return judge_heap(monitor, stray);
  monitor->accesses.walks_free_list |= stray->address == region->header + CB_MH_FIRST;
  return NULL;
}

// A loop repeats one instruction; an unrolled one has the same opcode at the next address.
static bool runs_on(const CbAccesses *accesses, const CbStray *stray) {
  const CbRunaway *last = &accesses->runaway;
  uint32_t step = stray->address > last->address ? stray->address - last->address
                                                 : last->address - stray->address;
  return last->finding && last->opcode == stray->opcode &&
         accesses->instructions - last->instruction < CB_RECENT_OPCODES &&
         (step == stray->bytes || (last->pc == stray->backtrace.pcs[0] && step <= RUNAWAY_STEP));
}

// MOVEM reads one word more than it loads. For longs it may come first, and so not be a stray.
static uint32_t without_spare_word(const CbStray *stray) {
  return cb_op_is_movem_long(stray->opcode) ? stray->bytes & ~3U : stray->bytes - 2;
}

void cb_access_judge(CbMonitor *monitor) {
  CbAccesses *accesses = &monitor->accesses;
  // CLR and others read what they are about to write.
  CbStray stray = accesses->write.bytes ? accesses->write : accesses->read;
  if (!stray.write && cb_op_is_movem_load(stray.opcode)) stray.bytes = without_spare_word(&stray);
  accesses->read.bytes = accesses->write.bytes = 0;
  if (!stray.bytes) return;

  cb_takeover_note_cpu(monitor);
  if (cb_takeover_abandoned_heap(&monitor->takeover)) {
    cb_blocks_set_look(&monitor->blocks, stray.address, stray.address + 1, false);
    return;
  }
  CbFinding *finding = accesses->runaway.finding;
  if (runs_on(accesses, &stray)) {
    finding->count++;
  } else {
    finding = judge(monitor, &stray);
  }
  if (stray.address < CB_VECTORS_END)
    cb_vector_copy_note(&accesses->vector_copies, &stray, finding);
  if (finding) {
    accesses->runaway = (CbRunaway){finding, accesses->instructions, stray.address,
                                    stray.backtrace.pcs[0], stray.opcode};
  }
}

static void raise_at(CbMonitor *monitor, uint32_t pc, CbEvidence evidence, const char *message) {
  if (cb_takeover_abandoned_heap(&monitor->takeover)) return;
  CbBacktrace backtrace = cb_monitor_backtrace(monitor, pc);
  evidence.needs_subject = evidence.has_address = true;
  evidence.backtrace = &backtrace;
  cb_raise(monitor, &evidence, "%s", message);
}

// The stack pointer is just below the stack. That is no fault if the program has moved it there.
static void judge_stack(CbMonitor *monitor, const CbM68k *cpu) {
  CbAccesses *accesses = &monitor->accesses;
  if (cb_in_supervisor_mode(cpu) || monitor->takeover.stopped_system ||
      programs_block_at(monitor, cpu->a[7] - 1)) {
    return;
  }
  CbEvidence evidence = {.kind = CB_KIND_HEAP_OVERRUN,
                         .doubtful = true,
                         .address = cpu->a[7],
                         .fix = "use less of the stack, or ask for more with --stack",
                         .block = cb_blocks_live_at(&monitor->blocks, accesses->stack_lower)};
  raise_at(monitor, cpu->instruction_pc, evidence, "overflows the stack");
  accesses->stack_lower = 0;
}

void cb_access_judge_flow(CbMonitor *monitor, const CbM68k *cpu) {
  uint32_t pc = cpu->instruction_pc;
  if (monitor->accesses.stack_lower - cpu->a[7] - 1 < LARGEST_FRAME) judge_stack(monitor, cpu);
  if (cb_blocks_need_look(&monitor->blocks, pc % CB_ADDRESS_SPACE)) {
    const CbBlock *block = cb_blocks_at(&monitor->blocks, pc);
    if (block && !block->live && block->programs && !block->header) {
      CbEvidence evidence = {
          .kind = CB_KIND_USE_AFTER_FREE, .address = pc, .fix = FIX_FREED, .block = block};
      raise_at(monitor, 0, evidence, "runs code in " CB_THE_BLOCK ", which has been freed");
    }
  }
  CbOperand target = cb_op_effective_address(cpu->opcode);
  bool relative = target.mode == CB_MODE_INDIRECT || target.mode == CB_MODE_DISPLACEMENT;
  if (cb_op_is_jsr_or_jmp(cpu->opcode) && relative && cpu->a[target.reg] == 0) {
    CbEvidence evidence = {.kind = CB_KIND_NULL_ACCESS,
                           .doubtful = true,
                           .fix = "check the function pointer or library base for 0"};
    raise_at(monitor, pc, evidence, "jumps through a null pointer");
  }
}
