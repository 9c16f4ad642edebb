// What software last wrote to each custom register, and who wrote it.
#ifndef CHIPBUS_MONITOR_FACTS_REGISTERS_H
#define CHIPBUS_MONITOR_FACTS_REGISTERS_H

#include "machine/amiga/custom.h"
#include "monitor/facts/backtrace.h"

// The CPU's instruction or the Copper's MOVE that wrote a register.
typedef struct CbWriter {
  CbMoment moment;
  uint16_t reg, data;
  bool by_program;  // the instruction is the program's, and not the system's
  bool by_copper;
  uint32_t copper_address;
  CbBacktrace backtrace;  // empty for the Copper
} CbWriter;

typedef struct CbRegisters {
  uint16_t values[CB_REG_END / 2];  // for DMACON and INTENA, the bits that are set
  CbWriter writers[CB_REG_COLOR00 / 2];
  CbWriter enablers[CB_DMA_CHANNELS];  // the write that last set each channel going
} CbRegisters;

// Colours are most of all writes, and of no interest.
static inline bool cb_register_matters(unsigned reg) {
  return reg < CB_REG_COLOR00 || reg == CB_REG_FMODE;
}

static inline uint16_t cb_register(const CbRegisters *registers, unsigned reg) {
  return registers->values[reg % CB_REG_END / 2];
}

// For a register below the colours.
static inline const CbWriter *cb_register_writer(const CbRegisters *registers, unsigned reg) {
  return &registers->writers[reg / 2];
}

// The channels that a value of DMACON lets run, as CB_DMAF_* bits.
static inline uint16_t cb_channels_of(uint16_t dmacon) {
  return dmacon & CB_DMAF_MASTER ? dmacon & (CB_DMAF_MASTER - 1) : 0;
}

static inline uint16_t cb_channels_on(const CbRegisters *registers) {
  return cb_channels_of(cb_register(registers, CB_REG_DMACON));
}

static inline uint16_t cb_audio_channel_bit(unsigned owner) {
  return CB_DMAF_AUD0 << (owner - CB_OWNER_AUD0) % CB_AUDIO_CHANNELS;
}

static inline const CbWriter *cb_channel_enabler(const CbRegisters *registers, uint16_t channel) {
  return &registers->enablers[__builtin_ctz(channel)];
}

// What a register holds after this write to it.
uint16_t cb_register_after(const CbRegisters *registers, const CbWriter *write);
// Describes the write that the CPU or the Copper makes in a slot.
CbWriter cb_writer_of(const CbFacts *facts, const CbSlot *slot);
void cb_registers_write(CbRegisters *registers, const CbWriter *write);

#endif
