// Reads a hunk executable's symbols and lines: HUNK_SYMBOL, and the HUNK_DEBUG formats LINE (vasm,
// vbcc, SAS/C), HCLN (Devpac) and stabs (amiga-gcc). Others, and damaged ones, are passed over.
#ifndef CHIPBUS_SYMBOLS_HUNK_DEBUG_H
#define CHIPBUS_SYMBOLS_HUNK_DEBUG_H

#include "machine/program/program.h"
#include "machine/symbols/table.h"

// The table must hold a range for each hunk, in order.
void cb_read_hunk_debug(CbSymbolTable *table, const CbProgram *program);

#endif
