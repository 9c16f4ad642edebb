#include "commands/run/rom.h"

#include <string.h>

#include "chipbus/machine.h"
#include "commands/run/builtin.h"
#include "core/alloc.h"
#include "core/file.h"
#include "core/number.h"

enum { RESET_PC_OFFSET = 4, RESET_VECTOR_BYTES = 8 };

// What is often given in a ROM's place, by its first four bytes.
static const struct {
  char start[4];
  const char *what;
} mistakes[] = {
    {"\177ELF", "an ELF file; give it as the PROGRAM, or make it raw with objcopy -O binary"},
    {"\0\0\3\363", "a hunk executable; give it as the PROGRAM, without --rom"},
    {"DOS\0", "a disk image; give it as the PROGRAM, without --rom"},
    {"AMIR", "an encrypted ROM; decrypt it first"},
    {"\x11\x11\xF9\x4E", "byte-swapped for an EPROM; swap it back with dd conv=swab"},
    {"\x14\x11\xF9\x4E", "byte-swapped for an EPROM; swap it back with dd conv=swab"},
};

static bool check_rom(const char *path, const uint8_t *rom, size_t size, CbError *error) {
  if (size == 0) return cb_fail(error, "%s: not a ROM image: the file is empty", path);
  for (size_t i = 0; i < CB_COUNT_OF(mistakes) && size >= sizeof mistakes[i].start; i++) {
    if (memcmp(rom, mistakes[i].start, sizeof mistakes[i].start) == 0) {
      return cb_fail(error, "%s: not a plain ROM image but %s", path, mistakes[i].what);
    }
  }
  if (size <= RESET_VECTOR_BYTES || CB_ROM_BYTES % size != 0) {
    return cb_fail(error,
                   "%s: a ROM image is 512K, 256K or a smaller power of two, not %s; if it is "
                   "whole, pad it with truncate -s 512K",
                   path, cb_size_text(size).text);
  }
  const uint8_t *vector = rom + RESET_PC_OFFSET;
  uint32_t pc = vector[1] << 16 | vector[2] << 8 | vector[3];  // the 68000 drops the top byte
  bool in_overlay = pc >= RESET_VECTOR_BYTES && pc < CB_ROM_BYTES;
  if (pc % 2 != 0 || !(in_overlay || pc >= CB_ROM_BASE)) {
    return cb_fail(error, "%s: not a ROM image: its reset vector, $%06X, is %s", path, pc,
                   pc % 2 != 0 ? "odd" : "not the address of code in the ROM");
  }
  return true;
}

static uint8_t *copy_builtin(const char *name, size_t *size, CbError *error) {
  const CbFirmwareFile *file = cb_find_builtin(name, error);
  if (!file) return NULL;
  *size = file->size;
  return memcpy(cb_alloc(file->size, 1), file->bytes, file->size);
}

bool cb_read_rom(const char *name, CbRomImage *image, CbError *error) {
  image->bytes = cb_is_builtin(name) ? copy_builtin(name, &image->size, error)
                                     : cb_read_file(name, CB_ROM_BYTES, &image->size, error);
  return image->bytes && check_rom(name, image->bytes, image->size, error);
}
