// Turns an address in the program or the ROM into a function or variable, a file and a line.
// Nothing is parsed until the first look-up that needs it.
#ifndef CHIPBUS_SYMBOLS_SYMBOLS_H
#define CHIPBUS_SYMBOLS_SYMBOLS_H

#include "machine/program/program.h"

CB_BEGIN_API

typedef struct CbSymbols CbSymbols;

// Its strings live as long as the CbSymbols. They come from the user's file, so they may hold any
// bytes.
typedef struct CbLocation {
  // The function or variable; failing that the hunk's name, or "ROM". NULL outside them all.
  const char *symbol;
  uint32_t offset;          // from the start of `symbol`
  uint32_t variable_bytes;  // if it is a variable whose size is known
  // From cb_symbols_locate only. Code inlined from the SDK's headers counts as the line that called
  // it.
  const char *function;  // the source function: `symbol`, unless it was inlined there
  const char *file;      // the path that the compiler recorded, or NULL
  uint32_t line;         // or 0
} CbLocation;

// `rom_elf` is the ELF file that the ROM was made from, or NULL. It must outlive the result.
CbSymbols *cb_symbols_create(const uint8_t *rom_elf, size_t rom_elf_bytes);
void cb_symbols_free(CbSymbols *symbols);
// Names a foreign ROM from this address to the next module's. The name must outlive the symbols.
void cb_symbols_add_rom_module(CbSymbols *symbols, const char *name, uint32_t address);
// Makes a program's symbols known, given each hunk's address; they hide any that were there. The
// host does this as it loads. The program must last as long as they are used.
void cb_symbols_add_program(CbSymbols *symbols, const CbProgram *program,
                            const uint32_t *hunk_addresses);

// Finds only the symbol, by binary search. `symbols` may be NULL in these two.
CbLocation cb_symbols_find(CbSymbols *symbols, uint32_t address);
// Finds the source line as well: of the instruction, or of a variable's definition.
CbLocation cb_symbols_locate(CbSymbols *symbols, uint32_t address);
// A location's `file` without its folder. The path may be from Unix, Windows or an Amiga.
const char *cb_source_file_name(const char *path);

CB_END_API

#endif
