// Which registers are DMA pointers (Hardware Reference Manual, appendix B), and their two halves.
#include "monitor/facts/pointers.h"

#include <stdio.h>

// Writing only one half is normal, so the other is not awaited for long. Two lines are enough for a
// CPU or Copper that the bitplanes have shut out between the two.
enum { PAIRING_SLOTS = 2 * CB_SLOTS_PER_LINE };

static unsigned audio_number(unsigned reg) { return (reg - CB_REG_AUD0LC) / CB_AUDIO_STRIDE; }
static unsigned pair_number(unsigned reg, unsigned first) {
  return (reg - first) / CB_REG_PAIR_BYTES;
}

CbChannelKind cb_pointer_channel(unsigned reg) {
  if (reg == CB_REG_DSKPT) return CB_CHANNEL_DISK;
  if (reg >= CB_REG_BLTCPT && reg <= CB_REG_BLTDPT) return CB_CHANNEL_BLITTER;
  if (reg == CB_REG_COP1LC || reg == CB_REG_COP2LC) return CB_CHANNEL_COPPER;
  if (audio_number(reg) < CB_AUDIO_CHANNELS && reg % CB_AUDIO_STRIDE == 0) return CB_CHANNEL_AUDIO;
  if (pair_number(reg, CB_REG_BPL1PT) < CB_MAX_PLANES) return CB_CHANNEL_BITPLANE;
  if (pair_number(reg, CB_REG_SPR0PT) < CB_SPRITES) return CB_CHANNEL_SPRITE;
  return CB_CHANNEL_NONE;
}

bool cb_pointer_is_location(unsigned reg) {
  CbChannelKind kind = cb_pointer_channel(reg - reg % CB_REG_PAIR_BYTES);
  return kind == CB_CHANNEL_AUDIO || kind == CB_CHANNEL_COPPER;
}

static CbRegisterName spell(const char *prefix, unsigned letter, const char *suffix) {
  CbRegisterName name;
  snprintf(name.text, sizeof name.text, "%s%c%s", prefix, (int)letter, suffix);
  return name;
}

CbRegisterName cb_pointer_name(unsigned reg) {
  switch (cb_pointer_channel(reg)) {
    case CB_CHANNEL_BLITTER: return spell("BLT", "CBAD"[pair_number(reg, CB_REG_BLTCPT)], "PT");
    case CB_CHANNEL_COPPER: return spell("COP", '1' + pair_number(reg, CB_REG_COP1LC), "LC");
    case CB_CHANNEL_AUDIO: return spell("AUD", '0' + audio_number(reg), "LC");
    case CB_CHANNEL_BITPLANE: return spell("BPL", '1' + pair_number(reg, CB_REG_BPL1PT), "PT");
    case CB_CHANNEL_SPRITE: return spell("SPR", '0' + pair_number(reg, CB_REG_SPR0PT), "PT");
    default: return (CbRegisterName){"DSKPT"};
  }
}

bool cb_pointer_half_written(const CbPointer *pointer, uint64_t now) {
  return pointer->lone_half != CB_HALF_NONE && !pointer->low_only &&
         now - pointer->writer.moment.slots < PAIRING_SLOTS;
}

bool cb_pointer_write(CbPointer *pointer, CbHalf half, uint16_t data, const CbWriter *writer) {
  bool completes =
      cb_pointer_half_written(pointer, writer->moment.slots) && pointer->lone_half != half;
  pointer->value = half == CB_HALF_HIGH ? (uint32_t)data << 16 | (pointer->value & 0xFFFF)
                                        : (pointer->value & 0xFFFF0000) | data;
  pointer->low_only = half == CB_HALF_LOW && pointer->lone_half == CB_HALF_LOW;
  pointer->lone_half = completes ? CB_HALF_NONE : half;
  pointer->writer = *writer;
  return completes;
}
