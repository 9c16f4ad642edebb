// The firmware that is embedded in the executable: the ROM and the built-in programs.
#ifndef CHIPBUS_FIRMWARE_FIRMWARE_H
#define CHIPBUS_FIRMWARE_FIRMWARE_H

#include <stddef.h>
#include <stdint.h>

#include "chipbus/api.h"

CB_BEGIN_API

typedef struct CbFirmwareFile {
  const char *name;
  const uint8_t *bytes;
  size_t size;
} CbFirmwareFile;

const CbFirmwareFile *cb_firmware_rom(void);       // the image, for $F80000
const CbFirmwareFile *cb_firmware_rom_elf(void);   // its symbols and source lines
const CbFirmwareFile *cb_firmware_resident(void);  // for HOST_RESIDENT, under a foreign system
// The first two again, as built for --guard-heap.
const CbFirmwareFile *cb_firmware_guarded_rom(void);
const CbFirmwareFile *cb_firmware_guarded_rom_elf(void);
// The ELF file, or ROM image, that chipbus_add_builtin() built under a name such as "demo"; or
// NULL.
const CbFirmwareFile *cb_builtin_program(const char *name);

CB_END_API

#endif
