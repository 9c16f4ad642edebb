// Tells a program that has thrown the system out from one that has a bug. Many games and demos stop
// the interrupts and then use fixed addresses, with no regard for what Exec kept there.
#ifndef CHIPBUS_MONITOR_TAKEOVER_H
#define CHIPBUS_MONITOR_TAKEOVER_H

#include "monitor/monitor.h"

typedef struct CbTakeover {
  bool boot_block;       // the program came from one
  bool stopped_system;   // it has turned the interrupts or all DMA off
  bool fixed_addresses;  // it has written to memory that nobody allocated
  bool left_its_hunks;   // it has run code in such memory
} CbTakeover;

// Notes a write to INTENA or DMACON.
void cb_takeover_note_register(CbMonitor *monitor, const CbSlot *slot);
// Notes where the CPU is running, and whether it has called Disable().
void cb_takeover_note_cpu(CbMonitor *monitor);

// The program need not share the machine with the system, though it may still be careful to.
static inline bool cb_takeover_in_charge(const CbTakeover *takeover) {
  return takeover->stopped_system || takeover->boot_block;
}

// The system's own memory and the vectors are the program's to use.
static inline bool cb_takeover_owns_machine(const CbTakeover *takeover) {
  return takeover->fixed_addresses && cb_takeover_in_charge(takeover);
}

// Even the blocks that it allocated or was loaded into may have been written over on purpose.
static inline bool cb_takeover_abandoned_heap(const CbTakeover *takeover) {
  return cb_takeover_owns_machine(takeover) &&
         (takeover->left_its_hunks || (takeover->boot_block && takeover->stopped_system));
}

// Programmers pick round numbers for fixed addresses, and a pointer to a variable is seldom one.
static inline bool cb_takeover_is_round(uint32_t address) {
  enum { ROUND = 0x400 };
  return address % ROUND == 0;
}

#endif
