#include "machine/system/system.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <unistd.h>

#include "core/file.h"
#include "core/number.h"
#include "host_port.h"
#include "machine/firmware/firmware.h"
#include "machine/program/reader.h"
#include "machine/system/fs_uae.h"

#define AROS_VARIABLE "CHIPBUS_AROS"
#define TAG_MATCH_WORD "\x4A\xFC"

enum {
  TAG_SELF = 2,  // offsets in a ROM tag
  TAG_NAME = 14,
  TAG_BYTES = 26,
  MAX_NAME_BYTES = 64,
  MAX_MODULES = 512,
  FOOTER_SIZE = 20,  // from an image's end
};

// An image starts with $111x, which gives its size, and a JMP.
static bool has_header(const uint8_t *image, unsigned swap) {
  return image[0 ^ swap] == 0x11 && image[2 ^ swap] == 0x4E && image[3 ^ swap] == 0xF9;
}

// Fills the ROM's 512K with the image, in the 68000's order.
static bool take_image(uint8_t *rom, const char *path, const uint8_t *image, size_t size,
                       CbError *error) {
  static const char encrypted[] = "AMIROMTYPE1";
  if (size >= strlen(encrypted) && memcmp(image, encrypted, strlen(encrypted)) == 0) {
    return cb_fail(error, "%s: an encrypted Amiga Forever ROM; decrypt it with its rom.key first",
                   path);
  }
  if (size != CB_ROM_BYTES && size != CB_ROM_BYTES / 2) {
    return cb_fail(error, "%s: not a system's ROM, which has 256K or 512K: this has %s", path,
                   size > CB_ROM_BYTES ? "more" : cb_plural((int64_t)size, "byte").text);
  }
  unsigned swap = has_header(image, 1);
  if (!has_header(image, swap)) {
    return cb_fail(error,
                   "%s: not a Kickstart or AROS ROM: it starts with $%08X. A ROM that is not an "
                   "operating system goes with --rom",
                   path, cb_load32(image));
  }
  for (size_t at = 0; at < CB_ROM_BYTES; at += size) {
    memcpy(rom + at, image, size);
    if (swap) swab(image, rom + at, (ssize_t)size);
  }
  return true;
}

// An image whose footer gives its size has a checksum there too, which makes it add up to all ones.
static bool has_wrong_sum(const uint8_t *rom, size_t size) {
  return cb_load32(rom + size - FOOTER_SIZE) == size && cb_sum_with_carry(rom, size) != UINT32_MAX;
}

static bool read_image(CbSystem *system, uint8_t *rom, const char *path, CbError *error) {
  size_t size;
  uint8_t *image = cb_read_file_start(path, CB_ROM_BYTES, &size, error);
  bool ok = image && take_image(rom, path, image, size, error);
  if (ok && !system->doubt && has_wrong_sum(rom, size)) {
    system->doubt =
        cb_format("%s has a wrong checksum, so it is damaged or was patched", basename(path));
  }
  free(image);
  return ok;
}

// A path may itself hold a comma.
static bool read_files(CbSystem *system, const char *choice, CbError *error) {
  char *path = cb_format("%s", choice);
  char *comma = access(path, F_OK) == 0 ? NULL : strchr(path, ',');
  if (comma) *comma = '\0';
  bool ok = *path && (!comma || comma[1])
                ? read_image(system, system->rom, path, error)
                : cb_fail(error, "expected a ROM, or ROM,EXTENDED, not '%s'", choice);
  if (ok && comma) ok = read_image(system, system->extended, comma + 1, error);
  if (!comma) memcpy(system->extended, system->rom, CB_ROM_BYTES);
  if (!system->name) system->name = cb_format("%s", basename(path));
  free(path);
  return ok;
}

static const char *text_at(const CbSystem *system, uint32_t address) {
  uint32_t offset = address % CB_ROM_BYTES, base = address - offset;
  if (base != CB_ROM_BASE && base != CB_EXTENDED_ROM_BASE) return NULL;
  const char *text = (const char *)(base == CB_ROM_BASE ? system->rom : system->extended) + offset;
  return offset <= CB_ROM_BYTES - MAX_NAME_BYTES && memchr(text, 0, MAX_NAME_BYTES) ? text : NULL;
}

// As Exec finds them: a tag points to itself.
static void find_modules(CbSystem *system, const uint8_t *rom, uint32_t base) {
  const uint8_t *const last = rom + CB_ROM_BYTES - TAG_BYTES;
  for (const uint8_t *tag = rom; (tag = memmem(tag, last + 2 - tag, TAG_MATCH_WORD, 2)); tag++) {
    const uint32_t at = tag - rom;
    if (at % 2 || cb_load32(tag + TAG_SELF) != base + at) continue;
    const char *name = text_at(system, cb_load32(tag + TAG_NAME));
    if (name && system->modules.count < MAX_MODULES) {
      CB_APPEND(system->modules, (CbRomModule){name, base + at});
    }
  }
}

static bool check_modules(CbSystem *system, const char *choice, CbError *error) {
  find_modules(system, system->rom, CB_ROM_BASE);
  if (!cb_system_has_module(system, "exec.library")) {
    return cb_fail(error, "%s: the main ROM, which comes first, has no exec.library", choice);
  }
  find_modules(system, system->extended, CB_EXTENDED_ROM_BASE);
  static const char *const needed[] = {"dos.library", "graphics.library", "intuition.library"};
  for (size_t i = 0; i < CB_COUNT_OF(needed); i++) {
    if (cb_system_has_module(system, needed[i])) continue;
    return cb_fail(error, "%s: it has no %s; AROS needs both of its files, as ROM,EXTENDED", choice,
                   needed[i]);
  }
  return true;
}

static bool read_aros(CbSystem *system, CbError *error) {
  system->name = cb_format(CB_OS_AROS);
  const char *choice = getenv(AROS_VARIABLE);
  CbError cause;
  if (choice && *choice) {
    return (read_files(system, choice, &cause) && check_modules(system, choice, &cause)) ||
           cb_fail(error, AROS_VARIABLE " does not give AROS: %s", cause.message);
  }
  if (cb_read_fs_uae_aros(system->rom, system->extended)) {
    return check_modules(system, "fs-uae.dat", error);
  }
  return cb_fail(error,
                 "AROS is not installed: get it with 'apt install fs-uae', or set " AROS_VARIABLE
                 "=ROM,EXTENDED to the two ROM files of its amiga-m68k build");
}

CbSystem *cb_system_open(const char *choice, CbError *error) {
  CbSystem *system = cb_alloc(1, sizeof *system);
  if (strcasecmp(choice, CB_OS_AROS) == 0
          ? read_aros(system, error)
          : read_files(system, choice, error) && check_modules(system, choice, error)) {
    return system;
  }
  cb_system_free(system);
  return NULL;
}

void cb_system_free(CbSystem *system) {
  if (!system) return;
  free(system->modules.items);
  free(system->name);
  free(system->doubt);
  free(system);
}

bool cb_system_has_module(const CbSystem *system, const char *name) {
  for (size_t i = 0; i < system->modules.count; i++) {
    if (strcmp(system->modules.items[i].name, name) == 0) return true;
  }
  return false;
}

bool cb_system_init_memory(const CbSystem *system, const CbMachine *machine, CbMemory *memory,
                           CbError *error) {
  if (!cb_memory_init(memory, machine, system->rom, CB_ROM_BYTES, error)) return false;
  memcpy(memory->bytes + CB_EXTENDED_ROM_BASE, system->extended, CB_ROM_BYTES);
  const CbFirmwareFile *resident = cb_firmware_resident();
  memcpy(memory->bytes + HOST_PORT + HOST_RESIDENT, resident->bytes, resident->size);
  return true;
}
