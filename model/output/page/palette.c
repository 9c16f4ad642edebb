// Okabe and Ito's colours, which stay apart under each kind of colour blindness, and two greys.
#include "output/page/palette.h"

#include "core/text.h"

enum {
  ORANGE = 0xE69F00,
  SKY_BLUE = 0x56B4E9,
  GREEN = 0x009E73,
  YELLOW = 0xF0E442,
  BLUE = 0x0072B2,
  VERMILION = 0xD55E00,
  PURPLE = 0xCC79A7,
  PALE_GREY = 0xF0F0F0,
  DARK_GREY = 0x4D4D4D,
};

const CbColour cb_owner_colours[CB_OWNER_KINDS] = {
    [CB_OWNER_KIND_REFRESH] = DARK_GREY, [CB_OWNER_KIND_DISK] = YELLOW,
    [CB_OWNER_KIND_AUDIO] = PURPLE,      [CB_OWNER_KIND_BITPLANES] = SKY_BLUE,
    [CB_OWNER_KIND_SPRITES] = GREEN,     [CB_OWNER_KIND_COPPER] = VERMILION,
    [CB_OWNER_KIND_BLITTER] = ORANGE,    [CB_OWNER_KIND_CPU] = BLUE,
    [CB_OWNER_KIND_IDLE] = PALE_GREY,
};

static json_t *css(CbColour colour) { return cb_json_format("#%06x", colour); }

static json_t *kind_json(CbOwnerKind kind) {
  json_t *members = json_array();
  for (CbOwner owner = 0; owner < CB_OWNER_COUNT; owner++) {
    if (cb_owner_kind(owner) != kind) continue;
    json_array_append_new(members, json_string(cb_owner_name(owner)));
  }
  return json_pack("{ss so so}", "name", cb_owner_kind_name(kind), "colour",
                   css(cb_owner_colours[kind]), "members", members);
}

json_t *cb_palette_json(void) {
  json_t *owners = json_array();
  for (CbOwnerKind kind = 0; kind < CB_OWNER_KINDS; kind++) {
    json_array_append_new(owners, kind_json(kind));
  }
  json_t *series = json_pack("[oooooo]", css(BLUE), css(VERMILION), css(GREEN), css(ORANGE),
                             css(SKY_BLUE), css(PURPLE));
  json_t *memory = json_pack("{so so so so}", "dma", css(ORANGE), "block", css(BLUE), "other",
                             css(DARK_GREY), "hole", css(PALE_GREY));
  return json_pack("{so so so so}", "owners", owners, "stall", css(CB_STALL_COLOUR), "series",
                   series, "memory", memory);
}
