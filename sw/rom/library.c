// Builds libraries: a jump table below a base.
#include "library.h"

#include <proto/exec.h>

enum { OPCODE_JMP = 0x4EF9 };

typedef struct Vector {
  UWORD opcode;
  const void *code;
} Vector;

extern const UBYTE unsupported_stubs[MOST_LIBRARY_VECTORS][STUB_BYTES];

// Bases are long-aligned, so that a BCPL pointer can reach them.
static ULONG table_bytes(const LibraryPlan *plan) {
  return (plan->vectors * LIB_VECTSIZE + 3) & ~3;
}

const void *library_set_vector(struct Library *library, LONG offset, const void *code) {
  Vector *vector = (Vector *)((UBYTE *)library + offset);
  const void *old = vector->code;
  vector->code = code;
  return old;
}

void library_install(struct Library *library, const LibraryCall *calls) {
  for (; calls->offset; calls++) library_set_vector(library, calls->offset, calls->code);
}

struct Library *library_build(const LibraryPlan *plan, void *memory) {
  struct Library *library = (struct Library *)((UBYTE *)memory + table_bytes(plan));
  library->lib_Node.ln_Type = plan->type;
  library->lib_Node.ln_Name = (char *)plan->name;
  library->lib_NegSize = table_bytes(plan);
  library->lib_PosSize = plan->base_bytes;
  library->lib_Version = ROM_VERSION;
  library->lib_Revision = ROM_REVISION;
  library->lib_IdString = (APTR)plan->name;

  Vector *vector = (Vector *)library;
  for (int i = 0; i < plan->vectors; i++) *--vector = (Vector){OPCODE_JMP, unsupported_stubs[i]};
  library_install(library, plan->calls);
  return library;
}

void *library_create(const LibraryPlan *plan) {
  void *memory = AllocMem(table_bytes(plan) + plan->base_bytes, MEMF_PUBLIC | MEMF_CLEAR);
  if (!memory) Alert(AT_DeadEnd | AN_ExecLib | AG_NoMemory);
  struct Library *library = library_build(plan, memory);
  AddTail(plan->type == NT_DEVICE ? &SysBase->DeviceList : &SysBase->LibList, &library->lib_Node);
  return library;
}
