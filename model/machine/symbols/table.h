// The symbols and source lines of one loaded file, sorted by the address they have in memory.
#ifndef CHIPBUS_SYMBOLS_TABLE_H
#define CHIPBUS_SYMBOLS_TABLE_H

#include "core/array.h"
#include "machine/program/reader.h"

// A part of the file that lies in one piece in memory.
typedef struct CbRange {
  uint32_t address;
  uint32_t bytes;
  uint32_t link_address;
  const char *name;
} CbRange;

typedef struct CbSymbol {
  uint32_t address;
  uint32_t bytes;  // 0 if unknown: it then reaches to the next symbol
  const char *name;
  bool is_variable;
} CbSymbol;

typedef struct CbSourceLine {
  uint32_t address;
  uint32_t line;
  uint32_t order;  // of adding: where lines share an address, only the last has code
  const char *file;
} CbSourceLine;

typedef struct CbSymbolTable {
  CB_ARRAY(CbRange) ranges;
  CB_ARRAY(CbSymbol) symbols;
  CB_ARRAY(CbSourceLine) lines;
  CB_ARRAY(char *) texts;
  size_t text_bytes;
} CbSymbolTable;

void cb_table_free(CbSymbolTable *table);

// Copies text that ends at a NUL or with the reader, for as long as the table lives.
char *cb_table_keep_text(CbSymbolTable *table, CbReader text);
// These ignore an offset outside the range.
void cb_table_add_symbol(CbSymbolTable *table, const CbRange *range, uint32_t offset,
                         uint32_t bytes, const char *name);
void cb_table_add_variable(CbSymbolTable *table, const CbRange *range, uint32_t offset,
                           uint32_t bytes, const char *name);
void cb_table_add_line(CbSymbolTable *table, const CbRange *range, uint32_t offset,
                       const char *file, uint32_t line);
// Call this once, between adding and finding.
void cb_table_sort(CbSymbolTable *table);

// Each gives what covers the address, or NULL.
const CbRange *cb_table_range(const CbSymbolTable *table, uint32_t address);
const CbSymbol *cb_table_symbol(const CbSymbolTable *table, const CbRange *range, uint32_t address);
// Only a line that begins at `from` or later counts.
const CbSourceLine *cb_table_line(const CbSymbolTable *table, uint32_t from, uint32_t address);

#endif
