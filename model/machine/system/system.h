// A foreign operating system: the ROMs of AROS or of a Kickstart, read and checked.
#ifndef CHIPBUS_SYSTEM_SYSTEM_H
#define CHIPBUS_SYSTEM_SYSTEM_H

#include "chipbus/memory.h"
#include "core/array.h"

CB_BEGIN_API

#define CB_OS_BUILTIN "builtin"
#define CB_OS_AROS "aros"

// A library, device or other module, as its ROM tag announces it.
typedef struct CbRomModule {
  const char *name;
  uint32_t address;
} CbRomModule;

typedef struct CbSystem {
  char *name;   // "aros", or the main ROM's file name
  char *doubt;  // NULL, or why it may misbehave. A real machine would start it all the same.
  // As they appear at CB_ROM_BASE and at CB_EXTENDED_ROM_BASE, where a lone ROM is repeated.
  uint8_t rom[CB_ROM_BYTES], extended[CB_ROM_BYTES];
  CB_ARRAY(CbRomModule) modules;
} CbSystem;

// `choice` is "aros", or the path of a ROM with that of an extended ROM after a comma. "aros" is
// what $CHIPBUS_AROS names in that way, or else the build in Debian's fs-uae package.
CbSystem *cb_system_open(const char *choice, CbError *error);
void cb_system_free(CbSystem *system);

bool cb_system_has_module(const CbSystem *system, const char *name);
// Makes the address space, with these ROMs and with the resident in the host port.
bool cb_system_init_memory(const CbSystem *system, const CbMachine *machine, CbMemory *memory,
                           CbError *error);

CB_END_API

#endif
