// Embeds the firmware files that the build lists in embedded_files.h.
#include "machine/firmware/firmware.h"

#include <string.h>

#include "embedded_files.h"

// Defines the CbFirmwareFile `symbol`. Only the assembler can include a file and knows its size, so
// it lays out the structure too.
#define EMBED(symbol, name, path)         \
  extern const CbFirmwareFile symbol;     \
  __asm__(                                \
      ".pushsection .rodata\n"            \
      "1: .asciz \"" name                 \
      "\"\n"                              \
      ".balign 16\n"                      \
      "2: .incbin \"" path                \
      "\"\n"                              \
      "3: .section .data.rel.ro,\"aw\"\n" \
      ".balign 8\n" #symbol               \
      ": .dc.a 1b, 2b, 3b - 2b\n"         \
      ".popsection");

EMBED(embedded_rom, "chipbus.rom", CB_ROM_PATH)
EMBED(embedded_rom_elf, "chipbus.elf", CB_ROM_ELF_PATH)
EMBED(embedded_guarded_rom, "guarded.rom", CB_GUARDED_ROM_PATH)
EMBED(embedded_guarded_rom_elf, "guarded.elf", CB_GUARDED_ROM_ELF_PATH)
EMBED(embedded_resident, "resident.rom", CB_RESIDENT_PATH)
CB_BUILTIN_PROGRAMS(EMBED)

const CbFirmwareFile *cb_firmware_rom(void) { return &embedded_rom; }
const CbFirmwareFile *cb_firmware_rom_elf(void) { return &embedded_rom_elf; }
const CbFirmwareFile *cb_firmware_guarded_rom(void) { return &embedded_guarded_rom; }
const CbFirmwareFile *cb_firmware_guarded_rom_elf(void) { return &embedded_guarded_rom_elf; }
const CbFirmwareFile *cb_firmware_resident(void) { return &embedded_resident; }

const CbFirmwareFile *cb_builtin_program(const char *name) {
#define ADDRESS_OF(symbol, name, path) &(symbol),
  static const CbFirmwareFile *const programs[] = {CB_BUILTIN_PROGRAMS(ADDRESS_OF) NULL};
  for (const CbFirmwareFile *const *program = programs; *program; program++) {
    if (strcmp((*program)->name, name) == 0) return *program;
  }
  return NULL;
}
