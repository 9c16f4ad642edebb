// What the host knows of Exec's structures and of low memory. It comes from the Amiga includes,
// not from our firmware's headers, so that a mistake there cannot hide itself.
#ifndef CHIPBUS_AMIGA_EXEC_H
#define CHIPBUS_AMIGA_EXEC_H

#include "chipbus/memory.h"

enum {
  CB_EXEC_POINTER = 4,  // where ExecBase's address is kept
  CB_VECTORS_END = 0x400,
  CB_VECTOR_BYTES = 4,
  CB_GRANULE = 8,  // MEM_BLOCKSIZE, and the size of a MemChunk

  CB_MEMF_CHIP = 1 << 1,
  CB_MEMF_FAST = 1 << 2,
  CB_MEMF_CLEAR = 1 << 16,

  CB_LN_PRED = 4,
  CB_LN_TYPE = 8,
  CB_LN_NAME = 10,
  CB_NT_LIBRARY = 9,
  CB_NT_PROCESS = 13,
  CB_LIB_VERSION = 20,
  CB_LIB_VECTOR_BYTES = 6,

  CB_MH_ATTRIBUTES = 14,
  CB_MH_FIRST = 16,
  CB_MH_LOWER = 20,
  CB_MH_UPPER = 24,
  CB_MH_FREE = 28,
  CB_MH_BYTES = 32,
  CB_MC_BYTES = 4,  // after mc_Next

  CB_ML_COUNT = 14,
  CB_ML_ENTRIES = 16,
  CB_ME_LENGTH = 4,  // after me_Reqs or me_Addr
  CB_ME_BYTES = 8,

  CB_VEC_HEADER_BYTES = 4,

  CB_TC_SP_LOWER = 58,
  CB_TC_SP_UPPER = 62,
  CB_TC_MEM_ENTRY = 74,
  CB_PR_SEG_LIST = 128,
  CB_PR_CLI = 172,
  CB_CLI_MODULE = 60,
  CB_SEGMENT_LINK_BYTES = 4,

  CB_EB_INT_VECTS = 84,
  CB_EB_THIS_TASK = 276,
  CB_EB_ID_NEST_COUNT = 294,
  CB_EB_TD_NEST_COUNT = 295,
  CB_EB_MEM_LIST = 322,
  CB_EB_LIB_LIST = 378,
  CB_EB_TASK_READY = 406,
  CB_EB_TASK_WAIT = 420,
};

#define CB_ALERT_DEAD_END 0x80000000U

// MemLists, as AllocEntry and FreeEntry take them.
static inline uint32_t cb_mem_list_count(const CbMemory *memory, uint32_t list) {
  return cb_peek16(memory, list + CB_ML_COUNT);
}
static inline uint32_t cb_mem_list_entry(uint32_t list, uint32_t index) {
  return list + CB_ML_ENTRIES + index * CB_ME_BYTES;
}

static inline uint32_t cb_round_down(uint32_t address) { return address & ~(CB_GRANULE - 1U); }
static inline uint32_t cb_round_up(uint32_t address) {
  return cb_round_down(address + CB_GRANULE - 1);
}

#endif
