#include "machine/symbols/hunk_debug.h"

#include <string.h>

#include "machine/program/image.h"

enum {
  TAG_LINE = 0x4C494E45,  // "LINE"
  TAG_HCLN = 0x48434C4E,  // "HCLN"
  STABS_MAGIC = 0413,     // a.out's ZMAGIC
  STAB_BYTES = 12,
  STAB_FUNCTION = 0x24,
  STAB_LINE = 0x44,
  STAB_SOURCE = 0x64,
  STAB_INCLUDED_SOURCE = 0x84,
};

static void read_symbols(CbSymbolTable *table, const CbRange *hunk, CbReader body) {
  for (CbReader name; (name = cb_read_counted(&body)).size;) {
    cb_table_add_symbol(table, hunk, cb_read32(&body), 0, cb_table_keep_text(table, name));
  }
}

static void read_lines(CbSymbolTable *table, const CbRange *hunk, uint32_t base, CbReader body) {
  // SAS/C keeps flags above the line number.
  enum { LINE_MASK = 0xFFFFFF };
  const char *file = cb_table_keep_text(table, cb_read_counted(&body));
  while (cb_reader_left(&body) >= 2 * sizeof(uint32_t)) {
    uint32_t line = cb_read32(&body) & LINE_MASK;
    cb_table_add_line(table, hunk, base + cb_read32(&body), file, line);
  }
}

// A byte; if that is zero, a word; if that is zero too, a long.
static uint32_t read_step(CbReader *body) {
  uint32_t step = 0;
  for (size_t size = 1; size <= sizeof step && !step; size *= 2) step = cb_read_number(body, size);
  return step;
}

static void read_compressed_lines(CbSymbolTable *table, const CbRange *hunk, uint32_t offset,
                                  CbReader body) {
  const char *file = cb_table_keep_text(table, cb_read_counted(&body));
  uint32_t line = 0;
  for (uint32_t count = cb_read32(&body); count > 0; count--) {
    line += read_step(&body);
    offset += read_step(&body);
    if (body.overrun) return;
    cb_table_add_line(table, hunk, offset, file, line);
  }
}

// A stab's text, without the type that follows a function's name.
static const char *stab_text(CbSymbolTable *table, CbReader strings, uint32_t at,
                             bool is_function) {
  cb_read_span(&strings, at);
  CbReader text = cb_read_span(&strings, cb_reader_left(&strings));
  char *kept = cb_table_keep_text(table, text);
  if (is_function) kept[strcspn(kept, ":")] = '\0';
  return kept;
}

// The values of the stabs that we use are offsets in the first hunk.
static void read_stabs(CbSymbolTable *table, uint32_t stab_bytes, CbReader body) {
  const CbRange *code = &table->ranges.items[0];
  uint32_t string_bytes = cb_read32(&body);
  CbReader stabs = cb_read_span(&body, stab_bytes);
  CbReader strings = cb_read_span(&body, string_bytes);
  const char *file = "";
  while (cb_reader_left(&stabs) >= STAB_BYTES) {
    uint32_t text = cb_read32(&stabs);
    uint32_t type = cb_read_number(&stabs, 1);
    cb_read_span(&stabs, 1);
    uint32_t line = cb_read_number(&stabs, 2);
    uint32_t offset = cb_read32(&stabs);
    if (type == STAB_SOURCE || type == STAB_INCLUDED_SOURCE) {
      file = stab_text(table, strings, text, false);
    } else if (type == STAB_FUNCTION) {
      cb_table_add_symbol(table, code, offset, 0, stab_text(table, strings, text, true));
    } else if (type == STAB_LINE) {
      cb_table_add_line(table, code, offset, file, line);
    }
  }
}

static void read_debug(CbSymbolTable *table, const CbRange *hunk, CbReader body) {
  uint32_t first = cb_read32(&body);
  uint32_t second = cb_read32(&body);
  if (second == TAG_LINE) {
    read_lines(table, hunk, first, body);
  } else if (second == TAG_HCLN) {
    read_compressed_lines(table, hunk, first, body);
  } else if (first == STABS_MAGIC) {
    read_stabs(table, second, body);
  }
}

void cb_read_hunk_debug(CbSymbolTable *table, const CbProgram *program) {
  for (size_t i = 0; i < program->debug_records.count; i++) {
    const CbDebugRecord *record = &program->debug_records.items[i];
    const CbRange *hunk = &table->ranges.items[record->hunk];
    if (record->is_symbols) {
      read_symbols(table, hunk, record->body);
    } else {
      read_debug(table, hunk, record->body);
    }
  }
}
