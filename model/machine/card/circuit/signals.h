// The connector's signals, and the ways in which designers spell them.
#ifndef CHIPBUS_CARD_CIRCUIT_SIGNALS_H
#define CHIPBUS_CARD_CIRCUIT_SIGNALS_H

#include <stdbool.h>
#include <stdint.h>

#include "chipbus/api.h"

CB_BEGIN_API

typedef enum CbPortNet { CB_NET_LINES, CB_NET_ADDRESS, CB_NET_DATA, CB_PORT_NETS } CbPortNet;

typedef struct CbPortSignal {
  CbPortNet net;
  uint32_t wires;  // neighbours, which are numbered as in their net; 0 if there is no such signal
} CbPortSignal;

CbPortSignal cb_port_signal(const char *spelling);
// The usual name of a bit of CbPortLevels.lines.
const char *cb_line_name(unsigned bit);

CB_END_API

#endif
