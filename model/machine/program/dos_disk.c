// The layout is that of the AmigaDOS Manual, "The Filing System".
#include "machine/program/dos_disk.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "core/alloc.h"
#include "machine/program/adf.h"

enum {
  FLAGS_OFFSET = 3,  // in the boot block
  FAST_FILE_SYSTEM = 1,
  OLD_DATA_OFFSET = 24,

  // A file's header, and its extension blocks.
  TYPE = 0,
  OWN_NUMBER = 4,
  FIRST_DATA_POINTER = 308,  // the others are below it
  DATA_POINTERS = 72,
  FILE_BYTES = 324,
  NAME = 432,
  EXTENSION = 504,
  SUBTYPE = 508,

  TYPE_HEADER = 2,
  SUBTYPE_FILE = -3,
  MAX_NAME_LENGTH = 30,
};

static const uint8_t *block_at(CbReader disk, uint32_t number) {
  bool exists = number > 0 && number < disk.size / CB_SECTOR_BYTES;
  return exists ? disk.bytes + (size_t)number * CB_SECTOR_BYTES : NULL;
}

static bool is_header_of(const uint8_t *block, uint32_t number, const char *name) {
  return cb_load32(block + TYPE) == TYPE_HEADER && cb_load32(block + OWN_NUMBER) == number &&
         cb_load32(block + SUBTYPE) == (uint32_t)SUBTYPE_FILE && block[NAME] <= MAX_NAME_LENGTH &&
         block[NAME] == strlen(name) &&
         strncasecmp((const char *)block + NAME + 1, name, block[NAME]) == 0;
}

static uint8_t *read_contents(CbReader disk, const uint8_t *header, size_t *size) {
  *size = cb_load32(header + FILE_BYTES);
  if (*size > disk.size) return NULL;
  size_t skip = disk.bytes[FLAGS_OFFSET] & FAST_FILE_SYSTEM ? 0 : OLD_DATA_OFFSET;
  size_t step = CB_SECTOR_BYTES - skip;
  uint8_t *bytes = cb_alloc(*size + step, 1);
  for (size_t index = 0; index * step < *size; index++) {
    size_t entry = index % DATA_POINTERS;
    if (index && !entry) header = block_at(disk, cb_load32(header + EXTENSION));
    const uint8_t *data =
        header ? block_at(disk, cb_load32(header + FIRST_DATA_POINTER - entry * sizeof(uint32_t)))
               : NULL;
    if (!data) {
      free(bytes);
      return NULL;
    }
    memcpy(bytes + index * step, data + skip, step);
  }
  return bytes;
}

uint8_t *cb_dos_disk_next_file(CbReader disk, const char *name, uint32_t *block, size_t *size) {
  while (*block < disk.size / CB_SECTOR_BYTES) {
    uint32_t number = (*block)++;
    const uint8_t *header = block_at(disk, number);
    uint8_t *bytes =
        header && is_header_of(header, number, name) ? read_contents(disk, header, size) : NULL;
    if (bytes) return bytes;
  }
  return NULL;
}
