// The colours that carry data, for the page and the PNG alike.
#ifndef CHIPBUS_PAGE_PALETTE_H
#define CHIPBUS_PAGE_PALETTE_H

#include <jansson.h>
#include <stdint.h>

#include "chipbus/bus.h"

CB_BEGIN_API

typedef uint32_t CbColour;  // 0xRRGGBB

enum { CB_OWNER_KINDS = 9, CB_STALL_COLOUR = 0x000000 };

// Owners that share a colour: the eight sprites are one kind.
typedef struct CbOwnerKind {
  const char *name;
  CbOwner first, last;
  CbColour colour;
} CbOwnerKind;

extern const CbOwnerKind cb_owner_kinds[CB_OWNER_KINDS];

// An index of cb_owner_kinds, for a name such as "bpl3". An unknown name counts as idle.
size_t cb_owner_kind(const char *owner);
// For the page's script: `owners`, `stall`, `series` and `memory`.
json_t *cb_palette_json(void);

CB_END_API

#endif
