// What the monitors know of Exec's structures and of low memory. It comes from the Amiga includes,
// not from our firmware's headers, so that a mistake there cannot hide itself.
#ifndef CHIPBUS_MONITOR_EXEC_H
#define CHIPBUS_MONITOR_EXEC_H

#include <stdint.h>

enum {
  CB_EXEC_POINTER = 4,  // where ExecBase's address is kept
  CB_VECTORS_END = 0x400,
  CB_GRANULE = 8,  // MEM_BLOCKSIZE, and the size of a MemChunk

  CB_MEMF_CHIP = 1 << 1,
  CB_MEMF_FAST = 1 << 2,

  CB_LN_TYPE = 8,
  CB_NT_LIBRARY = 9,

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

  CB_TC_MEM_ENTRY = 74,
  CB_EB_THIS_TASK = 276,
  CB_EB_ID_NEST_COUNT = 294,
  CB_EB_MEM_LIST = 322,
};

static inline uint32_t cb_round_down(uint32_t address) { return address & ~(CB_GRANULE - 1U); }
static inline uint32_t cb_round_up(uint32_t address) {
  return cb_round_down(address + CB_GRANULE - 1);
}

#endif
