// The CPU's data accesses that lie outside any live block, or outside the one that their address
// register belongs to. Most cycles need no more than a look at the shadow, and never come here.
#ifndef CHIPBUS_MONITOR_FACTS_ACCESSES_H
#define CHIPBUS_MONITOR_FACTS_ACCESSES_H

#include "machine/amiga/exec.h"
#include "monitor/facts/backtrace.h"
#include "monitor/facts/opcodes.h"

// Such reads, or such writes, of one instruction.
typedef struct CbAccess {
  uint32_t address;  // the lowest
  uint32_t bytes;    // 0 if there are none
  bool write;
  bool constant;   // the address is written in the code, or counted from one that is
  bool on_list;    // it touches a MemHeader or a MemChunk
  bool by_system;  // a foreign system's code made it
  uint16_t opcode;
  CbOperand operand;
  uint32_t base;       // the operand's address register
  uint32_t came_from;  // the id of the block that the register walked out of, or 0
  uint32_t pass;  // the number of its pass over the vectors or its walk through static data, or 0
  uint64_t instruction;
  CbBacktrace backtrace;
} CbAccess;

// What an address register was last seen doing.
typedef struct CbTrail {
  uint32_t block;  // the id of the block at whose edge it was
  bool indexed;
  uint64_t at_edge;      // the number of that instruction
  uint64_t at_constant;  // and of the last in which it held a constant address
} CbTrail;

typedef struct CbAccesses {
  CbAccess read, write;  // of the instruction that is running
  CbTrail trails[8];
} CbAccesses;

static inline bool cb_access_has_offset(const CbAccess *access) {
  return access->operand.mode == CB_MODE_DISPLACEMENT || access->operand.mode == CB_MODE_INDEXED;
}

// As 16(a0) with a0 = 0: a field of a null structure, or a vector from the vector base.
static inline bool cb_access_has_null_base(const CbAccess *access) {
  return cb_access_has_offset(access) && access->base == 0;
}

// Collects a cycle whose granule needs a look. True if it is part of such an access.
bool cb_accesses_look(CbFacts *facts, const CbCycle *cycle);
// Gives what the last instruction did, now that all its cycles are known. False if that is nothing.
bool cb_accesses_take(CbFacts *facts, CbAccess *access);
// For an access that no finding stands against. If it is to nobody's memory, the program has made
// that its own.
void cb_accesses_accept(CbFacts *facts, const CbAccess *access);

#endif
