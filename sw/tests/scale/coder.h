// An adaptive arithmetic code for a picture, of the kind that 64K intros are packed with. The
// benchmark packs with it and packed.c unpacks.
//
// A stream is the sum of the picture's bytes, in one byte, and then each byte's difference from the
// one above it, from its top bit down. Each bit is predicted from those before it in its byte.
#ifndef SW_TESTS_SCALE_CODER_H
#define SW_TESTS_SCALE_CODER_H

#include <stdbool.h>
#include <stdint.h>

enum { ROW_BYTES = 40, ROWS = 256, PLANES = 2, PICTURE_BYTES = ROW_BYTES * ROWS * PLANES };

typedef struct Coder {
  uint32_t low, high;
  uint16_t *odds;  // of a 1, in 65,536ths, for each beginning of a byte
} Coder;

enum { BEGINNINGS = 256 };

static inline Coder coder_begin(uint16_t odds[BEGINNINGS]) {
  for (int i = 0; i < BEGINNINGS; i++) odds[i] = 0x8000;
  return (Coder){0, UINT32_MAX, odds};
}

// Codes up to this one mean a 1. `beginning` is a 1 and then the byte's bits so far.
static inline uint32_t coder_middle(const Coder *coder, uint16_t beginning) {
  return coder->low +
         (uint32_t)(uint16_t)((coder->high - coder->low) >> 16) * coder->odds[beginning];
}

static inline void coder_narrow(Coder *coder, uint16_t beginning, uint32_t middle, bool bit) {
  uint16_t *odds = &coder->odds[beginning];
  if (bit) {
    coder->high = middle;
    *odds += (uint16_t) ~*odds >> 4;
  } else {
    coder->low = middle + 1;
    *odds -= *odds >> 4;
  }
}

// If the code's top byte is settled, moves on by a byte.
static inline bool coder_shift(Coder *coder) {
  if ((coder->low ^ coder->high) >= 0x1000000) return false;
  coder->low <<= 8;
  coder->high = coder->high << 8 | 0xFF;
  return true;
}

#endif
