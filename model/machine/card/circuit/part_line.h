// Reads the line of a card file that puts a stock part on the card.
#ifndef CHIPBUS_CARD_CIRCUIT_PART_LINE_H
#define CHIPBUS_CARD_CIRCUIT_PART_LINE_H

#include "machine/card/circuit/scope.h"

// The first failure is kept, and makes later calls do nothing.
typedef struct CbPartLine {
  CbScope *scope;
  const CbCardLine *line;
  CbError *error;
  CbPart *part;
  bool failed;
  CbStrings keys;  // those asked for
} CbPartLine;

// The text after `key=` in a line, or NULL.
const char *cb_line_value(const CbCardLine *line, const char *key);

// Makes the part, or gives NULL if the card has too many.
void *cb_line_part(CbPartLine *line, size_t size, void (*update)(CbPart *part), bool calm);
void cb_line_fail(CbPartLine *line, const char *format, ...) __attribute__((format(printf, 2, 3)));
const char *cb_line_text(CbPartLine *line, const char *key);
// Connects `key=EXPRESSION`, which has at most `bits`. With no `usual` one, it must be given.
void cb_line_pin(CbPartLine *line, const char *key, const char *usual, unsigned bits, unsigned role,
                 CbContact *contact);
uint32_t cb_line_number(CbPartLine *line, const char *key, uint32_t usual, uint32_t most);

#endif
