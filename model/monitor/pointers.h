// Shadows of the DMA pointer registers: all 32 bits that software wrote, and who wrote them.
#ifndef CHIPBUS_MONITOR_POINTERS_H
#define CHIPBUS_MONITOR_POINTERS_H

#include "monitor/stack.h"

// Offsets from $DFF000.
enum {
  CB_REG_DSKPT = 0x020,
  CB_REG_BLTCON0 = 0x040,
  CB_REG_BLTCON1 = 0x042,
  CB_REG_BLTAFWM = 0x044,
  CB_REG_BLTALWM = 0x046,
  CB_REG_BLTCPT = 0x048,
  CB_REG_BLTBPT = 0x04C,
  CB_REG_BLTAPT = 0x050,
  CB_REG_BLTDPT = 0x054,
  CB_REG_COP1LC = 0x080,
  CB_REG_COP2LC = 0x084,
  CB_REG_DMACON = 0x096,
  CB_REG_INTENA = 0x09A,
  CB_REG_AUD0LC = 0x0A0,
  CB_REG_BPL1PT = 0x0E0,
  CB_REG_SPR0PT = 0x120,
  CB_REG_END = 0x200,
  CB_REG_PAIR_BYTES = 4,
};

// The six kinds of channel.
typedef enum CbChannelKind {
  CB_CHANNEL_NONE,
  CB_CHANNEL_DISK,
  CB_CHANNEL_BLITTER,
  CB_CHANNEL_COPPER,
  CB_CHANNEL_AUDIO,
  CB_CHANNEL_BITPLANE,
  CB_CHANNEL_SPRITE,
} CbChannelKind;

typedef enum CbHalf { CB_HALF_NONE, CB_HALF_HIGH, CB_HALF_LOW } CbHalf;

typedef struct CbPointer {
  uint32_t value;
  uint64_t written_at;  // in slots; 0 if never
  uint8_t lone_half;    // a CbHalf: the one written last, if the other did not come with it
  bool low_only;        // the low half has come alone twice running, so no other is awaited
  bool by_copper;
  uint32_t copper_address;
  CbBacktrace backtrace;
} CbPointer;

typedef struct CbRegisterName {
  char text[8];
} CbRegisterName;

// Both take the offset of a pair's high half. Other registers have no channel.
CbChannelKind cb_pointer_channel(unsigned reg);
CbRegisterName cb_pointer_name(unsigned reg);

// Stores one half. Returns true if it was the second of a pair.
bool cb_pointer_write(CbPointer *pointer, CbHalf half, uint16_t data, uint64_t now);
// True while one half has been written and the other may be about to follow.
bool cb_pointer_half_written(const CbPointer *pointer, uint64_t now);

#endif
