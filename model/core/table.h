// A text table whose columns line up.
//
//   CbTable table = {.indent = 2};
//   cb_table_head(&table, "owner|>slots");
//   cb_table_cell(&table, CB_STYLE_PLAIN, CB_LEFT, "%s", name);
//   cb_table_cell(&table, CB_STYLE_PLAIN, CB_RIGHT, "%u", slots);
//   cb_table_end_row(&table);
//   cb_table_finish(&table, &terminal);
#ifndef CHIPBUS_CORE_TABLE_H
#define CHIPBUS_CORE_TABLE_H

#include "core/array.h"
#include "core/terminal.h"

CB_BEGIN_API

typedef enum CbAlignment { CB_LEFT, CB_RIGHT } CbAlignment;

typedef struct CbTable {
  int indent;
  CB_ARRAY(struct CbCell) cells;
  size_t column;   // of the next cell
  size_t columns;  // in the longest row
} CbTable;

void cb_table_cell(CbTable *table, CbStyle style, CbAlignment alignment, const char *format, ...)
    __attribute__((format(printf, 4, 5)));
// A whole row of headings, from "owner|>slots": ">" aligns one to the right.
void cb_table_head(CbTable *table, const char *headings);
void cb_table_end_row(CbTable *table);
// Prints the table and frees its cells.
void cb_table_finish(CbTable *table, const CbTerminal *terminal);

CB_END_API

#endif
