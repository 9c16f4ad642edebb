// Builds the ROM's libraries and devices from the tables that library.inc declares.
#ifndef ROM_LIBRARY_H
#define ROM_LIBRARY_H

#include <exec/libraries.h>

#include "layout.h"

// A table ends with an offset of 0.
typedef struct LibraryCall {
  WORD offset;
  void (*code)(void);
} LibraryCall;

typedef struct LibraryPlan {
  const char *name;
  UBYTE type;        // NT_LIBRARY or NT_DEVICE
  UWORD vectors;     // all that the real one has; those missing from `calls` end the run
  UWORD base_bytes;  // the size of the structure that starts with a struct Library
  const LibraryCall *calls;
} LibraryPlan;

// Allocates a cleared base with its jump table, and adds it to Exec's libraries or devices.
void *library_create(const LibraryPlan *plan);
// Puts more calls into a jump table.
void library_install(struct Library *library, const LibraryCall *calls);
// Replaces one call, and returns the code that it had.
const void *library_set_vector(struct Library *library, LONG offset, const void *code);

// Builds a library in cleared memory, for exec.library, which exists before the allocator does.
struct Library *library_build(const LibraryPlan *plan, void *memory);

#endif
