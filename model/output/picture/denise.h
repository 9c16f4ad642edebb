// Denise, or Lisa on AGA, as far as her pixels: registers in, a colour out for each position of her
// horizontal counter (Hardware Reference Manual, chapters 3, 4 and 7, and appendix C).
//
// Positions are in dots of 35 ns: a low-resolution pixel is four, and a slot is eight.
//
// Where generated scenes were compared with vAmiga 4.5 and vAmigaWeb, this differs from them:
// - Dual playfield switched within a line applies from there on, and not to the whole line.
// - HAM or the resolution switches two pixels after the write, and there up to seven from that.
// - HAM data left of the window modifies the held colour.
// - A sprite between two solid playfields is hidden if either is in front of it, as the manual
//   says, and not only by the one that shows.
// - A wide sprite that starts left of the window has its visible part drawn, and there differs in
//   its first pixels.
// The scenes avoid what the two disagree on throughout, which rests on the manuals alone: where the
// blanked border begins and ends, and on AGA half-brite in 24 bits, HAM in high resolution,
// scrolling by less than a low-resolution pixel, and BPLCON4 changed within a line.
#ifndef CHIPBUS_PICTURE_DENISE_H
#define CHIPBUS_PICTURE_DENISE_H

#include "chipbus/machine.h"
#include "machine/amiga/custom.h"

CB_BEGIN_API

enum { CB_LORES_DOTS = 4, CB_SLOT_DOTS = 8 };

typedef uint32_t CbRgb;  // 0xRRGGBB

// Pixels are held with the first in bit 63.
typedef struct CbSprite {
  uint16_t pos, ctl;
  uint64_t data[2], shifter[2];
  unsigned dots;  // for which its present pixel has shown
} CbSprite;

typedef struct CbDenise {
  CbAgnus chips;
  uint16_t bplcon0, bplcon1, bplcon2, bplcon3, bplcon4, fmode;
  CbRgb palette[256];
  CbRgb held;  // the last pixel, which HAM modifies

  int window_start, window_stop;
  bool in_window;
  bool fed;  // BPL1DAT has been written on this line; until then there is only border

  // A plane's word waits in the first until BPL1DAT is written, and in the second for its scroll.
  uint64_t written[CB_MAX_PLANES], waiting[CB_MAX_PLANES], shifter[CB_MAX_PLANES];
  bool has_waiting[2];  // the odd planes, and the even ones
  unsigned plane_dots[2];

  CbSprite sprites[CB_SPRITES];
  uint8_t armed, showing;  // a bit for each sprite
} CbDenise;

void cb_denise_init(CbDenise *denise, CbAgnus chips);
// `data` has the register's word highest, and after it the rest of a wide fetch.
void cb_denise_write(CbDenise *denise, unsigned reg, uint64_t data);
// Gives the colours of `count` dots, from the counter's value `dot`. Both are multiples of four.
void cb_denise_draw(CbDenise *denise, int dot, int count, CbRgb *out);

CB_END_API

#endif
