// The checks behind the five dma-* findings.
#include "monitor/placement.h"

#include "monitor/free_list.h"
#include "monitor/state.h"

enum {
  WORD = 2,
  // Scrolling fetches one word more in low resolution, and two in high.
  SCROLL_SLACK = 2 * WORD,
  BLTCON_SHIFT = 0xF000,
  BLTCON1_DESCENDING = 1 << 1,
  BLTCON1_LINE = 1 << 0,
  // With 512K of chip RAM, an ECS Agnus finds the first 512K of slow RAM just above it.
  SLOW_WINDOW_BYTES = 0x80000,
};

typedef struct Case {
  CbMonitor *monitor;
  CbStream *stream;
  const CbSlot *slot;
  const CbTransfer *transfer;
  CbChannelKind channel;
  uint32_t pointer, chip_bytes;
  bool write;
} Case;

// How far a read may go beyond its block because the hardware throws those bits away.
static uint32_t slack(const Case *c) {
  const CbDma *dma = &c->monitor->dma;
  if (c->channel == CB_CHANNEL_BITPLANE) return SCROLL_SLACK;
  bool is_source = c->transfer->reg == CB_REG_BLTAPT || c->transfer->reg == CB_REG_BLTBPT;
  // A routine that shifts masks its extra word off, and does so too when the shift happens to be 0.
  bool shifts = (dma->bltcon0 | dma->bltcon1) & BLTCON_SHIFT || dma->first_word_masked ||
                dma->last_word_masked;
  return is_source && shifts ? WORD : 0;
}

// A line reads each word and writes it back, both through BLTCPT.
static bool draws_line(const CbDma *dma, const CbTransfer *transfer) {
  return transfer->reg == CB_REG_BLTCPT && dma->bltcon1 & BLTCON1_LINE;
}

static bool descends(const Case *c) {
  uint16_t mode = c->monitor->dma.bltcon1 & (BLTCON1_DESCENDING | BLTCON1_LINE);
  return c->channel == CB_CHANNEL_BLITTER && mode == BLTCON1_DESCENDING;
}

static bool is_sound(const CbBlock *block) {
  return block && block->live && block->flags & CB_MEMF_CHIP;
}

// The extra word may come first, and so lie in whatever is next to the block that is meant. But a
// blit, unlike a bitplane, can be so small that it is meant to start in a block's last word.
static bool is_lead_in(const Case *c) {
  const CbBlocks *blocks = &c->monitor->blocks;
  uint32_t ahead = descends(c) ? c->pointer - slack(c) : c->pointer + slack(c);
  const CbBlock *block = cb_blocks_at(blocks, ahead);
  if (!block || !cb_block_holds(block, ahead) || cb_block_holds(block, c->pointer)) return false;
  return c->channel == CB_CHANNEL_BITPLANE || is_sound(block) ||
         !is_sound(cb_blocks_at(blocks, c->pointer));
}

static bool on_private_free_list(const Case *c, uint32_t header) {
  CbChunkWalk walk = cb_chunk_walk_private(c->monitor->memory, header);
  return cb_chunk_walk_find(&walk, c->pointer, c->pointer + 1);
}

// A program in charge may pick an address without knowing what was loaded there.
static bool looks_fixed(const Case *c) {
  return cb_takeover_in_charge(&c->monitor->takeover) && c->pointer < c->chip_bytes &&
         cb_takeover_is_round(c->transfer->written.value);
}

// Variables lie only above the stack pointer, and only while that is in the stack.
static bool in_unused_stack(const Case *c, const CbBlock *stack) {
  const CbM68k *cpu = &c->monitor->simulation->cpu;
  // SuperState() goes on with the user's stack.
  bool switched = cb_in_supervisor_mode(cpu) && !cb_block_holds(stack, cpu->a[7]);
  uint32_t sp = switched ? cb_m68k_inactive_sp(cpu) : cpu->a[7];
  return c->pointer < c->chip_bytes && (c->pointer < sp || sp < stack->address);
}

// Of the system's blocks, only the stack is one that a program might put its own data in.
static bool is_disowned(const Case *c, const CbBlock *block) {
  const CbMonitor *monitor = c->monitor;
  const CbTakeover *takeover = &monitor->takeover;
  if (block->programs) {
    return cb_takeover_abandoned_heap(takeover) ||
           (block->source == CB_SOURCE_HUNK && looks_fixed(c));
  }
  if (is_sound(block)) return false;
  bool is_stack = cb_sites_at(&monitor->sites, block->site)->key.label;
  return !is_stack || takeover->boot_block || cb_takeover_owns_machine(takeover) ||
         looks_fixed(c) || (takeover->stopped_system && in_unused_stack(c, block));
}

// A descending blit starts at its last word. One that starts at the block's end is a word out.
static const CbBlock *block_descended_into(const Case *c) {
  const CbBlock *block = cb_blocks_live_at(&c->monitor->blocks, c->pointer - WORD);
  return descends(c) && block && block->programs ? block : NULL;
}

// The block that the program can be held to, or NULL.
static const CbBlock *block_meant(const Case *c) {
  const CbBlocks *blocks = &c->monitor->blocks;
  const CbBlock *block = &c->stream->pointer_dangles;
  if (!cb_block_holds(block, c->pointer)) block = cb_blocks_at(blocks, c->pointer);
  if (block && block->header && block->live == on_private_free_list(c, block->header)) {
    block = block->parent ? &blocks->records[block->parent] : NULL;  // that heap has been dropped
  }
  if (!block || (!block->live && !block->programs)) block = block_descended_into(c);
  if (!block) return NULL;
  // A fixed address falls inside a block by chance, but hardly on its first word.
  return block->address == c->transfer->written.value || !is_disowned(c, block) ? block : NULL;
}

static CbKind verdict_without_block(const Case *c) {
  const CbMonitor *monitor = c->monitor;
  // An unused sprite is often pointed at address 0, or at nothing.
  if (!monitor->calls.exec || !c->transfer->written.written_at) return CB_KIND_NONE;
  if (c->pointer < CB_VECTORS_END) {
    if (c->channel == CB_CHANNEL_SPRITE) return CB_KIND_NONE;
    bool unchecked = monitor->allocations.chip_failed && c->transfer->written.value == 0;
    return unchecked ? CB_KIND_NULL_ACCESS : CB_KIND_DMA_UNALLOCATED;
  }
  bool allocated = cb_blocks_untracked(&monitor->blocks, c->pointer) ||
                   cb_blocks_live_at(&monitor->blocks, c->pointer);
  return allocated ? CB_KIND_NONE : CB_KIND_DMA_UNALLOCATED;
}

static void bind(const Case *c) {
  cb_takeover_note_cpu(c->monitor);
  const CbBlock *block = block_meant(c);
  CbStream *stream = c->stream;
  stream->block = block ? *block : (CbBlock){0};
  if (block) cb_sites_at(&c->monitor->sites, block->site)->used_by_dma = true;
  if (block && block->header && block->parent) {
    uint16_t site = c->monitor->blocks.records[block->parent].site;
    cb_sites_at(&c->monitor->sites, site)->used_by_dma = true;
  }

  if (c->pointer >= c->chip_bytes) {
    stream->verdict = CB_KIND_DMA_OUTSIDE_CHIP;
  } else if (!block) {
    stream->verdict = verdict_without_block(c);
  } else if (!block->live) {
    stream->verdict = CB_KIND_DMA_FREED;
  } else {
    stream->verdict = is_sound(block) ? CB_KIND_NONE : CB_KIND_DMA_CHIP_BY_LUCK;
  }
}

static void rule(CbRuling *ruling, CbKind verdict, uint32_t lower, uint32_t upper) {
  *ruling = (CbRuling){.verdict = verdict, .lower = lower, .upper = upper};
}

static void rule_in_block(const Case *c, CbRuling *ruling) {
  const CbBlock *block = &c->stream->block;
  CbKind verdict = c->stream->verdict;
  uint32_t lower = block->address & ~1U, upper = cb_block_end(block);
  if (c->pointer >= lower && c->pointer < upper) {
    rule(ruling, verdict, lower, upper);
    return;
  }
  bool can_overrun = block->programs && block->live && verdict != CB_KIND_DMA_OUTSIDE_CHIP;
  if (c->pointer + slack(c) >= lower && c->pointer < upper + slack(c)) {
    rule(ruling, verdict, c->pointer, c->pointer + WORD);
  } else if (c->pointer < lower) {
    rule(ruling, can_overrun ? CB_KIND_DMA_OVERRUN : verdict, 0, lower - slack(c));
  } else {
    rule(ruling, can_overrun ? CB_KIND_DMA_OVERRUN : verdict, upper + slack(c), 0);
  }
}

static void rule_without_block(const Case *c, CbRuling *ruling) {
  CbKind verdict = c->stream->verdict;
  if (c->pointer < c->chip_bytes) {
    rule(ruling, verdict == CB_KIND_DMA_OUTSIDE_CHIP ? CB_KIND_NONE : verdict, 0, c->chip_bytes);
  } else if (c->pointer + slack(c) < c->chip_bytes + 2 * slack(c)) {  // past the top, or below 0
    rule(ruling, verdict, c->pointer, c->pointer + WORD);
  } else {
    rule(ruling, CB_KIND_DMA_OUTSIDE_CHIP, c->chip_bytes + slack(c), 0);
  }
}

static const char *placement_fix(const CbBlock *block) {
  if (!block) return "keep DMA data in chip RAM: allocate it with MEMF_CHIP, or copy it there";
  if (block->header) return "build the private heap in memory from MEMF_CHIP";
  if (!block->programs) return "keep DMA data off the stack: allocate it with MEMF_CHIP";
  switch (block->source) {
    case CB_SOURCE_HUNK:
      return "move the data to a chip hunk (__chip in C, a data_c section in assembly), or copy it "
             "to a block from MEMF_CHIP";
    case CB_SOURCE_ALLOC_POOLED: return "take it from a pool that was created with MEMF_CHIP";
    case CB_SOURCE_ALLOC_ABS:
    case CB_SOURCE_ALLOCATE: return "take it from chip RAM";
    default: return "allocate it with MEMF_CHIP";
  }
}

static bool in_slow_window(const Case *c) {
  const CbMachine *machine = &c->monitor->simulation->machine;
  return machine->agnus == CB_AGNUS_ECS && machine->chip_bytes == SLOW_WINDOW_BYTES &&
         c->pointer - SLOW_WINDOW_BYTES < SLOW_WINDOW_BYTES &&
         c->pointer - SLOW_WINDOW_BYTES < machine->slow_bytes;
}

static const char *place_outside(const Case *c) {
  if (c->pointer >= CB_ADDRESS_SPACE) return "beyond the address space";
  if (in_slow_window(c)) return "in the window onto slow RAM that only this Agnus has";
  switch (cb_machine_region(&c->monitor->simulation->machine, c->pointer)) {
    case CB_REGION_FAST: return "in fast RAM, which DMA cannot reach";
    case CB_REGION_SLOW: return "in slow RAM, which DMA cannot reach";
    case CB_REGION_ROM: return "in ROM, which DMA cannot reach";
    default: return "outside the fitted chip RAM";
  }
}

static CbFinding *raise_verdict(const Case *c, CbKind verdict) {
  const CbBlock *block = c->stream->block.size ? &c->stream->block : NULL;
  CbEvidence evidence = {.kind = verdict,
                         .has_address = true,
                         .address = c->slot->address,
                         .variety = c->channel,
                         .fix = placement_fix(block),
                         .block = block,
                         .transfer = c->transfer};
  const char *owner = cb_owner_name(c->slot->owner), *verb = c->write ? "writes" : "reads";
#define RAISE(format, ...) \
  cb_raise(c->monitor, &evidence, "%s %s " format, owner, verb, __VA_ARGS__)
  switch (verdict) {
    case CB_KIND_DMA_OUTSIDE_CHIP:
      return RAISE("%s$%06X, %s; the transfer really uses $%06X", block ? CB_THE_BLOCK " at " : "",
                   c->pointer, place_outside(c), c->slot->address);
    case CB_KIND_DMA_CHIP_BY_LUCK:
      return RAISE(CB_THE_BLOCK " at $%06X, which is in chip RAM but did not ask for MEMF_CHIP",
                   c->pointer);
    case CB_KIND_DMA_FREED:
      evidence.fix = c->channel == CB_CHANNEL_BLITTER
                         ? "call WaitBlit() before freeing the block"
                         : "stop the channel, or point it elsewhere and let it switch, then free";
      return RAISE(CB_THE_BLOCK " at $%06X, which has been freed", c->pointer);
    case CB_KIND_DMA_OVERRUN:
      evidence.mild = !c->write;
      evidence.fix = "check the length, modulo or terminator against the block's size";
      return RAISE("offset %d, %s of " CB_THE_BLOCK, (int)(c->pointer - c->stream->block.address),
                   c->pointer < c->stream->block.address ? "before the start" : "past the end");
    case CB_KIND_NULL_ACCESS:
      evidence.fix = "check the result of the allocation for 0";
      return RAISE("$%06X through a null pointer, after an allocation failed", c->pointer);
    default:
      evidence.fix = "allocate it with MEMF_CHIP or AllocAbs, unless the program owns the machine";
      return RAISE("$%06X, which was never allocated", c->pointer);
  }
#undef RAISE
}

bool cb_placement_rule(CbMonitor *monitor, CbStream *stream, const CbSlot *slot,
                       const CbTransfer *transfer, CbRuling *ruling) {
  Case c = {.monitor = monitor,
            .stream = stream,
            .slot = slot,
            .transfer = transfer,
            .channel = cb_pointer_channel(transfer->reg),
            .pointer = transfer->pointer,
            .chip_bytes = monitor->simulation->machine.chip_bytes,
            .write = slot->flags & CB_SLOT_WRITE || draws_line(&monitor->dma, transfer)};
  if (!stream->started && is_lead_in(&c)) return false;
  // Its block may have been freed, or its memory reused, since the stream started.
  if (!stream->started || cb_block_holds(&stream->block, c.pointer)) bind(&c);

  if (stream->block.size) {
    rule_in_block(&c, ruling);
  } else {
    rule_without_block(&c, ruling);
  }
  if (ruling->verdict == CB_KIND_NONE) {
    monitor->takeover.fixed_addresses |= c.write && !stream->block.size;  // over the system's own
    return true;
  }
  ruling->finding = raise_verdict(&c, ruling->verdict);
  if (c.write && ruling->verdict != CB_KIND_DMA_CHIP_BY_LUCK && monitor->calls.exec) {
    bool hits_list = cb_regions_note_write(monitor, slot->address, transfer);
    monitor->takeover.fixed_addresses |= ruling->verdict == CB_KIND_DMA_UNALLOCATED && !hits_list;
  }
  return true;
}
