// What colour a dot has, given the bits of its planes and sprites: the playfield modes and the
// priorities.
#ifndef CHIPBUS_PICTURE_COLOURS_H
#define CHIPBUS_PICTURE_COLOURS_H

#include "output/picture/denise.h"

// Bits of BPLCON0, BPLCON2 and BPLCON3.
enum {
  CB_HIRES = 1 << 15,
  CB_HAM = 1 << 11,
  CB_DUAL = 1 << 10,
  CB_SHRES = 1 << 6,
  CB_BPU3 = 1 << 4,
  CB_ECSENA = 1 << 0,
  CB_KILLEHB = 1 << 9,
  CB_RDRAM = 1 << 8,
  CB_PF2PRI = 1 << 6,
  CB_LOCT = 1 << 9,
  CB_BRDRBLNK = 1 << 5,
  CB_BRDSPRT = 1 << 1,
};

// How many planes she shows.
static inline unsigned cb_denise_planes(const CbDenise *denise) {
  const unsigned planes = denise->bplcon0 >> 12 & 7;
  if (denise->bplcon0 & CB_BPU3) return planes ? 0 : 8;
  return planes == 7 && denise->chips != CB_AGNUS_AGA ? 6 : planes;
}

// `planes` has plane 1 lowest, and `sprites` two bits for each, sprite 0 lowest.
CbRgb cb_dot_colour(CbDenise *denise, unsigned planes, unsigned sprites);

#endif
