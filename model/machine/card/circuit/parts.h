// The stock parts that a card file can put on a card.
// docs/reference/cards.md lists their pins and rules.
#ifndef CHIPBUS_CARD_CIRCUIT_PARTS_H
#define CHIPBUS_CARD_CIRCUIT_PARTS_H

#include "machine/card/circuit/scope.h"

// A part's line, as it is read. The first failure is kept, and makes later calls do nothing.
typedef struct CbPartLine {
  CbScope *scope;
  const CbCardLine *line;
  CbError *error;
  CbPart *part;
  bool failed;
  CbStrings keys;  // those asked for
} CbPartLine;

void cb_add_buffer(CbPartLine *line);
void cb_add_mux(CbPartLine *line);
void cb_add_sram(CbPartLine *line);
void cb_add_rom(CbPartLine *line);
void cb_add_dram(CbPartLine *line);
void cb_add_sdram(CbPartLine *line);

// Adds the part that a line of the card file names. Other lines are left alone.
bool cb_add_part(CbScope *scope, const CbCardLine *line, CbError *error);
// The text after `key=` in a line, or NULL.
const char *cb_line_value(const CbCardLine *line, const char *key);

// For the parts themselves. NULL if the card has too many.
void *cb_line_part(CbPartLine *line, size_t size, void (*update)(CbPart *part), bool calm);
void cb_line_fail(CbPartLine *line, const char *format, ...) __attribute__((format(printf, 2, 3)));
const char *cb_line_text(CbPartLine *line, const char *key);
// Connects `key=EXPRESSION`, which has at most `bits`. With no `usual` one, it must be given.
void cb_line_pin(CbPartLine *line, const char *key, const char *usual, unsigned bits, unsigned role,
                 CbContact *contact);
uint32_t cb_line_number(CbPartLine *line, const char *key, uint32_t usual, uint32_t most);

#endif
