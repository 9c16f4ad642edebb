// What is generated around a card's top module, so that one C++ file can drive any card.
#ifndef CHIPBUS_CARD_BUILD_WRAPPER_H
#define CHIPBUS_CARD_BUILD_WRAPPER_H

#include <stdio.h>

#include "machine/card/card_file.h"

typedef struct CbPort {
  char *name;
  unsigned high_bit, low_bit;
  bool is_input, is_output;
} CbPort;

typedef CB_ARRAY(CbPort) CbPorts;

// Reads them from the header that Verilator writes for a model. Free `ports` either way.
bool cb_ports_read(const char *header, CbPorts *ports, CbError *error);
void cb_ports_free(CbPorts *ports);

// The module card_slot, whose ports are the words inN, outN and enableN for port number N.
void cb_write_slot(FILE *out, const CbCardFile *file, const char *top, const CbPorts *ports);
// The macros that card_module.cpp needs.
void cb_write_pin_table(FILE *out, const CbCardFile *file, const char *name, const CbPorts *ports);

#endif
