// The colours that carry data, for the page and the PNG alike.
#ifndef CHIPBUS_PAGE_PALETTE_H
#define CHIPBUS_PAGE_PALETTE_H

#include <jansson.h>
#include <stdint.h>

#include "core/owner_kind.h"

CB_BEGIN_API

typedef uint32_t CbColour;  // 0xRRGGBB

enum { CB_STALL_COLOUR = 0x000000 };

extern const CbColour cb_owner_colours[CB_OWNER_KINDS];

// For the page's script: `owners`, `stall`, `series` and `memory`.
json_t *cb_palette_json(void);

CB_END_API

#endif
