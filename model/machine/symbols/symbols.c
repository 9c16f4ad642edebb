// Picks the file that an address belongs to, and reads its symbols when they are first needed.
#include "machine/symbols/symbols.h"

#include <stdlib.h>
#include <string.h>

#include "chipbus/machine.h"
#include "machine/program/image.h"
#include "machine/symbols/elf_debug.h"
#include "machine/symbols/hunk_debug.h"

enum { MAX_PROGRAMS = 256 };

typedef struct Module {
  const CbProgram *hunk_file;  // where its symbols are: in one of these two, or nowhere
  CbReader elf_file;
  bool read;
  CbSymbolTable table;
  CbElfDebug *elf;
} Module;

struct CbSymbols {
  Module rom;
  CB_ARRAY(Module *) programs;  // in the order loaded
};

CbSymbols *cb_symbols_create(const uint8_t *rom_elf, size_t rom_elf_bytes) {
  CbSymbols *symbols = cb_alloc(1, sizeof *symbols);
  symbols->rom.elf_file = (CbReader){.bytes = rom_elf, .size = rom_elf_bytes};
  CB_APPEND(symbols->rom.table.ranges, (CbRange){CB_ROM_BASE, CB_ROM_BYTES, CB_ROM_BASE, "ROM"});
  return symbols;
}

static void clear_module(Module *module) {
  cb_elf_debug_close(module->elf);
  cb_table_free(&module->table);
}

void cb_symbols_free(CbSymbols *symbols) {
  if (!symbols) return;
  clear_module(&symbols->rom);
  for (size_t i = 0; i < symbols->programs.count; i++) {
    clear_module(symbols->programs.items[i]);
    free(symbols->programs.items[i]);
  }
  free(symbols->programs.items);
  free(symbols);
}

void cb_symbols_add_rom_module(CbSymbols *symbols, const char *name, uint32_t address) {
  CbSymbolTable *table = &symbols->rom.table;
  if (!cb_table_range(table, CB_EXTENDED_ROM_BASE)) {
    CB_APPEND(table->ranges, (CbRange){CB_EXTENDED_ROM_BASE, CB_ROM_BYTES, 0, "extended ROM"});
    CB_APPEND(table->ranges, (CbRange){CB_HOST_BASE, CB_ROM_BYTES, 0, "chipbus's resident"});
  }
  const CbRange *range = cb_table_range(table, address);
  if (range) cb_table_add_symbol(table, range, address - range->address, 0, name);
}

void cb_symbols_add_program(CbSymbols *symbols, const CbProgram *program,
                            const uint32_t *hunk_addresses) {
  if (symbols->programs.count == MAX_PROGRAMS) return;
  Module *module = cb_alloc(1, sizeof *module);
  CB_APPEND(symbols->programs, module);
  if (program->format == CB_PROGRAM_ELF) {
    module->elf_file = (CbReader){.bytes = program->file, .size = program->file_bytes};
  } else {
    module->hunk_file = program;
  }
  for (size_t i = 0; i < program->segments.count; i++) {
    const CbSegment *segment = &program->segments.items[i];
    CbRange range = {hunk_addresses[i], segment->hunk.bytes, segment->link_address,
                     segment->hunk.name};
    CB_APPEND(module->table.ranges, range);
  }
}

static void read_module(Module *module) {
  if (module->hunk_file) cb_read_hunk_debug(&module->table, module->hunk_file);
  if (module->elf_file.bytes) {
    module->elf = cb_elf_debug_open(module->elf_file.bytes, module->elf_file.size, &module->table);
  }
  cb_table_sort(&module->table);
  module->read = true;
}

// A line table has no ends, so a line counts only within the symbol it starts in. Otherwise library
// code would get the last line of the file linked before it.
static void add_source(Module *module, const CbRange *range, uint32_t address,
                       CbLocation *location) {
  location->function = location->symbol;
  const CbSourceLine *line = cb_table_line(&module->table, address - location->offset, address);
  if (line) {
    location->file = line->file;
    location->line = line->line;
  } else if (module->elf) {
    cb_elf_debug_locate(module->elf, address - range->address + range->link_address, location);
  }
}

static CbLocation look_up(CbSymbols *symbols, uint32_t address, bool with_source) {
  address &= CB_ADDRESS_SPACE - 1;
  CbLocation location = {0};
  if (!symbols) return location;
  Module *module = &symbols->rom;
  const CbRange *range = cb_table_range(&module->table, address);
  for (size_t i = symbols->programs.count; !range && i-- > 0;) {
    module = symbols->programs.items[i];
    range = cb_table_range(&module->table, address);
  }
  if (!range) return location;
  if (!module->read) read_module(module);
  const CbSymbol *symbol = cb_table_symbol(&module->table, range, address);
  location.symbol = symbol ? symbol->name : range->name;
  location.offset = address - (symbol ? symbol->address : range->address);
  if (symbol && symbol->is_variable) location.variable_bytes = symbol->bytes;
  if (with_source) add_source(module, range, address, &location);
  return location;
}

CbLocation cb_symbols_find(CbSymbols *symbols, uint32_t address) {
  return look_up(symbols, address, false);
}

CbLocation cb_symbols_locate(CbSymbols *symbols, uint32_t address) {
  return look_up(symbols, address, true);
}

const char *cb_source_file_name(const char *path) {
  const char *name = path + strlen(path);
  while (name > path && !strchr("/\\:", name[-1])) name--;
  return name;
}
