#include "core/owner_kind.h"

#include <string.h>

static const struct {
  const char *name;
  CbOwner first, last;
} kinds[CB_OWNER_KINDS] = {
    [CB_OWNER_KIND_REFRESH] = {"refresh", CB_OWNER_REFRESH, CB_OWNER_REFRESH},
    [CB_OWNER_KIND_DISK] = {"disk", CB_OWNER_DISK, CB_OWNER_DISK},
    [CB_OWNER_KIND_AUDIO] = {"audio", CB_OWNER_AUD0, CB_OWNER_SPR0 - 1},
    [CB_OWNER_KIND_BITPLANES] = {"bitplanes", CB_OWNER_BPL1, CB_OWNER_BLITTER - 1},
    [CB_OWNER_KIND_SPRITES] = {"sprites", CB_OWNER_SPR0, CB_OWNER_BPL1 - 1},
    [CB_OWNER_KIND_COPPER] = {"copper", CB_OWNER_COPPER, CB_OWNER_COPPER},
    [CB_OWNER_KIND_BLITTER] = {"blitter", CB_OWNER_BLITTER, CB_OWNER_BLITTER},
    [CB_OWNER_KIND_CPU] = {"cpu", CB_OWNER_CPU, CB_OWNER_CPU},
    [CB_OWNER_KIND_IDLE] = {"idle", CB_OWNER_IDLE, CB_OWNER_IDLE},
};

CbOwnerKind cb_owner_kind(CbOwner owner) {
  for (CbOwnerKind kind = 0; kind < CB_OWNER_KINDS; kind++) {
    if (owner >= kinds[kind].first && owner <= kinds[kind].last) return kind;
  }
  return CB_OWNER_KIND_IDLE;
}

CbOwnerKind cb_owner_kind_of(const char *owner) {
  for (CbOwner each = 0; each < CB_OWNER_COUNT; each++) {
    if (strcmp(cb_owner_name(each), owner) == 0) return cb_owner_kind(each);
  }
  return CB_OWNER_KIND_IDLE;
}

const char *cb_owner_kind_name(CbOwnerKind kind) { return kinds[kind].name; }
