// What a program leaves running when it returns. The Shell then frees its hunks.
#include <stdlib.h>

#include "core/text.h"
#include "monitor/checks/checks.h"

enum {
  INTERRUPTS = 16,
  GB_LOF_LIST = 50,
  // struct IntVector, and struct Interrupt.
  IV_DATA = 0,
  IV_CODE = 4,
  IV_NODE = 8,
  IV_BYTES = 12,
  IS_CODE = 18,
  LH_TAIL = 4,  // always 0
};

typedef struct Exit {
  CbJudge *judge;
  const CbFacts *facts;
  CB_ARRAY(const CbBlock *) hunks;  // that are about to be freed
} Exit;

// A program that stays resident cuts its hunks off the seglist.
static void find_hunks(Exit *exit) {
  const CbFacts *facts = exit->facts;
  uint32_t link = cb_phase_seglist(facts);
  for (; link && exit->hunks.count < CB_MAX_HUNKS; link = cb_peek32(facts->memory, link) * 4) {
    const CbBlock *hunk = cb_blocks_live_at(&facts->blocks, link);
    if (!hunk || hunk->source != CB_SOURCE_HUNK) return;
    CB_APPEND(exit->hunks, hunk);
  }
}

// The block at an address if it is freed, or as good as freed; or NULL.
static const CbBlock *doomed_block(const Exit *exit, uint32_t address) {
  const CbFacts *facts = exit->facts;
  const CbBlock *block = cb_blocks_at(&facts->blocks, address);
  if (!block) return NULL;
  if (!block->live) return cb_block_is_own(block) ? block : NULL;
  for (size_t i = 0; i < exit->hunks.count; i++) {
    if (exit->hunks.items[i] == block) return block;
  }
  return cb_block_holds(block, facts->tasks.first_stack.lower) ? block : NULL;
}

// True if there is a finding. `evidence` says who set it up, and the fix.
static bool check(const Exit *exit, const char *what, uint32_t address, CbEvidence evidence) {
  evidence.block = doomed_block(exit, address);
  if (!evidence.block) return false;
  evidence.kind = CB_KIND_LEFT_RUNNING;
  evidence.has_address = true;
  evidence.address = address;
  evidence.variety = cb_text_hash(evidence.fix);
  cb_raise(exit->judge, &evidence,
           "the program returns while %s points to $%06X in " CB_THE_BLOCK ", which %s", what,
           address, evidence.block->live ? "is about to be freed" : "has been freed");
  return true;
}

static bool check_pointer(const Exit *exit, unsigned reg, uint16_t channel, const char *fix) {
  const CbRegisters *registers = &exit->facts->registers;
  const CbStream *stream = cb_stream(&exit->facts->streams, reg);
  const CbPointer *pointer = cb_pointer_is_location(reg) ? &stream->location : &stream->pointer;
  const CbWriter *enabler = cb_channel_enabler(registers, channel);
  if (!(cb_channels_on(registers) & channel)) return false;
  // Whichever write came last left it so.
  bool enabled_last = enabler->by_program && enabler->moment.slots > pointer->writer.moment.slots;
  return check(exit, cb_pointer_name(reg).text, pointer->value,
               (CbEvidence){.fix = fix,
                            .writer = enabled_last ? enabler : &pointer->writer,
                            .other = enabled_last ? &pointer->writer : NULL,
                            .others_part = "pointed"});
}

// The system's Copper list takes the planes and sprites back in the next frame.
static void check_display(const Exit *exit) {
  const CbFacts *facts = exit->facts;
  if (check_pointer(exit, CB_REG_COP1LC, CB_DMAF_COPPER,
                    "write GfxBase->copinit to COP1LC before returning"))
    return;
  uint32_t list = cb_stream(&facts->streams, CB_REG_COP1LC)->location.value;
  if (cb_channels_on(&facts->registers) & CB_DMAF_COPPER &&
      !cb_block_is_own(cb_blocks_at(&facts->blocks, list))) {
    uint32_t graphics = cb_library_base(facts, CB_LIBRARY_GRAPHICS);
    if (!graphics) return;
    check(exit, "the Copper list in GfxBase->LOFlist",
          cb_peek32(facts->memory, graphics + GB_LOF_LIST),
          (CbEvidence){.fix = "load the system's View again before returning"});
    return;
  }
  const char *fix =
      "turn the channel off, or give the display back to the system, before returning";
  for (unsigned plane = 0; plane < cb_display_depth(facts); plane++) {
    if (check_pointer(exit, CB_REG_BPL1PT + plane * CB_REG_PAIR_BYTES, CB_DMAF_RASTER, fix)) break;
  }
  for (unsigned sprite = 0; sprite < CB_SPRITES; sprite++) {
    if (check_pointer(exit, CB_REG_SPR0PT + sprite * CB_REG_PAIR_BYTES, CB_DMAF_SPRITE, fix)) break;
  }
}

static void check_channels(const Exit *exit) {
  check_display(exit);
  for (unsigned n = 0; n < CB_AUDIO_CHANNELS; n++) {
    check_pointer(exit, CB_REG_AUD0LC + n * CB_AUDIO_STRIDE, CB_DMAF_AUD0 << n,
                  "turn the audio channel off before returning");
  }
  for (unsigned channel = CB_BLIT_CHANNELS; channel-- > 0;) {
    const CbBlitWalk *walk = &exit->facts->blit.walks[channel];
    if (walk->done < walk->words &&
        check_pointer(exit, CB_REG_BLTCPT + channel * CB_REG_PAIR_BYTES, CB_DMAF_BLITTER,
                      "call WaitBlit() before returning")) {
      break;
    }
  }
}

static void check_vectors(const Exit *exit) {
  const CbFacts *facts = exit->facts;
  for (uint32_t address = CB_FIRST_FAULT_VECTOR; address < CB_TRAP_VECTORS_END;
       address += CB_VECTOR_BYTES) {
    const CbHook *hook = &facts->vectors.hooks[address / CB_VECTOR_BYTES];
    char *what = cb_format("the vector at $%02X", address);
    check(exit, what, cb_peek32(facts->memory, address),
          (CbEvidence){.fix = "put the system's vector back before returning",
                       .backtrace = &hook->backtrace});
    free(what);
  }
}

static void check_handler(const Exit *exit, uint32_t node, uint32_t code) {
  CbEvidence evidence = {
      .fix = "call RemIntServer, or SetIntVector with the old handler, before returning",
      .backtrace = cb_handler_added_at(&exit->facts->handlers, node)};
  if (!check(exit, "an interrupt handler", code, evidence))
    check(exit, "Exec's list of interrupt handlers", node, evidence);
}

// An interrupt has one handler, or else no node of its own and a list of servers.
static void check_interrupts(const Exit *exit) {
  const CbMemory *memory = exit->facts->memory;
  for (unsigned n = 0; n < INTERRUPTS; n++) {
    uint32_t vector = exit->facts->exec + CB_EB_INT_VECTS + n * IV_BYTES;
    uint32_t node = cb_peek32(memory, vector + IV_NODE), code = cb_peek32(memory, vector + IV_CODE);
    check_handler(exit, node, code);
    uint32_t list = cb_peek32(memory, vector + IV_DATA);
    if (!list || !cb_in_rom(code) || cb_peek32(memory, list + LH_TAIL)) continue;
    node = cb_peek32(memory, list);
    for (uint32_t i = 0, previous = list; i < CB_MAX_LIST_NODES && cb_peek32(memory, node); i++) {
      if (cb_peek32(memory, node + CB_LN_PRED) != previous) break;  // it is no list
      check_handler(exit, node, cb_peek32(memory, node + IS_CODE));
      previous = node;
      node = cb_peek32(memory, node);
    }
  }
}

void cb_check_exit(CbJudge *judge) {
  Exit exit = {.judge = judge, .facts = judge->facts};
  find_hunks(&exit);
  check_channels(&exit);
  check_vectors(&exit);
  check_interrupts(&exit);
  free(exit.hunks.items);
}
