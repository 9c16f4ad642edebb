// A card file: where a card's RTL is, and what else is on its board.
// docs/reference/cards.md has the grammar.
//
// In all of card/, whoever finds a fault in a file names that file, and callers add no name.
#ifndef CHIPBUS_CARD_CARD_FILE_H
#define CHIPBUS_CARD_CARD_FILE_H

#include <stdint.h>

#include "chipbus/error.h"
#include "core/array.h"

CB_BEGIN_API

enum { CB_MAX_CARD_FILE_BYTES = 64 * 1024, CB_MAX_CARD_RANGES = 8, CB_MAX_CARD_PATHS = 256 };

typedef CB_ARRAY(char *) CbStrings;  // which it owns

typedef enum CbConnector {
  CB_CONNECTOR_BY_PINS,
  CB_CONNECTOR_ZORRO,
  CB_CONNECTOR_SOCKET,  // the 68000's socket or the edge connector: no SLAVE and no DOE
  CB_CONNECTOR_SIMPLE,  // one-way data, and SLAVE takes DTACK over
} CbConnector;

typedef struct CbCardRange {
  uint32_t base, bytes;
  bool is_ram;
} CbCardRange;

// A line that wires something. Its first word is in lower case.
typedef struct CbCardLine {
  unsigned number;
  CbStrings words;
} CbCardLine;

// Zeroed, it says nothing.
typedef struct CbCardFile {
  char *path, *text;

  CbStrings sources, includes;  // as paths from the current folder
  CbStrings definitions, parameters, options;
  char *top;

  CbConnector connector;
  bool no_autoconfig;
  CB_ARRAY(CbCardRange) ranges;
  CbStrings allowed;  // kinds of finding
  CB_ARRAY(CbCardLine) wiring;
} CbCardFile;

// Takes a card file, or Verilog as if it were the one source of one. Free `file` either way.
bool cb_card_file_read(CbCardFile *file, const char *path, CbError *error);
// `text` is as cb_read_text() gives it.
bool cb_card_file_parse(CbCardFile *file, const char *path, const char *text, CbError *error);
void cb_card_file_free(CbCardFile *file);

bool cb_is_verilog(const char *path);
// A name in the file, in any letter case, as a path from the current folder, for the caller to
// free.
char *cb_card_file_locate(const CbCardFile *file, const char *name);

void cb_strings_add(CbStrings *strings, const char *text);
bool cb_strings_have(const CbStrings *strings, const char *text);
void cb_strings_free(CbStrings *strings);

CB_END_API

#endif
