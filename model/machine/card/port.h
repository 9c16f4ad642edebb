// The wires of the expansion connector, at their electrical levels.
#ifndef CHIPBUS_CARD_PORT_H
#define CHIPBUS_CARD_PORT_H

#include <stdint.h>

// Bits of CbPortLevels.lines. Those that end in _N are active low.
enum {
  CB_LINE_FC = 7,
  CB_LINE_7M = 1 << 3,
  CB_LINE_14M = 1 << 4,
  CB_LINE_CDAC = 1 << 5,
  CB_LINE_C1_N = 1 << 6,
  CB_LINE_C3_N = 1 << 7,
  CB_LINE_E = 1 << 8,
  CB_LINE_RESET_N = 1 << 9,
  CB_LINE_AS_N = 1 << 10,
  CB_LINE_UDS_N = 1 << 11,
  CB_LINE_LDS_N = 1 << 12,
  CB_LINE_READ = 1 << 13,
  CB_LINE_DOE = 1 << 14,
  CB_LINE_DTACK_N = 1 << 15,
  CB_LINE_OVR_N = 1 << 16,
  CB_LINE_XRDY = 1 << 17,
  CB_LINE_BERR_N = 1 << 18,
  CB_LINE_INT2_N = 1 << 19,
  CB_LINE_INT6_N = 1 << 20,
  CB_LINE_BGACK_N = 1 << 21,
  CB_LINE_OWN_N = 1 << 22,
  // Each slot has its own of these.
  CB_LINE_SLAVE_N = 1 << 23,
  CB_LINE_CFGIN_N = 1 << 24,
  CB_LINE_CFGOUT_N = 1 << 25,
  CB_LINE_BR_N = 1 << 26,
  CB_LINE_BG_N = 1 << 27,
  // Nothing ever asserts this one. It stands for HALT, VPA and VMA.
  CB_LINE_SPARE_N = 1 << 28,

  CB_LINES_OF_A_SLOT =
      CB_LINE_SLAVE_N | CB_LINE_CFGIN_N | CB_LINE_CFGOUT_N | CB_LINE_BR_N | CB_LINE_BG_N,
  CB_LINES_OF_A_MASTER = CB_LINE_FC | CB_LINE_AS_N | CB_LINE_UDS_N | CB_LINE_LDS_N | CB_LINE_READ,
  CB_ADDRESS_LINES = 0xFFFFFE,
  CB_DATA_LINES = 0xFFFF,
};

typedef struct CbPortLevels {
  uint32_t lines, address, data;
} CbPortLevels;

// What some party does to the wires. Every wire is pulled up, and low wins a fight.
typedef struct CbPortDrive {
  CbPortLevels low;     // those that it pulls low
  CbPortLevels driven;  // those that it drives either way
} CbPortDrive;

#endif
