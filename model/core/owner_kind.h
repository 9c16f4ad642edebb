// The kinds of owner that summaries and pictures tell apart: the eight sprites are one kind.
#ifndef CHIPBUS_CORE_OWNER_KIND_H
#define CHIPBUS_CORE_OWNER_KIND_H

#include "chipbus/bus.h"

CB_BEGIN_API

// In order of priority on the bus.
typedef enum CbOwnerKind {
  CB_OWNER_KIND_REFRESH,
  CB_OWNER_KIND_DISK,
  CB_OWNER_KIND_AUDIO,
  CB_OWNER_KIND_BITPLANES,
  CB_OWNER_KIND_SPRITES,
  CB_OWNER_KIND_COPPER,
  CB_OWNER_KIND_BLITTER,
  CB_OWNER_KIND_CPU,
  CB_OWNER_KIND_IDLE,
  CB_OWNER_KINDS,
} CbOwnerKind;

CbOwnerKind cb_owner_kind(CbOwner owner);
// The same for an owner's name in a report, such as "bpl3". An unknown name counts as idle.
CbOwnerKind cb_owner_kind_of(const char *owner);
const char *cb_owner_kind_name(CbOwnerKind kind);  // "bitplanes"

CB_END_API

#endif
