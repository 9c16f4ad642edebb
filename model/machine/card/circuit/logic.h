// A card's Verilated logic, as a part on its netlist.
#ifndef CHIPBUS_CARD_CIRCUIT_LOGIC_H
#define CHIPBUS_CARD_CIRCUIT_LOGIC_H

#include "machine/card/circuit/netlist.h"

// It must be the first part. Each of the chip's pins is then connected to as many wires as it has.
CbPart *cb_logic_create(CbNetlist *netlist, CbChip *chip);
void cb_logic_connect(CbPart *part, const CbChipPin *pin, const CbWires *wires);

#endif
