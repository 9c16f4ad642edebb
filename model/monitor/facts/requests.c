#include "monitor/facts/facts.h"

enum { MAX_TABLE_BYTES = 2048, BEGIN_IO = -30 };

static bool is_named(const CbMemory *memory, uint32_t base, const char *name) {
  uint32_t text = cb_peek32(memory, base + CB_LN_NAME);
  do {
    if (cb_peek8(memory, text++) != (uint8_t)*name) return false;
  } while (*name++);
  return true;
}

static CbLibrary library_at(const CbMemory *memory, uint32_t base) {
  static const char *const names[] = {
      [CB_LIBRARY_EXEC] = "exec.library",           [CB_LIBRARY_GRAPHICS] = "graphics.library",
      [CB_LIBRARY_INTUITION] = "intuition.library", [CB_LIBRARY_AUDIO] = "audio.device",
      [CB_LIBRARY_TRACKDISK] = "trackdisk.device",
  };
  for (CbLibrary library = CB_LIBRARY_EXEC; library < CB_COUNT_OF(names); library++) {
    if (is_named(memory, base, names[library])) return library;
  }
  return CB_LIBRARY_OTHER;
}

uint32_t cb_library_base(const CbFacts *facts, CbLibrary library) {
  uint32_t node = cb_peek32(facts->memory, facts->exec + CB_EB_LIB_LIST);
  for (int i = 0; i < CB_MAX_LIST_NODES && cb_peek32(facts->memory, node); i++) {
    if (library_at(facts->memory, node) == library) return node;
    node = cb_peek32(facts->memory, node);
  }
  return 0;
}

static void note_handler(CbFacts *facts, const CbRequest *request) {
  enum { SET_INT_VECTOR = -162, ADD_INT_SERVER = -168 };
  CbHandlers *handlers = &facts->handlers;
  if (request->offset != SET_INT_VECTOR && request->offset != ADD_INT_SERVER) return;
  handlers->ring[handlers->count++ % CB_KEPT_HANDLERS] =
      (CbHandlerAdded){cb_cpu(facts)->a[1], cb_backtrace(facts, 0)};
}

const CbBacktrace *cb_handler_added_at(const CbHandlers *handlers, uint32_t node) {
  for (uint32_t age = 1; age <= CB_KEPT_HANDLERS; age++) {
    const CbHandlerAdded *added = &handlers->ring[(handlers->count - age) % CB_KEPT_HANDLERS];
    if (added->node == node) return &added->backtrace;
  }
  return NULL;
}

bool cb_requests_enter(CbFacts *facts, CbRequest *request) {
  const CbM68k *cpu = cb_cpu(facts);
  uint32_t below = cpu->a[6] - cpu->instruction_pc;
  if (cpu->opcode != CB_OP_JMP_LONG || below > MAX_TABLE_BYTES || below % CB_LIB_VECTOR_BYTES)
    return false;
  uint32_t return_pc = cb_peek32(facts->memory, cpu->a[7]);
  bool direct = cb_is_programs_code(facts, return_pc);
  if (!direct && !(below == -BEGIN_IO && cb_acts_for_program(facts, return_pc))) return false;
  *request = (CbRequest){library_at(facts->memory, cpu->a[6]), -(int)below, cpu->a[7]};
  if (direct && !cb_in_interrupt(facts)) facts->tasks.running->request = *request;
  if (request->library == CB_LIBRARY_EXEC) note_handler(facts, request);
  return direct || request->library >= CB_LIBRARY_AUDIO;
}

bool cb_request_passes_memory_on(const CbFacts *facts) {
  enum {
    ALLOC_RASTER = -492,
    FREE_RASTER = -498,
    CREATE_IO_REQUEST = -654,
    DELETE_MSG_PORT = -672
  };
  const CbRequest *request = &facts->tasks.running->request;
  if (cb_cpu(facts)->a[7] > request->sp || !cb_acts_for_program(facts, cb_pc(facts))) return false;
  if (request->library == CB_LIBRARY_GRAPHICS) {
    return request->offset == ALLOC_RASTER || request->offset == FREE_RASTER;
  }
  return request->library == CB_LIBRARY_EXEC && request->offset <= CREATE_IO_REQUEST &&
         request->offset >= DELETE_MSG_PORT;
}
