// Judges the CPU's data accesses. Most need no more than a look at the shadow; these functions see
// the rest: those outside live blocks, and those at a block's edge.
#ifndef CHIPBUS_MONITOR_ACCESS_H
#define CHIPBUS_MONITOR_ACCESS_H

#include "monitor/findings.h"
#include "monitor/opcodes.h"
#include "monitor/vector_copy.h"

enum { CB_RECENT_OPCODES = 32, CB_FAULT_VECTORS = 24, CB_VECTOR_BYTES = 4 };

// The reads, or the writes, of one instruction that lie outside any live block.
typedef struct CbStray {
  uint32_t address;  // the lowest
  uint32_t bytes;    // 0 if there are none
  bool write;
  bool hits_list;  // a MemHeader or MemChunk is written
  bool constant;   // the address is written in the code
  uint16_t opcode;
  CbOperand operand;
  uint32_t base;       // the operand's address register
  uint32_t came_from;  // the id of the block that the register walked out of, or 0
  CbBacktrace backtrace;
} CbStray;

// The last access that an address register made at the edge of a block.
typedef struct CbEdgeTouch {
  uint32_t block;  // its id
  bool indexed;
  uint64_t instruction;
} CbEdgeTouch;

// The last access that raised a finding. A loop that runs on from it is the same fault.
typedef struct CbRunaway {
  CbFinding *finding;
  uint64_t instruction;
  uint32_t address, pc;
  uint16_t opcode;
} CbRunaway;

typedef struct CbAccesses {
  uint64_t instructions;
  uint16_t opcodes[CB_RECENT_OPCODES];  // a ring, indexed by that count
  CbStray read, write;
  CbEdgeTouch touches[8];
  CbRunaway runaway;
  CbVectorCopies vector_copies;
  CbFinding *vector_reads[CB_FAULT_VECTORS];  // to withdraw if the vector is then hooked
  uint32_t stack_lower;                       // of a command's stack, until it has overflowed
  bool walks_free_list;                       // the program has read an mh_First
} CbAccesses;

static inline void cb_access_note_opcode(CbAccesses *accesses, uint16_t opcode) {
  accesses->opcodes[++accesses->instructions % CB_RECENT_OPCODES] = opcode;
}

// Collects a cycle whose granule needs a look.
void cb_access_look(CbMonitor *monitor, const CbCycle *cycle);
// Judges what the last instruction did, now that all its cycles are known.
void cb_access_judge(CbMonitor *monitor);
// Judges a jump, call or return that is about to run: where it lies, and where it leads.
void cb_access_judge_flow(CbMonitor *monitor, const CbM68k *cpu);

#endif
