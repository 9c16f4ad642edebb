// Okabe and Ito's colours, which stay apart under each kind of colour blindness, and two greys.
#include "page/palette.h"

#include <string.h>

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

// In order of priority on the bus.
const CbOwnerKind cb_owner_kinds[CB_OWNER_KINDS] = {
    {"refresh", CB_OWNER_REFRESH, CB_OWNER_REFRESH, DARK_GREY},
    {"disk", CB_OWNER_DISK, CB_OWNER_DISK, YELLOW},
    {"audio", CB_OWNER_AUD0, CB_OWNER_SPR0 - 1, PURPLE},
    {"bitplanes", CB_OWNER_BPL1, CB_OWNER_BLITTER - 1, SKY_BLUE},
    {"sprites", CB_OWNER_SPR0, CB_OWNER_BPL1 - 1, GREEN},
    {"copper", CB_OWNER_COPPER, CB_OWNER_COPPER, VERMILION},
    {"blitter", CB_OWNER_BLITTER, CB_OWNER_BLITTER, ORANGE},
    {"cpu", CB_OWNER_CPU, CB_OWNER_CPU, BLUE},
    {"idle", CB_OWNER_IDLE, CB_OWNER_IDLE, PALE_GREY},
};

size_t cb_owner_kind(const char *owner) {
  const size_t idle = CB_OWNER_KINDS - 1;
  for (size_t kind = 0; kind < idle; kind++) {
    for (CbOwner member = cb_owner_kinds[kind].first; member <= cb_owner_kinds[kind].last; member++)
      if (strcmp(cb_owner_name(member), owner) == 0) return kind;
  }
  return idle;
}

static json_t *css(CbColour colour) { return cb_json_format("#%06x", colour); }

static json_t *kind_json(const CbOwnerKind *kind) {
  json_t *members = json_array();
  for (CbOwner member = kind->first; member <= kind->last; member++)
    json_array_append_new(members, json_string(cb_owner_name(member)));
  return json_pack("{ss so so}", "name", kind->name, "colour", css(kind->colour), "members",
                   members);
}

json_t *cb_palette_json(void) {
  json_t *owners = json_array();
  for (size_t kind = 0; kind < CB_OWNER_KINDS; kind++)
    json_array_append_new(owners, kind_json(&cb_owner_kinds[kind]));
  json_t *series = json_pack("[oooooo]", css(BLUE), css(VERMILION), css(GREEN), css(ORANGE),
                             css(SKY_BLUE), css(PURPLE));
  json_t *memory = json_pack("{so so so so}", "dma", css(ORANGE), "block", css(BLUE), "other",
                             css(DARK_GREY), "hole", css(PALE_GREY));
  return json_pack("{so so so so}", "owners", owners, "stall", css(CB_STALL_COLOUR), "series",
                   series, "memory", memory);
}
