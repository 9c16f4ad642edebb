#include "core/table.h"

#include <stdlib.h>
#include <string.h>

#include "core/alloc.h"
#include "core/text.h"

enum { GAP = 2 };

typedef struct CbCell {
  char *text;
  size_t column, width;
  CbStyle style;
  CbAlignment alignment;
} Cell;

void cb_table_cell(CbTable *table, CbStyle style, CbAlignment alignment, const char *format, ...) {
  va_list arguments;
  va_start(arguments, format);
  char *text = cb_vformat(format, arguments);
  va_end(arguments);
  CB_APPEND(table->cells, (Cell){text, table->column++, cb_safe_width(text), style, alignment});
  if (table->column > table->columns) table->columns = table->column;
}

void cb_table_head(CbTable *table, const char *headings) {
  while (*headings) {
    bool right = *headings == '>';
    int length = (int)strcspn(headings, "|");
    cb_table_cell(table, CB_STYLE_DIM, right ? CB_RIGHT : CB_LEFT, "%.*s", length - right,
                  headings + right);
    headings += length + (headings[length] == '|');
  }
  cb_table_end_row(table);
}

void cb_table_end_row(CbTable *table) { table->column = 0; }

void cb_table_finish(CbTable *table, const CbTerminal *terminal) {
  Cell *cells = table->cells.items;
  const Cell *end = cells ? cells + table->cells.count : NULL;
  size_t *widths = cb_alloc(table->columns, sizeof *widths);
  for (const Cell *cell = cells; cell != end; cell++) {
    if (cell->width > widths[cell->column]) widths[cell->column] = cell->width;
  }
  size_t spaces = 0;  // owed, and written only before text, so that no line ends in them
  for (const Cell *cell = cells; cell != end; cell++) {
    size_t padding = widths[cell->column] - cell->width;
    spaces = cell->column == 0 ? (size_t)table->indent : spaces + GAP;
    if (cell->alignment == CB_RIGHT) spaces += padding;
    if (*cell->text) {
      fprintf(terminal->stream, "%*s", (int)spaces, "");
      cb_print(terminal, cell->style, "%s", cell->text);
      spaces = 0;
    }
    if (cell->alignment == CB_LEFT) spaces += padding;
    if (cell + 1 == end || cell[1].column == 0) fputc('\n', terminal->stream);
    free(cell->text);
  }
  free(widths);
  free(cells);
  *table = (CbTable){.indent = table->indent};
}
