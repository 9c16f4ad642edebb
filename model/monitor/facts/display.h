// Where the Copper is in its list, and which sprites are showing.
#ifndef CHIPBUS_MONITOR_FACTS_DISPLAY_H
#define CHIPBUS_MONITOR_FACTS_DISPLAY_H

#include "machine/amiga/custom.h"
#include "monitor/facts/registers.h"

typedef struct CbCopper {
  uint16_t first_word;  // of its latest instruction
  bool has_first;       // and the second is still to be fetched
  bool waiting;         // that instruction is a WAIT
  bool jumping;         // from a COPJMP until the reload; what it fetches then is thrown away
} CbCopper;

// A bit for each sprite.
typedef struct CbSprites {
  uint8_t armed;   // by DMA's write to SPRxDATA, until a write to SPRxCTL
  uint8_t ink[2];  // SPRxDATA, and SPRxDATB, is not 0
} CbSprites;

static inline void cb_copper_note_fetch(CbCopper *copper, uint16_t word) {
  if (copper->jumping) return;
  copper->waiting = copper->has_first && copper->first_word & 1 && !(word & 1);
  if (!copper->has_first) copper->first_word = word;
  copper->has_first = !copper->has_first;
}

static inline void cb_copper_note_reload(CbCopper *copper) { *copper = (CbCopper){0}; }

// True of a MOVE to a register that COPCON keeps from the Copper.
bool cb_copper_is_forbidden(const CbFacts *facts, uint16_t first_word);

static inline bool cb_is_sprite_register(unsigned reg) {
  return reg >= CB_REG_SPR0POS && reg < CB_REG_COLOR00;
}

void cb_sprites_note_write(CbSprites *sprites, const CbSlot *slot);

static inline uint8_t cb_sprites_showing(const CbSprites *sprites) {
  return sprites->armed & (sprites->ink[0] | sprites->ink[1]);
}

// The slots in which a line's first and last fetch units begin, and the length of a unit.
typedef struct CbFetch {
  int first, last, unit;
} CbFetch;

// `bytes` is the width of one fetch.
CbFetch cb_display_fetch(const CbFacts *facts, unsigned bytes);
// How many planes BPLCON0 asks for.
unsigned cb_display_depth(const CbFacts *facts);

#endif
