// The stock parts that a card file can put on a card.
// docs/reference/cards.md lists their pins and rules.
#ifndef CHIPBUS_CARD_CIRCUIT_PARTS_H
#define CHIPBUS_CARD_CIRCUIT_PARTS_H

#include "machine/card/circuit/part_line.h"

void cb_add_buffer(CbPartLine *line);
void cb_add_mux(CbPartLine *line);
void cb_add_sram(CbPartLine *line);
void cb_add_rom(CbPartLine *line);
void cb_add_dram(CbPartLine *line);
void cb_add_sdram(CbPartLine *line);

// Adds the part that a line of the card file names. Other lines are left alone.
bool cb_add_part(CbScope *scope, const CbCardLine *line, CbError *error);

#endif
