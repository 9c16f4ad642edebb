#include "machine/symbols/elf_debug.h"

#include <dwarf.h>
#include <elfutils/libdw.h>
#include <gelf.h>
#include <stdlib.h>
#include <string.h>

enum { MAX_SCOPE_DEPTH = 64 };

struct CbElfDebug {
  char *file;  // a copy, as libelf may write to it
  Elf *elf;
  Dwarf *dwarf;
  bool dwarf_tried;
};

static void add_symbol(CbSymbolTable *table, const GElf_Sym *symbol, const char *name) {
  unsigned type = GELF_ST_TYPE(symbol->st_info);
  if (type != STT_FUNC && type != STT_OBJECT && type != STT_NOTYPE) return;
  if (symbol->st_shndx == SHN_UNDEF || symbol->st_shndx >= SHN_LORESERVE) return;
  if (!name || strncmp(name, ".L", 2) == 0) return;
  for (size_t i = 0; i < table->ranges.count; i++) {
    const CbRange *range = &table->ranges.items[i];
    (type == STT_OBJECT ? cb_table_add_variable : cb_table_add_symbol)(
        table, range, symbol->st_value - range->link_address, symbol->st_size, name);
  }
}

CbElfDebug *cb_elf_debug_open(const uint8_t *file, size_t size, CbSymbolTable *table) {
  CbElfDebug *debug = cb_alloc(1, sizeof *debug);
  elf_version(EV_CURRENT);
  debug->file = cb_duplicate(file, size);
  debug->elf = elf_memory(debug->file, size);
  for (Elf_Scn *section = NULL; (section = elf_nextscn(debug->elf, section));) {
    GElf_Shdr header;
    if (!gelf_getshdr(section, &header) || header.sh_type != SHT_SYMTAB) continue;
    Elf_Data *symbols = elf_getdata(section, NULL);
    GElf_Sym symbol;
    for (int i = 0; gelf_getsym(symbols, i, &symbol); i++) {
      add_symbol(table, &symbol, elf_strptr(debug->elf, header.sh_link, symbol.st_name));
    }
    break;
  }
  return debug;
}

void cb_elf_debug_close(CbElfDebug *debug) {
  if (!debug) return;
  dwarf_end(debug->dwarf);
  elf_end(debug->elf);
  free(debug->file);
  free(debug);
}

// An attribute's value, which may stand in the entry's abstract origin; 0 if it has none.
static Dwarf_Word number_of(Dwarf_Die *entry, unsigned name) {
  Dwarf_Attribute attribute;
  Dwarf_Word value = 0;
  return dwarf_formudata(dwarf_attr_integrate(entry, name, &attribute), &value) == 0 ? value : 0;
}

static void set_source(Dwarf_Die *unit, Dwarf_Word file, Dwarf_Word line, CbLocation *location) {
  Dwarf_Files *files = NULL;
  if (dwarf_getsrcfiles(unit, &files, NULL) != 0) return;
  location->file = dwarf_filesrc(files, file, NULL, NULL);
  location->line = (uint32_t)line;
}

// Moves `scope` to its child that holds the address.
static bool enter_scope(Dwarf_Die *scope, Dwarf_Addr address) {
  Dwarf_Die child;
  for (int end = dwarf_child(scope, &child); !end; end = dwarf_siblingof(&child, &child)) {
    if (dwarf_haspc(&child, address) > 0) {
      *scope = child;
      return true;
    }
  }
  return false;
}

// Walks inwards through the inlined calls. It stops at a function marked `artificial`, as the SDK's
// stubs are, and names the line that called it.
static void locate_code(Dwarf_Die *unit, Dwarf_Addr address, CbLocation *location) {
  Dwarf_Die scope = *unit;
  for (int depth = 0; depth < MAX_SCOPE_DEPTH && enter_scope(&scope, address); depth++) {
    if (dwarf_tag(&scope) != DW_TAG_inlined_subroutine) continue;
    if (dwarf_hasattr_integrate(&scope, DW_AT_artificial)) {
      set_source(unit, number_of(&scope, DW_AT_call_file), number_of(&scope, DW_AT_call_line),
                 location);
      return;
    }
    const char *name = dwarf_diename(&scope);
    if (name) location->function = name;
  }
  Dwarf_Line *row = dwarf_getsrc_die(unit, address);
  int line = 0;
  if (!row || dwarf_lineno(row, &line) != 0) return;
  location->file = dwarf_linesrc(row, NULL, NULL);
  location->line = (uint32_t)line;
}

static bool is_variable_at(Dwarf_Die *entry, Dwarf_Addr address) {
  Dwarf_Attribute attribute;
  Dwarf_Op *operations = NULL;
  size_t count = 0;
  return dwarf_tag(entry) == DW_TAG_variable && dwarf_attr(entry, DW_AT_location, &attribute) &&
         dwarf_getlocation(&attribute, &operations, &count) == 0 && count == 1 &&
         operations[0].atom == DW_OP_addr && operations[0].number == address;
}

// Looks inside functions too, for their static variables.
static bool find_variable(Dwarf_Die *scope, Dwarf_Addr address, int depth, Dwarf_Die *variable) {
  if (depth == MAX_SCOPE_DEPTH) return false;
  Dwarf_Die child;
  for (int end = dwarf_child(scope, &child); !end; end = dwarf_siblingof(&child, &child)) {
    if (is_variable_at(&child, address)) {
      *variable = child;
      return true;
    }
    int tag = dwarf_tag(&child);
    bool has_variables = tag == DW_TAG_subprogram || tag == DW_TAG_lexical_block;
    if (has_variables && find_variable(&child, address, depth + 1, variable)) return true;
  }
  return false;
}

static bool next_unit(Dwarf *dwarf, Dwarf_CU **cursor, Dwarf_Die *unit) {
  uint8_t type = 0;
  while (dwarf_get_units(dwarf, *cursor, cursor, NULL, &type, unit, NULL) == 0) {
    if (type == DW_UT_compile) return true;
  }
  return false;
}

void cb_elf_debug_locate(CbElfDebug *debug, uint32_t link_address, CbLocation *location) {
  if (!debug->dwarf_tried && debug->elf)
    debug->dwarf = dwarf_begin_elf(debug->elf, DWARF_C_READ, NULL);
  debug->dwarf_tried = true;
  Dwarf_Die unit;
  for (Dwarf_CU *cursor = NULL; next_unit(debug->dwarf, &cursor, &unit);) {
    if (dwarf_haspc(&unit, link_address) > 0) {
      locate_code(&unit, link_address, location);
      return;
    }
  }
  Dwarf_Die variable;
  for (Dwarf_CU *cursor = NULL; next_unit(debug->dwarf, &cursor, &unit);) {
    if (find_variable(&unit, link_address - location->offset, 0, &variable)) {
      set_source(&unit, number_of(&variable, DW_AT_decl_file),
                 number_of(&variable, DW_AT_decl_line), location);
      return;
    }
  }
}
