// A two-way multiplexer, such as the 74157s that give a DRAM its row and then its column.
#include "machine/card/circuit/parts.h"

typedef struct Mux {
  CbPart part;
  CbContact select, low, high, out;
} Mux;

static void update(CbPart *part) {
  Mux *mux = (Mux *)part;
  cb_drive(part, &mux->out, cb_sense(cb_sense(&mux->select) ? &mux->high : &mux->low), UINT32_MAX);
}

void cb_add_mux(CbPartLine *line) {
  Mux *mux = cb_line_part(line, sizeof *mux, update, false);
  if (!mux) return;
  cb_line_pin(line, "select", NULL, 1, CB_READS, &mux->select);
  cb_line_pin(line, "low", NULL, CB_MAX_PIN_BITS, CB_READS, &mux->low);
  cb_line_pin(line, "high", NULL, mux->low.bits, CB_READS, &mux->high);
  const char *name = cb_line_text(line, "out");
  if (!name || cb_scope_find(line->scope, name)) cb_line_fail(line, "out= needs a new name");
  if (line->failed) return;
  CbNet *net = cb_net_create(line->scope->netlist, cb_format("%s", name));
  const CbWires wires = cb_wires_of(net, 0, mux->low.bits);
  cb_scope_define(line->scope, net->name, &wires);
  cb_connect(&mux->part, &mux->out, &wires, CB_DRIVES);
}
