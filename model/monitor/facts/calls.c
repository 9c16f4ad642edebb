// Reads each allocator call's arguments from the registers.
#include "monitor/facts/facts.h"

typedef enum Register { NONE, D0, D1, A0, A1 } Register;

typedef struct Signature {
  CbFunction function;
  const char *name;
  CbRole role;
  Register size, flags, address, owner;
} Signature;

static const Signature SIGNATURES[] = {
    {CB_ALLOC_MEM, "AllocMem", CB_ALLOCATES, D0, D1, NONE, NONE},
    {CB_FREE_MEM, "FreeMem", CB_FREES, D0, NONE, A1, NONE},
    {CB_ALLOC_VEC, "AllocVec", CB_ALLOCATES, D0, D1, NONE, NONE},
    {CB_FREE_VEC, "FreeVec", CB_FREES, NONE, NONE, A1, NONE},
    {CB_ALLOC_POOLED, "AllocPooled", CB_ALLOCATES, D0, NONE, NONE, A0},
    {CB_FREE_POOLED, "FreePooled", CB_FREES, D0, NONE, A1, A0},
    {CB_ALLOCATE, "Allocate", CB_ALLOCATES, D0, NONE, NONE, A0},
    {CB_DEALLOCATE, "Deallocate", CB_FREES, D0, NONE, A1, A0},
    {CB_ALLOC_ABS, "AllocAbs", CB_ALLOCATES, D0, NONE, A1, NONE},
    {CB_ALLOC_ENTRY, "AllocEntry", CB_ALLOCATES, NONE, NONE, NONE, A0},
    {CB_FREE_ENTRY, "FreeEntry", CB_FREES, NONE, NONE, A0, NONE},
    {CB_CREATE_POOL, "CreatePool", CB_ALLOCATES, D1, D0, NONE, NONE},
    {CB_DELETE_POOL, "DeletePool", CB_FREES, NONE, NONE, A0, NONE},
    {CB_AVAIL_MEM, "AvailMem", CB_INSPECTS, NONE, D1, NONE, NONE},
    {CB_ADD_MEM_LIST, "AddMemList", CB_INSPECTS, D0, D1, A0, NONE},
    // Watched because a low-memory handler may call them, and they then act for the handler.
    {CB_COPY_MEM, "CopyMem", CB_COPIES, NONE, NONE, NONE, NONE},
    {CB_COPY_MEM_QUICK, "CopyMemQuick", CB_COPIES, NONE, NONE, NONE, NONE},
};

static const Signature *signature_of(int offset) {
  for (size_t i = 0; i < CB_COUNT_OF(SIGNATURES); i++) {
    if (SIGNATURES[i].function == offset) return &SIGNATURES[i];
  }
  return NULL;
}

static uint32_t argument(const CbM68k *cpu, Register reg) {
  if (reg == NONE) return 0;
  return reg < A0 ? cpu->d[reg - D0] : cpu->a[reg - A0];
}

void cb_calls_adopt_exec(CbFacts *facts, uint32_t exec) {
  facts->exec = exec;
  // One granule more, to see a copy of the vectors run on beyond them.
  cb_blocks_set_look(&facts->blocks, 0, CB_VECTORS_END + CB_GRANULE, true);
}

void cb_calls_find_exec(CbFacts *facts) {
  const CbMemory *memory = facts->memory;
  uint32_t base = cb_cpu(facts)->a[6];
  if (base == cb_peek32(memory, CB_EXEC_POINTER) && base >= CB_VECTORS_END &&
      cb_peek8(memory, base + CB_LN_TYPE) == CB_NT_LIBRARY &&
      cb_peek16(memory, base + CB_ALLOC_MEM) == CB_OP_JMP_LONG) {
    cb_calls_adopt_exec(facts, base);
  }
}

bool cb_calls_read(const CbFacts *facts, CbCall *call) {
  const CbM68k *cpu = cb_cpu(facts);
  int offset = (int)(cpu->instruction_pc - facts->exec);
  // A program that owns the machine may have loaded its own code over the table.
  if (cpu->opcode != CB_OP_JMP_LONG || offset > CB_ALLOCATE || offset < CB_FREE_POOLED)
    return false;
  const Signature *signature = signature_of(offset);
  if (!signature) return false;

  const CbPhase *phase = &facts->phase;
  uint32_t return_pc = cb_peek32(facts->memory, cpu->a[7]);
  bool by_system = phase->foreign_system && !cb_is_programs_code(facts, return_pc);
  // Another Exec builds some of these calls from others.
  if (by_system && facts->tasks.running->calls.in_allocator) return false;
  by_system = by_system && !cb_request_passes_memory_on(facts);
  *call = (CbCall){
      .function = signature->function,
      .name = signature->name,
      .role = signature->role,
      .size = argument(cpu, signature->size),
      .flags = argument(cpu, signature->flags),
      .address = argument(cpu, signature->address),
      .owner = argument(cpu, signature->owner),
      .return_pc = return_pc,
      .sp = cpu->a[7],
      .backtrace = cb_backtrace(facts, 0),
      .by_program = phase->running && !by_system,
      .for_program = phase->running && (!by_system || cb_acts_for_program(facts, return_pc)),
  };
  return true;
}

static void set_depth(CbFacts *facts, uint32_t depth) {
  CbCalls *calls = &facts->tasks.running->calls;
  const CbCall *call = depth ? &calls->active[depth - 1] : NULL;
  calls->depth = depth;
  calls->return_pc = call ? call->return_pc : CB_NO_RETURN_PC;
  calls->in_allocator = call && call->role != CB_COPIES;
  facts->regions.chunk_starts_current = false;
}

void cb_calls_enter(CbFacts *facts, const CbCall *call) {
  CbCalls *calls = &facts->tasks.running->calls;
  // Calls this deep have been left by a jump, and will never return.
  uint32_t depth = calls->depth % CB_MAX_NESTED_CALLS;
  calls->active[depth] = *call;
  set_depth(facts, depth + 1);
}

const CbCall *cb_calls_leave(CbFacts *facts) {
  const CbCalls *calls = &facts->tasks.running->calls;
  if (!calls->depth || cb_cpu(facts)->a[7] <= calls->active[calls->depth - 1].sp) return NULL;
  set_depth(facts, calls->depth - 1);
  return &calls->active[calls->depth];
}

bool cb_call_is_private(const CbFacts *facts, const CbCall *call) {
  return (call->function == CB_ALLOCATE || call->function == CB_DEALLOCATE) &&
         !cb_regions_header_at(&facts->regions, call->owner);
}
