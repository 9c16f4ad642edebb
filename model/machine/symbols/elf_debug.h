// Reads an ELF file's symbol table with libelf, and answers from its DWARF with libdw.
#ifndef CHIPBUS_SYMBOLS_ELF_DEBUG_H
#define CHIPBUS_SYMBOLS_ELF_DEBUG_H

#include "machine/symbols/symbols.h"
#include "machine/symbols/table.h"

typedef struct CbElfDebug CbElfDebug;

// Adds the symbols that lie in the table's ranges. Their names live as long as the result.
CbElfDebug *cb_elf_debug_open(const uint8_t *file, size_t size, CbSymbolTable *table);
void cb_elf_debug_close(CbElfDebug *debug);

// Fills in what DWARF knows of `function`, `file` and `line`. The location's `offset` must be set.
void cb_elf_debug_locate(CbElfDebug *debug, uint32_t link_address, CbLocation *location);

#endif
