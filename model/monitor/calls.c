// Reads each allocator call's arguments from the registers, and hands the call to those who care.
#include "monitor/calls.h"

#include "monitor/frees.h"
#include "monitor/opcodes.h"
#include "monitor/state.h"

enum { NO_RETURN_PC = 1 };

typedef enum Register { NONE, D0, D1, A0, A1 } Register;
typedef enum Role { ALLOCATES, FREES, INSPECTS, COPIES } Role;

typedef struct Signature {
  CbFunction function;
  const char *name;
  Role role;
  Register size, flags, address, owner;
} Signature;

static const Signature SIGNATURES[] = {
    {CB_ALLOC_MEM, "AllocMem", ALLOCATES, D0, D1, NONE, NONE},
    {CB_FREE_MEM, "FreeMem", FREES, D0, NONE, A1, NONE},
    {CB_ALLOC_VEC, "AllocVec", ALLOCATES, D0, D1, NONE, NONE},
    {CB_FREE_VEC, "FreeVec", FREES, NONE, NONE, A1, NONE},
    {CB_ALLOC_POOLED, "AllocPooled", ALLOCATES, D0, NONE, NONE, A0},
    {CB_FREE_POOLED, "FreePooled", FREES, D0, NONE, A1, A0},
    {CB_ALLOCATE, "Allocate", ALLOCATES, D0, NONE, NONE, A0},
    {CB_DEALLOCATE, "Deallocate", FREES, D0, NONE, A1, A0},
    {CB_ALLOC_ABS, "AllocAbs", ALLOCATES, D0, NONE, A1, NONE},
    {CB_ALLOC_ENTRY, "AllocEntry", ALLOCATES, NONE, NONE, NONE, A0},
    {CB_FREE_ENTRY, "FreeEntry", FREES, NONE, NONE, A0, NONE},
    {CB_CREATE_POOL, "CreatePool", ALLOCATES, D1, D0, NONE, NONE},
    {CB_DELETE_POOL, "DeletePool", FREES, NONE, NONE, A0, NONE},
    {CB_AVAIL_MEM, "AvailMem", INSPECTS, NONE, D1, NONE, NONE},
    {CB_ADD_MEM_LIST, "AddMemList", INSPECTS, D0, D1, A0, NONE},
    // Watched because a low-memory handler may call them, and they then act for the handler.
    {CB_COPY_MEM, "CopyMem", COPIES, NONE, NONE, NONE, NONE},
    {CB_COPY_MEM_QUICK, "CopyMemQuick", COPIES, NONE, NONE, NONE, NONE},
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

void cb_calls_init(CbCalls *calls) { *calls = (CbCalls){.return_pc = NO_RETURN_PC}; }

void cb_calls_find_exec(CbMonitor *monitor, const CbM68k *cpu) {
  const CbMemory *memory = monitor->memory;
  uint32_t base = cpu->a[6];
  if (base != cb_peek32(memory, CB_EXEC_POINTER) || base < CB_VECTORS_END ||
      cb_peek8(memory, base + CB_LN_TYPE) != CB_NT_LIBRARY ||
      cb_peek16(memory, base + CB_ALLOC_MEM) != CB_OP_JMP_LONG) {
    return;
  }
  monitor->calls.exec = base;
  monitor->calls.table = base + CB_FREE_POOLED;
  monitor->calls.table_bytes = CB_ALLOCATE - CB_FREE_POOLED + 1;
  cb_blocks_set_look(&monitor->blocks, 0, CB_VECTORS_END, true);
}

static void set_depth(CbMonitor *monitor, uint32_t depth) {
  CbCalls *calls = &monitor->calls;
  const CbCall *call = depth ? &calls->active[depth - 1] : NULL;
  calls->depth = depth;
  calls->return_pc = call ? call->return_pc : NO_RETURN_PC;
  calls->in_allocator = call && signature_of(call->function)->role != COPIES;
  monitor->regions.chunk_starts_current = false;
}

static void notify(const CbMonitor *monitor, const CbCall *call, bool returned, uint32_t address) {
  const CbMonitorListener *listener = &monitor->options.listener;
  if (!listener->call) return;
  listener->call(listener->context, &(CbAllocatorCall){call->name, call->function, returned,
                                                       call->size, call->flags, address});
}

static bool uses_private_heap(const CbMonitor *monitor, const CbCall *call) {
  return (call->function == CB_ALLOCATE || call->function == CB_DEALLOCATE) &&
         !cb_regions_header_at(&monitor->regions, call->owner);
}

static void check_entry(CbMonitor *monitor, const CbM68k *cpu, const CbCall *call) {
  if (uses_private_heap(monitor, call)) {
    cb_regions_verify_private(monitor, call->owner);
  } else if (cb_stack_in_interrupt(&monitor->stack, cpu)) {
    CbEvidence evidence = {.kind = CB_KIND_ALLOC_IN_INTERRUPT,
                           .needs_subject = true,
                           .backtrace = &call->backtrace,
                           .fix =
                               "allocate and free outside the interrupt: only Forbid() guards "
                               "the free lists, and it does not stop interrupts"};
    cb_raise(monitor, &evidence, "calls %s from an interrupt", call->name);
  }
}

static void begin(CbMonitor *monitor, const CbM68k *cpu, CbCall *call, Role role, bool nested) {
  bool checks = !monitor->options.checks_off;
  // The lists are at rest only between calls.
  if (checks && !nested && monitor->regions.suspect) cb_regions_verify(monitor);
  if (!nested) cb_regions_survey(monitor, 0);
  if (checks) check_entry(monitor, cpu, call);
  notify(monitor, call, false, call->address);
  if (role == FREES) cb_frees_apply(monitor, call);
  if (role == ALLOCATES && !uses_private_heap(monitor, call)) cb_allocations_begin(monitor, call);
}

void cb_calls_enter(CbMonitor *monitor, const CbM68k *cpu) {
  CbCalls *calls = &monitor->calls;
  const Signature *signature = signature_of((int)(cpu->instruction_pc - calls->exec));
  // A program that owns the machine may have loaded its own code over the table.
  if (!signature || cpu->opcode != CB_OP_JMP_LONG) return;

  // Calls this deep have been left by a jump, and will never return.
  uint32_t depth = calls->depth % CB_MAX_NESTED_CALLS;
  CbCall *call = &calls->active[depth];
  *call = (CbCall){
      .function = signature->function,
      .name = signature->name,
      .size = argument(cpu, signature->size),
      .flags = argument(cpu, signature->flags),
      .address = argument(cpu, signature->address),
      .owner = argument(cpu, signature->owner),
      .return_pc = cb_peek32(monitor->memory, cpu->a[7]),
      .sp = cpu->a[7],
      .backtrace = cb_monitor_backtrace(monitor, 0),
  };
  if (signature->role != COPIES) begin(monitor, cpu, call, signature->role, calls->in_allocator);
  set_depth(monitor, depth + 1);
}

void cb_calls_leave(CbMonitor *monitor, const CbM68k *cpu) {
  CbCalls *calls = &monitor->calls;
  if (!calls->depth || cpu->a[7] <= calls->active[calls->depth - 1].sp) return;
  const CbCall *call = &calls->active[calls->depth - 1];
  set_depth(monitor, calls->depth - 1);

  Role role = signature_of(call->function)->role;
  if (role == COPIES) return;
  if (call->function == CB_ADD_MEM_LIST) cb_regions_survey(monitor, cb_round_up(call->address));
  if (call->forced) cb_sabotage_finish(&monitor->sabotage, call);
  if (role == ALLOCATES) cb_allocations_finish(monitor, call, cpu->d[0]);
  notify(monitor, call, true, role == FREES ? call->address : cpu->d[0]);
  cb_memory_map_catch_up(monitor);
}
