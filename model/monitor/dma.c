// Follows the streams: their pointers, their windows and their counts. placement.c gives verdicts.
#include "monitor/dma.h"

#include "monitor/placement.h"
#include "monitor/state.h"

enum {
  MAX_BUFFERS = 256,
  BUFFER_PAGE_BITS = 16,
  WORD = 2,
  // A write takes effect after two slots, and Agnus drops one that meets a transfer.
  SETTLING_SLOTS = 3,
};

void cb_dma_init(CbDma *dma) {
  cb_index_init(&dma->buffers, MAX_BUFFERS, sizeof(CbBuffer), sizeof(struct CbBufferKey));
}

void cb_dma_free(CbDma *dma) { cb_index_free(&dma->buffers); }

static unsigned index_of(unsigned reg) { return reg / CB_REG_PAIR_BYTES % CB_POINTER_COUNT; }

static uint64_t bit_of(unsigned index) { return UINT64_C(1) << index % 64; }

static void cover(CbBuffer *buffer, uint32_t pointer) {
  if (!buffer->transfers || pointer < buffer->lower) buffer->lower = pointer;
  if (pointer + WORD > buffer->upper) buffer->upper = pointer + WORD;
}

static void close_window(CbDma *dma, unsigned index) {
  CbWindow *window = &dma->windows[index];
  const CbStream *stream = &dma->streams[index];
  if (!window->bytes) return;
  if (stream->finding) stream->finding->count += window->transfers;
  if (stream->buffer) {
    cover(stream->buffer, stream->high + window->last);
    stream->buffer->transfers += window->transfers;
  } else {
    dma->omitted += window->transfers;
  }
  window->bytes = window->transfers = 0;
  dma->open[index / 64] &= ~bit_of(index);
}

void cb_dma_close_windows(CbDma *dma) {
  for (unsigned word = 0; word < CB_COUNT_OF(dma->open); word++) {
    while (dma->open[word]) close_window(dma, word * 64 + __builtin_ctzll(dma->open[word]));
  }
}

static void note_dangling(const CbBlocks *blocks, const CbPointer *pointer, CbBlock *dangles) {
  const CbBlock *block = dangles->size ? NULL : cb_blocks_at(blocks, pointer->value);
  if (block && !block->live && block->programs && !block->header) *dangles = *block;
}

void cb_dma_note_free(CbMonitor *monitor) {
  CbDma *dma = &monitor->dma;
  cb_dma_close_windows(dma);
  for (unsigned word = 0; word < CB_COUNT_OF(dma->written); word++) {
    for (uint64_t bits = dma->written[word]; bits; bits &= bits - 1) {
      CbStream *stream = &dma->streams[word * 64 + __builtin_ctzll(bits)];
      note_dangling(&monitor->blocks, &stream->location, &stream->location_dangles);
      note_dangling(&monitor->blocks, &stream->pointer, &stream->pointer_dangles);
    }
  }
}

static void restart(CbDma *dma, unsigned index) {
  close_window(dma, index);
  CbStream *stream = &dma->streams[index];
  stream->located = stream->started = stream->astray = false;
}

void cb_dma_reload(CbDma *dma, unsigned reg) {
  restart(dma, index_of(reg));
  CbStream *stream = &dma->streams[index_of(reg)];
  stream->pointer = stream->location;
  stream->pointer_dangles = stream->location_dangles;
}

static void write_pointer(CbMonitor *monitor, const CbSlot *slot, CbChannelKind kind) {
  unsigned index = index_of(slot->reg);
  CbStream *stream = &monitor->dma.streams[index];
  bool is_location = kind == CB_CHANNEL_AUDIO || kind == CB_CHANNEL_COPPER;
  CbPointer *pointer = is_location ? &stream->location : &stream->pointer;
  bool reloaded_since_last = stream->pointer.written_at == pointer->written_at;

  (is_location ? &stream->location_dangles : &stream->pointer_dangles)->size = 0;
  monitor->dma.written[index / 64] |= bit_of(index);

  CbHalf half = slot->reg % CB_REG_PAIR_BYTES ? CB_HALF_LOW : CB_HALF_HIGH;
  bool completes = cb_pointer_write(pointer, half, slot->data, monitor->simulation->slots);
  pointer->by_copper = slot->owner == CB_OWNER_COPPER;
  pointer->copper_address = slot->address - WORD;  // this slot fetched the MOVE's second word
  pointer->backtrace = pointer->by_copper ? (CbBacktrace){{0}}
                                          : cb_monitor_backtrace(monitor, cb_monitor_pc(monitor));
  if (!is_location) {
    restart(&monitor->dma, index);
  } else if (completes && reloaded_since_last) {
    close_window(&monitor->dma, index);
    stream->astray = true;
  }
}

void cb_dma_write_register(CbMonitor *monitor, const CbSlot *slot) {
  CbChannelKind kind = cb_pointer_channel(slot->reg & ~(CB_REG_PAIR_BYTES - 1U));
  if (kind != CB_CHANNEL_NONE) write_pointer(monitor, slot, kind);
  CbDma *dma = &monitor->dma;
  switch (slot->reg) {
    case CB_REG_BLTCON0: dma->bltcon0 = slot->data; break;
    case CB_REG_BLTCON1: dma->bltcon1 = slot->data; break;
    case CB_REG_BLTAFWM: dma->first_word_masked = !slot->data; break;
    case CB_REG_BLTALWM: dma->last_word_masked = !slot->data; break;
    case CB_REG_DMACON:
    case CB_REG_INTENA: cb_takeover_note_register(monitor, slot); break;
    default: break;
  }
}

// A running channel can use its pointer between the writes of the two halves. The blitter and the
// disk run only when told to, so theirs is always meant.
static bool in_flux(const CbStream *stream, CbChannelKind kind, uint64_t now) {
  if (kind == CB_CHANNEL_BLITTER || kind == CB_CHANNEL_DISK) return false;
  const CbPointer *pointer = &stream->pointer;
  return stream->astray || cb_pointer_half_written(pointer, now) ||
         (pointer->written_at && now - pointer->written_at <= SETTLING_SLOTS);
}

// Agnus's address wraps at the end of its reach. The pointer that software means does not.
static void follow_high_bits(CbStream *stream, uint32_t last, uint32_t address, uint32_t reach) {
  if (!stream->located) {
    stream->high = stream->pointer.value & ~(reach - 1);
    stream->located = true;
  } else if (last > address + reach / 2) {
    stream->high += reach;
  } else if (address > last + reach / 2) {
    stream->high -= reach;
  }
}

static CbBuffer *credit_buffer(CbDma *dma, CbStream *stream, const CbTransfer *transfer,
                               CbKind verdict) {
  bool in_block = stream->block.size;
  // One Copper list may be entered through both locations; the blitter's four channels stay apart.
  unsigned channel = transfer->owner == CB_OWNER_BLITTER ? transfer->reg : 0;
  struct CbBufferKey key = {transfer->owner, channel, stream->block.site,
                            in_block ? 0 : (transfer->pointer >> BUFFER_PAGE_BITS) + 1};
  // A stream that has no block keeps its buffer from page to page.
  CbBuffer *buffer = stream->started && !in_block ? stream->buffer : NULL;
  if (!buffer) buffer = cb_index_add(&dma->buffers, &key);
  uint32_t transfers = 1 + stream->unjudged;
  stream->unjudged = 0;
  if (!buffer) {
    dma->omitted += transfers;
    return NULL;
  }
  bool worse =
      verdict != CB_KIND_NONE && (buffer->verdict == CB_KIND_NONE || verdict < buffer->verdict);
  if (!buffer->transfers || worse) {
    buffer->verdict = verdict;
    buffer->reg = transfer->reg;
    buffer->block = stream->block;
  }
  cover(buffer, transfer->pointer);
  buffer->transfers += transfers;
  return buffer;
}

// The window is kept narrow enough that a wrap of the address always leaves it.
static void open_window(CbDma *dma, unsigned index, const CbRuling *ruling, uint32_t pointer,
                        uint32_t reach) {
  CbWindow *window = &dma->windows[index];
  uint32_t address = window->last, limit = reach / 8;
  uint32_t below = pointer - ruling->lower, above = ruling->upper - pointer;
  if (below > limit) below = limit;
  if (below > address) below = address;
  if (above > limit || !above) above = limit;
  window->lower = address - below;
  window->bytes = below + above;
  dma->open[index / 64] |= bit_of(index);
}

void cb_dma_judge(CbMonitor *monitor, const CbSlot *slot) {
  CbDma *dma = &monitor->dma;
  unsigned index = index_of(slot->pointer);
  CbStream *stream = &dma->streams[index];
  CbWindow *window = &dma->windows[index];
  CbChannelKind kind = cb_pointer_channel(slot->pointer);
  close_window(dma, index);
  if (in_flux(stream, kind, monitor->simulation->slots)) {
    stream->unjudged++;
    return;
  }

  uint32_t reach = cb_machine_agnus_reach(&monitor->simulation->machine);
  // Sprites are often left running with stale pointers; where those wander is nobody's choice.
  if (!stream->located || kind != CB_CHANNEL_SPRITE) {
    follow_high_bits(stream, window->last, slot->address % reach, reach);
  }
  window->last = slot->address % reach;
  CbTransfer transfer = {slot->owner, slot->pointer, stream->high + window->last, stream->pointer};
  CbRuling ruling;
  if (!cb_placement_rule(monitor, stream, slot, &transfer, &ruling)) {
    stream->unjudged++;
    return;
  }
  stream->buffer = credit_buffer(dma, stream, &transfer, ruling.verdict);
  stream->finding = ruling.finding;
  stream->started = true;
  open_window(dma, index, &ruling, transfer.pointer, reach);
}
