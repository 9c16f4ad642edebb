#include "machine/symbols/table.h"

#include <stdlib.h>
#include <string.h>

// Text beyond these is dropped, so that a file whose names all overlap cannot fill the host's
// memory.
enum { MAX_TEXT_BYTES = 1024, MAX_TOTAL_TEXT_BYTES = 32 << 20 };

void cb_table_free(CbSymbolTable *table) {
  for (size_t i = 0; i < table->texts.count; i++) free(table->texts.items[i]);
  free(table->texts.items);
  free(table->lines.items);
  free(table->symbols.items);
  free(table->ranges.items);
}

char *cb_table_keep_text(CbSymbolTable *table, CbReader text) {
  size_t limit = text.size < MAX_TEXT_BYTES ? text.size : MAX_TEXT_BYTES;
  size_t length =
      table->text_bytes < MAX_TOTAL_TEXT_BYTES ? strnlen((const char *)text.bytes, limit) : 0;
  char *copy = cb_duplicate(text.bytes, length);
  table->text_bytes += length;
  CB_APPEND(table->texts, copy);
  return copy;
}

void cb_table_add_symbol(CbSymbolTable *table, const CbRange *range, uint32_t offset,
                         uint32_t bytes, const char *name) {
  if (offset >= range->bytes || name[0] == '\0') return;
  CB_APPEND(table->symbols, (CbSymbol){range->address + offset, bytes, name, false});
}

void cb_table_add_variable(CbSymbolTable *table, const CbRange *range, uint32_t offset,
                           uint32_t bytes, const char *name) {
  size_t before = table->symbols.count;
  cb_table_add_symbol(table, range, offset, bytes, name);
  if (table->symbols.count > before) table->symbols.items[before].is_variable = true;
}

void cb_table_add_line(CbSymbolTable *table, const CbRange *range, uint32_t offset,
                       const char *file, uint32_t line) {
  if (offset >= range->bytes) return;
  CbSourceLine entry = {range->address + offset, line, (uint32_t)table->lines.count, file};
  CB_APPEND(table->lines, entry);
}

static int compare(size_t left, size_t right) { return (left > right) - (left < right); }

// Of several names for an address, the best sorts last: one with a size, which is no mere label,
// and then the one with the fewest leading underscores, which is no linker's marker.
static int compare_symbols(const void *left_item, const void *right_item) {
  const CbSymbol *left = left_item;
  const CbSymbol *right = right_item;
  int order = compare(left->address, right->address);
  if (!order) order = compare(left->bytes, right->bytes);
  if (!order) order = compare(strspn(right->name, "_"), strspn(left->name, "_"));
  return order ? order : strcmp(right->name, left->name);
}

static int compare_lines(const void *left_item, const void *right_item) {
  const CbSourceLine *left = left_item;
  const CbSourceLine *right = right_item;
  int order = compare(left->address, right->address);
  return order ? order : compare(left->order, right->order);
}

void cb_table_sort(CbSymbolTable *table) {
  if (table->symbols.count) {
    qsort(table->symbols.items, table->symbols.count, sizeof(CbSymbol), compare_symbols);
  }
  if (table->lines.count) {
    qsort(table->lines.items, table->lines.count, sizeof(CbSourceLine), compare_lines);
  }
}

// The last item whose address is from `from` to `address`. Items begin with their address.
static const void *find_last(const void *items, size_t count, size_t item_size, uint32_t from,
                             uint32_t address) {
  const uint32_t *found = NULL;
  for (size_t low = 0, high = count; low < high;) {
    size_t middle = low + (high - low) / 2;
    const uint32_t *item = (const void *)((const char *)items + middle * item_size);
    if (*item <= address) {
      found = item;
      low = middle + 1;
    } else {
      high = middle;
    }
  }
  return found && *found >= from ? found : NULL;
}

const CbRange *cb_table_range(const CbSymbolTable *table, uint32_t address) {
  for (size_t i = 0; i < table->ranges.count; i++) {
    const CbRange *range = &table->ranges.items[i];
    if (address - range->address < range->bytes) return range;
  }
  return NULL;
}

const CbSymbol *cb_table_symbol(const CbSymbolTable *table, const CbRange *range,
                                uint32_t address) {
  const CbSymbol *symbol = find_last(table->symbols.items, table->symbols.count, sizeof *symbol,
                                     range->address, address);
  return symbol && (!symbol->bytes || address - symbol->address < symbol->bytes) ? symbol : NULL;
}

const CbSourceLine *cb_table_line(const CbSymbolTable *table, uint32_t from, uint32_t address) {
  return find_last(table->lines.items, table->lines.count, sizeof(CbSourceLine), from, address);
}
