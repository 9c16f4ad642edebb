// The phase of the run: whether the program is running, and how much of the machine it has taken
// from the system. Many games and demos stop the interrupts and then use fixed addresses, with no
// regard for what Exec kept there.
#ifndef CHIPBUS_MONITOR_FACTS_PHASE_H
#define CHIPBUS_MONITOR_FACTS_PHASE_H

#include "machine/host/host.h"
#include "monitor/facts/registers.h"

typedef struct CbPhase {
  bool foreign_system;  // not our ROM, so it has work of its own
  bool boot_block;      // the program came from one
  bool in_script;       // it is all the commands of a disk's startup-sequence
  bool started, running, returned;
  bool refused;  // it has asked for something that the system lacks
  bool over;     // the run has ended

  uint32_t seglist;  // the link word of the program's first hunk
  bool is_module;    // its CLI knew that, and will unload whatever it holds at the end

  // These three last until it gives the machine back.
  bool stopped_system;   // it has turned the interrupts or all DMA off
  bool fixed_addresses;  // it has written to memory that nobody allocated
  bool left_its_blocks;  // it has run code in such memory
  bool stopped_dma;
  uint16_t systems_intena, systems_dmacon;  // as they were when it stopped the system
} CbPhase;

void cb_phase_start_program(CbFacts *facts, const CbProgramStart *start);
// The link word of the first hunk that will be unloaded when the program returns, or 0.
uint32_t cb_phase_seglist(const CbFacts *facts);

// Before a write to INTENA or DMACON takes effect.
void cb_phase_note_register(CbFacts *facts, const CbWriter *write);
// Notes where the CPU is running, and whether the system is stopped or runs again.
void cb_phase_update(CbFacts *facts);

// The program need not share the machine with the system, though it may still be careful to.
static inline bool cb_phase_in_charge(const CbPhase *phase) {
  return phase->stopped_system || phase->boot_block;
}

// The system's own memory and the vectors are the program's to use.
static inline bool cb_phase_owns_machine(const CbPhase *phase) {
  return phase->fixed_addresses && cb_phase_in_charge(phase);
}

// Even the blocks that it allocated or was loaded into may have been written over on purpose.
static inline bool cb_phase_abandoned_heap(const CbPhase *phase) {
  return cb_phase_owns_machine(phase) &&
         (phase->left_its_blocks || (phase->boot_block && phase->stopped_system));
}

// Forbid() or Disable() is in force, so no other task can allocate.
bool cb_tasks_are_forbidden(const CbFacts *facts);

#endif
