// All that the monitors know of a run. Facts judge nothing: the files in this folder only follow
// the machine. Checks and excuses get them as const.
#ifndef CHIPBUS_MONITOR_FACTS_FACTS_H
#define CHIPBUS_MONITOR_FACTS_FACTS_H

#include "chipbus/simulation.h"
#include "machine/symbols/symbols.h"
#include "monitor/facts/accesses.h"
#include "monitor/facts/allocations.h"
#include "monitor/facts/blit.h"
#include "monitor/facts/contents.h"
#include "monitor/facts/display.h"
#include "monitor/facts/history.h"
#include "monitor/facts/masters.h"
#include "monitor/facts/phase.h"
#include "monitor/facts/regions.h"
#include "monitor/facts/registers.h"
#include "monitor/facts/sites.h"
#include "monitor/facts/streams.h"
#include "monitor/facts/tasks.h"
#include "monitor/facts/vectors.h"
#include "monitor/facts/walks.h"

struct CbFacts {
  const CbSimulation *simulation;
  const CbMemory *memory;
  CbSymbols *symbols;  // or NULL
  uint32_t exec;       // ExecBase, or 0 until it is found
  CbPhase phase;

  // The CPU.
  CbHistory history;
  CbTasks tasks;
  CbAccesses accesses;
  CbVectors vectors;
  CbWalks walks;
  CbHandlers handlers;
  // The heap.
  CbBlocks blocks;
  CbSites sites;
  CbRegions regions;
  CbAllocations allocations;
  CbContents contents;
  // The custom chips.
  CbRegisters registers;
  CbStreams streams;
  CbMasters masters;
  CbBlit blit;
  CbCopper copper;
  CbSprites sprites;
};

void cb_facts_init(CbFacts *facts, const CbSimulation *simulation, CbSymbols *symbols);
void cb_facts_free(CbFacts *facts);

static inline const CbM68k *cb_cpu(const CbFacts *facts) { return &facts->simulation->cpu; }
static inline uint32_t cb_pc(const CbFacts *facts) { return cb_cpu(facts)->instruction_pc; }
static inline const CbMachine *cb_machine(const CbFacts *facts) {
  return &facts->simulation->machine;
}
static inline CbMoment cb_now(const CbFacts *facts) {
  const CbSlot *now = &facts->simulation->now;
  return (CbMoment){facts->simulation->slots, now->frame, now->line, now->slot, false};
}

// ownership.c
// False for the ROM, and for what a foreign system keeps in RAM for itself.
bool cb_is_programs_code(const CbFacts *facts, uint32_t pc);
// The live block at an address if it is the program's and holds data, as a pool's header does not.
const CbBlock *cb_programs_block_at(const CbFacts *facts, uint32_t address);

#endif
