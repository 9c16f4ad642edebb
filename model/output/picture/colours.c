#include "output/picture/colours.h"

enum {
  SPRITE_PAIRS = 4,
  ATTACHED = 1 << 7,  // in an odd sprite's CTL
  ODD_PLANES = 0x55,
};

// A playfield's priority code is the number of sprite pairs in front of it.
static unsigned priority(const CbDenise *denise, int playfield) {
  return denise->bplcon2 >> 3 * playfield & 7;
}

// The chips before AGA misbehave with a code above four, and programs make use of it.
static bool has_bad_priority(const CbDenise *denise, int playfield) {
  return priority(denise, playfield) > SPRITE_PAIRS && denise->chips != CB_AGNUS_AGA;
}

static unsigned every_other_bit(unsigned bits) {
  return (bits & 1) | (bits >> 1 & 2) | (bits >> 2 & 4) | (bits >> 3 & 8);
}

static unsigned dual_playfield_index(const CbDenise *denise, unsigned planes) {
  const unsigned first = every_other_bit(planes), second = every_other_bit(planes >> 1);
  const bool shows_second = second && (!first || (denise->bplcon2 & CB_PF2PRI));
  if (has_bad_priority(denise, shows_second)) return 0;
  const unsigned offset_code = denise->bplcon3 >> 10 & 7;
  return shows_second ? second + (offset_code ? 1U << offset_code : 0) : first;
}

// Two control bits say which gun the other bits replace, or that they pick from the palette.
static CbRgb hold_and_modify(const CbDenise *denise, unsigned index) {
  static const int gun_shifts[] = {0, 0, 16, 8};  // blue, red, green
  const bool ham8 = cb_denise_planes(denise) > 6;
  const unsigned control = ham8 ? index & 3 : index >> 4 & 3,
                 value = ham8 ? index >> 2 : index & 15;
  if (!control) return denise->palette[value];
  const CbRgb mask = ham8 ? 0xFC : 0xFF, bits = ham8 ? value << 2 : value * 0x11;
  return (denise->held & ~(mask << gun_shifts[control])) | bits << gun_shifts[control];
}

static CbRgb half_bright(const CbDenise *denise, CbRgb colour) {
  return denise->chips == CB_AGNUS_AGA ? colour >> 1 & 0x7F7F7F : (colour >> 1 & 0x070707) * 0x11;
}

static CbRgb playfield_colour(const CbDenise *denise, unsigned planes) {
  const unsigned flipped = denise->bplcon4 >> 8;
  if (denise->bplcon0 & CB_HAM) return hold_and_modify(denise, planes ^ flipped);
  if (denise->bplcon0 & CB_DUAL) {
    return denise->palette[dual_playfield_index(denise, planes) ^ flipped];
  }
  if ((planes & 0x10) && has_bad_priority(denise, 1)) planes &= 0x30;
  const unsigned index = planes ^ flipped;
  if ((index & 0x20) && cb_denise_planes(denise) == 6 && !(denise->bplcon2 & CB_KILLEHB)) {
    return half_bright(denise, denise->palette[index & 0x1F]);
  }
  return denise->palette[index];
}

// A single playfield has the second one's priority.
static bool hides(const CbDenise *denise, unsigned planes, unsigned pair) {
  const unsigned first = denise->bplcon0 & CB_DUAL ? planes & ODD_PLANES : 0;
  return (first && priority(denise, 0) <= pair) || (planes != first && priority(denise, 1) <= pair);
}

static CbRgb sprite_colour(const CbDenise *denise, unsigned pair, unsigned bits) {
  const unsigned even_base = denise->bplcon4 & 0xF0, odd_base = (denise->bplcon4 & 0x0F) << 4;
  if (denise->sprites[2 * pair + 1].ctl & ATTACHED) return denise->palette[odd_base + bits];
  return denise->palette[4 * pair + (bits & 3 ? even_base + (bits & 3) : odd_base + (bits >> 2))];
}

CbRgb cb_dot_colour(CbDenise *denise, unsigned planes, unsigned sprites) {
  CbRgb colour = denise->held = playfield_colour(denise, planes);
  if (!denise->in_window || !denise->fed) {
    const unsigned border = denise->bplcon0 & CB_ECSENA ? denise->bplcon3 : 0;
    if (border & CB_BRDRBLNK) return 0;
    if (!(border & CB_BRDSPRT)) return denise->palette[0];
    colour = denise->palette[0];
    planes = 0;
  }
  if (!sprites) return colour;
  const unsigned pair = __builtin_ctz(sprites) / 4;
  return hides(denise, planes, pair) ? colour
                                     : sprite_colour(denise, pair, sprites >> 4 * pair & 15);
}
