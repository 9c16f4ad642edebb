// What the names in a card file stand for, and the expressions that are made of them.
#ifndef CHIPBUS_CARD_CIRCUIT_SCOPE_H
#define CHIPBUS_CARD_CIRCUIT_SCOPE_H

#include "machine/card/card_file.h"
#include "machine/card/circuit/netlist.h"
#include "machine/card/circuit/signals.h"

typedef struct CbName {
  const char *text;
  CbWires wires;
  bool used;  // by an expression
} CbName;

typedef struct CbScope {
  const CbCardFile *file;
  CbNetlist *netlist;
  CbNet *port[CB_PORT_NETS];
  CbNet *constants;  // bit 0 is low and bit 1 is high
  CB_ARRAY(CbName) names;
} CbScope;

// `count` wires of a net, from `first` up.
CbWires cb_wires_of(CbNet *net, unsigned first, unsigned count);
CbWires cb_wires_of_signal(const CbScope *scope, CbPortSignal signal);
CbWires cb_wires_of_number(const CbScope *scope, uint32_t value, unsigned count);
// The part of `wires` that goes by the numbers from `low` to `high`; none if it lacks any.
CbWires cb_wires_slice(const CbWires *wires, unsigned high, unsigned low);

// The text must outlive the scope.
void cb_scope_define(CbScope *scope, const char *text, const CbWires *wires);
CbName *cb_scope_find(CbScope *scope, const char *text);
// Reads terms such as NAME, !NAME, NAME[3], NAME[7:4], 0 and 1, joined by commas from the top bit
// down. A name is one that was defined, or else a signal of the connector.
bool cb_scope_evaluate(CbScope *scope, const char *expression, CbWires *wires, CbError *error);

#endif
