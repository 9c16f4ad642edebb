// Boots a foreign system, from the cache if it can, before anything watches the run.
#ifndef CHIPBUS_RUN_BOOT_H
#define CHIPBUS_RUN_BOOT_H

#include "core/progress.h"
#include "machine/host/host.h"
#include "machine/system/boot_cache.h"
#include "machine/system/system.h"

enum { CB_BOOT_SAID_BYTES = 120, CB_BOOT_REGISTERS = 256 };

// The custom registers as the boot has left them, since most cannot be read back.
typedef struct CbBootRegisters {
  uint16_t values[CB_BOOT_REGISTERS];
  bool written[CB_BOOT_REGISTERS];
} CbBootRegisters;

typedef struct CbBoot {
  // Set by the caller.
  CbSimulation *simulation;
  CbHost *host;
  const CbSystem *system;
  const CbProgram *program;
  CbProgress *progress;
  void (*begin_run)(void *context);  // must put its own observer in place of the boot's
  void *context;

  CbBootCache *cache;
  bool handed_over, over, restarted;
  uint64_t deadline;  // in slots
  uint32_t frames;    // that it took, once it is over
  uint32_t alert, vector;
  CbBootRegisters registers;
  CbError card_fault;
  char said[CB_BOOT_SAID_BYTES];  // the end of what a disk's Shell wrote
} CbBoot;

// Call it before the simulation starts.
void cb_boot_watch(CbBoot *boot);
// For `begin_run`: gives the writes that would set up the display and the enables as they are.
void cb_boot_replay_registers(const CbBoot *boot,
                              void (*write)(void *context, uint16_t reg, uint16_t data),
                              void *context);
// Call this after it. It fails if the run never began.
bool cb_boot_finish(CbBoot *boot, CbError *error);

#endif
