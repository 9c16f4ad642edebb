// Which Amiga is simulated: its CPU, its Agnus, its video standard and its RAM.
#ifndef CHIPBUS_MACHINE_H
#define CHIPBUS_MACHINE_H

#include <stddef.h>
#include <stdint.h>

#include "chipbus/error.h"

CB_BEGIN_API

enum {
  CB_FAST_BASE = 0x200000,  // chip RAM repeats below this
  CB_FAST_END = 0xA00000,
  CB_CIA_BASE = 0xA00000,
  CB_SLOW_BASE = 0xC00000,
  CB_CUSTOM_BASE = 0xDFF000,
  CB_EXTENDED_ROM_BASE = 0xE00000,  // the ROM again, unless the system has a second one
  CB_AUTOCONFIG_BASE = 0xE80000,
  CB_HOST_BASE = 0xF00000,
  CB_ROM_BASE = 0xF80000,
  CB_ROM_BYTES = 0x80000,
  CB_ADDRESS_SPACE = 0x1000000,
  CB_MAX_FAST_WAIT_STATES = 15,
};

typedef enum CbAgnus { CB_AGNUS_OCS, CB_AGNUS_ECS, CB_AGNUS_AGA } CbAgnus;
typedef enum CbCpu { CB_CPU_68000, CB_CPU_68020 } CbCpu;
typedef enum CbVideo { CB_VIDEO_PAL, CB_VIDEO_NTSC } CbVideo;

// The emulator that the bus probes were recorded from departs from the 68000's microcode and from
// the hardware manual in a few small ways, listed in docs/internals/accuracy.md. This says which to
// follow. Every preset has CB_QUIRKS_NONE, which is what real machines do.
typedef enum CbQuirks { CB_QUIRKS_VAMIGA, CB_QUIRKS_NONE } CbQuirks;

typedef struct CbMachine {
  const char *name;  // the preset it started from
  CbAgnus agnus;
  CbVideo video;
  uint32_t chip_bytes;        // 256K, 512K, 1M or 2M
  uint32_t slow_bytes;        // 0 to 1.5M in steps of 256K
  uint32_t fast_bytes;        // 0 or a Zorro II size, 64K to 8M
  uint32_t fast_wait_states;  // CPU clocks added to each cycle of the built-in card
  CbQuirks quirks;
  CbCpu cpu;
} CbMachine;

typedef struct CbMachineLabel {
  char text[128];
} CbMachineLabel;

typedef enum CbRegion {
  CB_REGION_CHIP,
  CB_REGION_SLOW,
  CB_REGION_FAST,
  CB_REGION_ROM,
  CB_REGION_OTHER,
} CbRegion;

// The presets in order; NULL past the last.
const CbMachine *cb_machine_preset(size_t index);
// Changes one part as the option of that name would, such as "chip" or "fast-wait".
bool cb_machine_set(CbMachine *machine, const char *part, const char *value, CbError *error);
// Reads a preset with any changes, such as "a600+fast=4M+video=ntsc"; NULL gives the default.
bool cb_machine_parse(const char *text, CbMachine *machine, CbError *error);
// The reverse: the text that gives this machine.
CbMachineLabel cb_machine_label(const CbMachine *machine);
// Refuses a machine that could not be built, with the reason.
bool cb_machine_check(const CbMachine *machine, CbError *error);
// What an address names. Only fitted chip RAM is CHIP; all Zorro II memory space is FAST.
CbRegion cb_machine_region(const CbMachine *machine, uint32_t address);
const char *cb_region_name(CbRegion region);
const char *cb_agnus_name(CbAgnus agnus);     // "ocs", "ecs" or "aga"
const char *cb_cpu_name(CbCpu cpu);           // "68000" or "68020"
const char *cb_video_name(CbVideo video);     // "pal" or "ntsc"
const char *cb_quirks_name(CbQuirks quirks);  // "vamiga" or "none"

// Clocks a second of the motherboard and the expansion port. A chip-bus slot is two of them.
static inline uint32_t cb_machine_bus_hz(const CbMachine *machine) {
  return machine->video == CB_VIDEO_PAL ? 7093790 : 7159090;
}

// CPU clocks in a chip-bus slot, and in a second. The 68020 runs at twice the motherboard's rate.
static inline uint32_t cb_machine_clocks_per_slot(const CbMachine *machine) {
  return machine->cpu == CB_CPU_68020 ? 4 : 2;
}

static inline uint32_t cb_machine_clock_hz(const CbMachine *machine) {
  return cb_machine_bus_hz(machine) / 2 * cb_machine_clocks_per_slot(machine);
}

// A 68020 with AGA is an A1200, whose ROM and built-in fast RAM are on the CPU's own 32-bit bus.
static inline bool cb_machine_has_wide_bus(const CbMachine *machine) {
  return machine->cpu == CB_CPU_68020 && machine->agnus == CB_AGNUS_AGA;
}

// How many bytes Agnus's address lines span: it drops the pointer bits above.
static inline uint32_t cb_machine_agnus_reach(const CbMachine *machine) {
  if (machine->agnus == CB_AGNUS_OCS) return 0x80000;
  return machine->chip_bytes > 0x100000 ? 0x200000 : 0x100000;
}

CB_END_API

#endif
