// The assembly entry points whose addresses C puts into vectors. None can be called from C.
#ifndef ROM_EXEC_ENTRIES_H
#define ROM_EXEC_ENTRIES_H

#include <exec/types.h>

#include "layout.h"

typedef void (*Entry)(void);

extern const UBYTE exception_stubs[EXCEPTION_VECTORS][STUB_BYTES];
void exception_unhandled(void);
void privilege_violation(void);

void interrupt_level1(void);
void interrupt_level2(void);
void interrupt_level3(void);
void interrupt_level4(void);
void interrupt_level5(void);
void interrupt_level6(void);
void interrupt_dismiss(void);
void interrupt_dismiss_cia(void);
void interrupt_serve_chain(void);

#endif
