// Denise's registers and shifters.
#include "output/picture/denise.h"

#include <string.h>

#include "output/picture/colours.h"

enum {
  SSCAN2 = 1 << 15,                   // in FMODE: sprites repeat every 256 pixels
  WINDOW_HIGH = 256 * CB_LORES_DOTS,  // a stop has this bit and a start has not, but for DIWHIGH
  DEFAULT_BPLCON3 = 0x0C00,           // the second playfield's colours begin at 8
  DEFAULT_BPLCON4 = 0x0011,           // and the sprites' at 16
};

void cb_denise_init(CbDenise *denise, CbAgnus chips) {
  *denise = (CbDenise){.chips = chips, .bplcon3 = DEFAULT_BPLCON3, .bplcon4 = DEFAULT_BPLCON4};
}

// ---- Registers ----

// Of a word, the bits that this chip has.
static uint16_t fitted(const CbDenise *denise, uint16_t word, uint16_t ocs, uint16_t ecs) {
  if (denise->chips == CB_AGNUS_AGA) return word;
  return word & (denise->chips == CB_AGNUS_ECS ? ecs : ocs);
}

// A write sets both halves of each gun, or with LOCT only the lower.
static void write_colour(CbDenise *denise, unsigned number, uint16_t word) {
  if (denise->bplcon2 & CB_RDRAM) return;
  CbRgb *colour = &denise->palette[(denise->bplcon3 >> 13) * 32 + number];
  const CbRgb low = (word & 0xF00) << 8 | (word & 0x0F0) << 4 | (word & 0x00F);
  *colour = (denise->bplcon3 & CB_LOCT ? *colour & 0xF0F0F0 : low << 4) | low;
}

static void write_sprite(CbDenise *denise, unsigned number, unsigned field, uint64_t data) {
  CbSprite *sprite = &denise->sprites[number];
  if (field == 0) sprite->pos = data >> 48;
  if (field == 1) sprite->ctl = fitted(denise, data >> 48, 0x0081, 0x0091);
  if (field >= 2) sprite->data[field - 2] = data;
  if (field == 1) denise->armed &= ~(1U << number);
  if (field == 2) denise->armed |= 1U << number;
}

static void write_plane(CbDenise *denise, unsigned plane, uint64_t data) {
  denise->written[plane] = data;
  if (plane != 0) return;
  memcpy(denise->waiting, denise->written, sizeof denise->waiting);
  denise->has_waiting[0] = denise->has_waiting[1] = denise->fed = true;
}

// `high` is a half of DIWHIGH.
static int extend_edge(int edge, unsigned high) {
  return (edge & (WINDOW_HIGH - CB_LORES_DOTS)) | (high & 0x20 ? WINDOW_HIGH : 0) | (high >> 3 & 3);
}

static void write_window(CbDenise *denise, unsigned reg, uint16_t word) {
  enum { WITHOUT_DIWHIGH = 0x2000 };
  if (reg == CB_REG_DIWHIGH && denise->chips == CB_AGNUS_OCS) return;
  if (reg == CB_REG_DIWSTRT) denise->window_start = (word & 0xFF) * CB_LORES_DOTS;
  if (reg == CB_REG_DIWSTOP) denise->window_stop = (word & 0xFF) * CB_LORES_DOTS;
  const uint16_t high = reg == CB_REG_DIWHIGH ? fitted(denise, word, 0, 0x2020) : WITHOUT_DIWHIGH;
  denise->window_start = extend_edge(denise->window_start, high);
  denise->window_stop = extend_edge(denise->window_stop, high >> 8);
}

void cb_denise_write(CbDenise *denise, unsigned reg, uint64_t data) {
  const uint16_t word = data >> 48;
  const bool aga = denise->chips == CB_AGNUS_AGA;
  switch (reg) {
    case CB_REG_DIWSTRT:
    case CB_REG_DIWSTOP:
    case CB_REG_DIWHIGH: write_window(denise, reg, word); return;
    case CB_REG_BPLCON0: denise->bplcon0 = fitted(denise, word, 0xFC00, 0xFC41); return;
    case CB_REG_BPLCON1: denise->bplcon1 = fitted(denise, word, 0x00FF, 0x00FF); return;
    case CB_REG_BPLCON2: denise->bplcon2 = fitted(denise, word, 0x007F, 0x027F); return;
    case CB_REG_BPLCON3:
      denise->bplcon3 = fitted(denise, word, 0, CB_BRDRBLNK) | (aga ? 0 : DEFAULT_BPLCON3);
      return;
    case CB_REG_BPLCON4: denise->bplcon4 = aga ? word : DEFAULT_BPLCON4; return;
    case CB_REG_FMODE: denise->fmode = aga ? word : 0; return;
    default: break;
  }
  if (reg - CB_REG_BPL1DAT < 2 * CB_MAX_PLANES)
    write_plane(denise, (reg - CB_REG_BPL1DAT) / 2, data);
  if (reg - CB_REG_SPR0POS < 8 * CB_SPRITES) write_sprite(denise, reg / 8 % 8, reg / 2 % 4, data);
  if (reg >= CB_REG_COLOR00 && reg < CB_REG_COLOURS_END)
    write_colour(denise, (reg - CB_REG_COLOR00) / 2, word);
}

// ---- Shifters ----

// What the registers say of the shifters, worked out once for a run of dots.
typedef struct Timing {
  unsigned planes;
  unsigned plane_dots, sprite_dots;  // of a pixel
  unsigned fetch_dots;               // of all the pixels of one fetch
  unsigned scroll[2];
  int sprite_starts[CB_SPRITES], sprite_mask;
  unsigned step;  // dots for which nothing can change
} Timing;

static Timing timing_of(const CbDenise *denise) {
  static const unsigned fetch_pixels[] = {16, 32, 32, 64};
  const bool shres = denise->bplcon0 & CB_SHRES;
  const unsigned sprite_resolution = denise->bplcon3 >> 6 & 3;
  Timing timing = {
      .planes = cb_denise_planes(denise),
      .plane_dots = shres                        ? 1
                    : denise->bplcon0 & CB_HIRES ? 2
                                                 : 4,
      .sprite_dots = sprite_resolution ? 8U >> sprite_resolution
                     : shres           ? 2
                                       : 4,
      .sprite_mask = denise->fmode & SSCAN2 ? WINDOW_HIGH - 1 : ~0,
  };
  timing.fetch_dots = fetch_pixels[denise->fmode & 3] * timing.plane_dots;
  unsigned edges = timing.plane_dots | timing.sprite_dots | denise->plane_dots[0] |
                   denise->plane_dots[1] | denise->window_start | denise->window_stop;
  for (int half = 0; half < 2; half++) {
    const unsigned bits = denise->bplcon1 >> 4 * half;
    timing.scroll[half] = (bits >> 4 & 0xC0) | (bits << 2 & 0x3C) | (bits >> 8 & 3);
    edges |= timing.scroll[half];
  }
  for (int number = 0; number < CB_SPRITES; number++) {
    const CbSprite *sprite = &denise->sprites[number];
    timing.sprite_starts[number] =
        (sprite->pos & 0xFF) << 3 | (sprite->ctl & 1) << 2 | (sprite->ctl >> 3 & 3);
    edges |= timing.sprite_starts[number] | sprite->dots;
  }
  timing.step = edges & -edges;
  return timing;
}

// The odd and the even planes each take their next words when the counter meets their scroll.
// A plane that BPLCON0 leaves out takes none, and so runs empty.
static unsigned shift_planes(CbDenise *denise, const Timing *timing, int dot) {
  unsigned bits = 0;
#pragma GCC unroll 2
  for (unsigned half = 0; half < 2; half++) {
    if (denise->has_waiting[half] && !((dot - timing->scroll[half]) & (timing->fetch_dots - 1))) {
      for (unsigned plane = half; plane < timing->planes; plane += 2) {
        denise->shifter[plane] = denise->waiting[plane];
      }
      denise->has_waiting[half] = false;
      denise->plane_dots[half] = 0;
    }
    denise->plane_dots[half] += timing->step;
    const bool pixel_ends = denise->plane_dots[half] >= timing->plane_dots;
    if (pixel_ends) denise->plane_dots[half] = 0;
#pragma GCC unroll 4
    for (unsigned plane = half; plane < CB_MAX_PLANES; plane += 2) {
      bits |= denise->shifter[plane] >> 63 << plane;
      denise->shifter[plane] <<= pixel_ends;
    }
  }
  return bits;
}

static unsigned shift_sprites(CbDenise *denise, const Timing *timing, int dot) {
  unsigned bits = 0;
  for (unsigned rest = denise->armed | denise->showing; rest; rest &= rest - 1) {
    const int number = __builtin_ctz(rest);
    CbSprite *sprite = &denise->sprites[number];
    if ((denise->armed >> number & 1) &&
        !((dot ^ timing->sprite_starts[number]) & timing->sprite_mask)) {
      memcpy(sprite->shifter, sprite->data, sizeof sprite->shifter);
      sprite->dots = 0;
      denise->showing |= 1U << number;
    }
    if (!(denise->showing >> number & 1)) continue;
    bits |= (sprite->shifter[0] >> 63 | sprite->shifter[1] >> 63 << 1) << 2 * number;
    sprite->dots += timing->step;
    if (sprite->dots < timing->sprite_dots) continue;
    sprite->dots = 0;
    sprite->shifter[0] <<= 1;
    sprite->shifter[1] <<= 1;
    if (!(sprite->shifter[0] | sprite->shifter[1])) denise->showing &= ~(1U << number);
  }
  return bits;
}

// Planes and sprites come out a low-resolution pixel after the counter has met their position,
// which is why a window at $81 shows a sprite at $80.
void cb_denise_draw(CbDenise *denise, int dot, int count, CbRgb *out) {
  const Timing timing = timing_of(denise);
  for (const int end = dot + count; dot < end; dot += (int)timing.step) {
    if (dot == denise->window_start) denise->in_window = true;
    if (dot == denise->window_stop) denise->in_window = false;
    const unsigned planes = shift_planes(denise, &timing, dot - CB_LORES_DOTS);
    const unsigned sprites = shift_sprites(denise, &timing, dot - CB_LORES_DOTS);
    const CbRgb colour = cb_dot_colour(denise, planes, sprites);
    for (unsigned copy = 0; copy < timing.step; copy++) *out++ = colour;
  }
}
