// The hook for every slot in use: DMA transfers, and writes to the custom registers.
#include "monitor/state.h"

// ---- Transfers ----

static bool is_dma_transfer(const CbSlot *slot) {
  return slot->pointer && slot->flags & CB_SLOT_TRANSFER;
}

static bool is_misaligned(const CbSlot *slot) {
  return slot->extra_words && slot->address & slot->extra_words * 2;
}

static bool is_unwritten(const CbFacts *facts, const CbSlot *slot) {
  uint8_t marks = cb_contents_marks(&facts->contents, slot->address);
  return marks & CB_WORD_UNWRITTEN && marks & cb_word_mark_of(slot);
}

static void check_contents(CbMonitor *monitor, const CbSlot *slot, const CbTransfer *transfer) {
  CbFacts *facts = &monitor->facts;
  cb_check_pointer(&monitor->judge, &monitor->pointers, transfer);
  if (slot->owner == CB_OWNER_BPL1) cb_check_fetch(&monitor->judge, transfer);
  if (is_misaligned(slot)) cb_check_misaligned(&monitor->judge, transfer, slot);
  bool is_discarded = slot->owner == CB_OWNER_COPPER && facts->copper.jumping;
  if (is_unwritten(facts, slot) && !is_discarded && cb_check_unwritten(&monitor->judge, transfer)) {
    cb_contents_note_reported(&facts->contents, slot);
  }
}

static CB_OUT_OF_LINE void judge_transfer(CbMonitor *monitor, const CbSlot *slot) {
  CbFacts *facts = &monitor->facts;
  CbLedger *ledger = &monitor->ledger;
  CbTransfer transfer;
  cb_ledger_close_window(ledger, slot->pointer);
  if (!cb_streams_follow(facts, slot, cb_ledger_last_address(ledger, slot->pointer), &transfer)) {
    if (monitor->checks_program) cb_check_pointer_collision(&monitor->judge, slot);
    cb_ledger_defer(ledger, slot->pointer);
    return;
  }
  CbRuling ruling = {.verdict = CB_KIND_NONE};
  if (!monitor->options.checks_off) ruling = cb_check_placement(&monitor->judge, &transfer);
  if (transfer.in_flux) {
    cb_ledger_defer(ledger, slot->pointer);
    return;
  }
  cb_ledger_enter(ledger, facts, &transfer, &ruling);
  if (!monitor->checks_program) return;
  check_contents(monitor, slot, &transfer);
  bool unaccounted = !transfer.block.size || ruling.finding;
  if (transfer.write && unaccounted && ruling.verdict != CB_KIND_DMA_CHIP_BY_LUCK &&
      cb_transfer_concerns_program(facts, &transfer)) {
    cb_streams_note_write(facts, &transfer, ruling.verdict != CB_KIND_NONE);
  }
}

static void follow_copper(CbMonitor *monitor, const CbSlot *slot) {
  CbFacts *facts = &monitor->facts;
  CbCopper *copper = &facts->copper;
  if (copper->has_first && !copper->jumping && !(slot->flags & CB_SLOT_REGISTER) &&
      monitor->checks_program && cb_copper_is_forbidden(facts, copper->first_word)) {
    cb_check_forbidden_move(&monitor->judge, slot);
  }
  cb_copper_note_fetch(copper, slot->data);
}

static void follow_transfer(CbMonitor *monitor, const CbSlot *slot) {
  CbFacts *facts = &monitor->facts;
  if (slot->owner == CB_OWNER_BLITTER) cb_blit_note_transfer(&facts->blit, slot);
  if (slot->flags & CB_SLOT_WRITE) cb_contents_note_write(&facts->contents, slot->address);
  if (is_unwritten(facts, slot) || is_misaligned(slot) || !cb_ledger_pass(&monitor->ledger, slot)) {
    judge_transfer(monitor, slot);
  }
  if (slot->owner == CB_OWNER_COPPER) follow_copper(monitor, slot);
}

// Counts a transfer that needs nothing else.
static bool pass_transfer(CbMonitor *monitor, const CbSlot *slot) {
  if (cb_contents_marks(&monitor->facts.contents, slot->address) || is_misaligned(slot) ||
      slot->owner == CB_OWNER_COPPER || !cb_ledger_pass(&monitor->ledger, slot)) {
    return false;
  }
  if (slot->owner == CB_OWNER_BLITTER) cb_blit_note_transfer(&monitor->facts.blit, slot);
  return true;
}

// ---- Registers ----

static void check_write(CbMonitor *monitor, const CbWriter *write) {
  CbJudge *judge = &monitor->judge;
  cb_check_aga_register(judge, write);
  cb_check_copper_write(judge, &monitor->copper, write);
  if (cb_is_blitter_register(write->reg)) cb_check_blitter_write(judge, &monitor->blitter, write);
  if (write->reg == CB_REG_DMACON) cb_check_dmacon(judge, &monitor->channels, write);
}

static void write_register(CbMonitor *monitor, const CbWriter *write) {
  CbFacts *facts = &monitor->facts;
  if (write->reg == CB_REG_DMACON || write->reg == CB_REG_INTENA)
    cb_phase_note_register(facts, write);
  cb_registers_write(&facts->registers, write);
  cb_blit_note_write(facts, write);
  if (write->reg == CB_REG_DDFSTRT || write->reg == CB_REG_DDFSTOP)
    cb_ledger_close_window(&monitor->ledger, CB_REG_BPL1PT);
  if (write->reg == CB_REG_COPJMP1 || write->reg == CB_REG_COPJMP2)
    facts->copper.jumping = write->by_copper;
  if (cb_pointer_channel(write->reg & ~(CB_REG_PAIR_BYTES - 1U)) == CB_CHANNEL_NONE) return;
  if (cb_streams_write(&facts->streams, write))
    cb_ledger_close_window(&monitor->ledger, write->reg);
  if (write->by_copper && write->by_program) {
    cb_contents_note_half(&facts->contents, write->copper_address + 2,
                          (CbHalfRead){write->reg, write->data});
  }
}

// Audio and sprite DMA write registers too, but never a pointer.
static CB_OUT_OF_LINE void follow_write(CbMonitor *monitor, const CbSlot *slot) {
  unsigned reg = slot->reg % CB_REG_END;
  if (cb_is_sprite_register(reg)) cb_sprites_note_write(&monitor->facts.sprites, slot);
  if (slot->owner != CB_OWNER_CPU && slot->owner != CB_OWNER_COPPER) {
    if (reg < CB_REG_BPL1PT && monitor->checks_program)
      cb_check_audio_fetch(&monitor->judge, &monitor->channels, slot);
  } else if (cb_register_matters(reg) || monitor->copper.resumed) {
    CbWriter write = cb_writer_of(&monitor->facts, slot);
    if (monitor->checks_program) check_write(monitor, &write);
    write_register(monitor, &write);
  }
}

// ---- The hooks ----

static CB_OUT_OF_LINE void look_at_slot(CbMonitor *monitor, const CbSlot *slot, bool passed) {
  if (monitor->frame_map) cb_frame_map_add(monitor->frame_map, &monitor->facts, slot);
  if (!monitor->follows_dma) return;
  if (!passed) follow_transfer(monitor, slot);
  if (slot->flags & CB_SLOT_REGISTER) follow_write(monitor, slot);
}

void cb_monitor_slot(CbMonitor *monitor, const CbSlot *slot) {
  cb_counters_add_slot(&monitor->counters, slot);
  bool passed = !is_dma_transfer(slot) || !monitor->follows_dma || pass_transfer(monitor, slot);
  if (!passed || slot->flags & CB_SLOT_REGISTER || monitor->frame_map)
    look_at_slot(monitor, slot, passed);
}

void cb_monitor_reload(CbMonitor *monitor, uint16_t pointer) {
  cb_ledger_close_window(&monitor->ledger, pointer);
  cb_streams_reload(&monitor->facts.streams, pointer);
  if (cb_pointer_channel(pointer) == CB_CHANNEL_COPPER)
    cb_copper_note_reload(&monitor->facts.copper);
}

void cb_monitor_inherit_register(CbMonitor *monitor, uint16_t reg, uint16_t data) {
  CbWriter write = {.moment = {.slots = 1}, .reg = reg % CB_REG_END, .data = data};
  if (cb_register_matters(write.reg)) write_register(monitor, &write);
}
