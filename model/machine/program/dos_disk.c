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
  FIRST_LONG_NAME_FLAGS = 6,  // such disks keep names elsewhere
  OLD_DATA_OFFSET = 24,
  RESERVED_BLOCKS = 2,

  // The root block.
  BITMAP_IS_VALID = 312,
  BITMAP = 316,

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
  SUBTYPE_ROOT = 1,
  SUBTYPE_FILE = -3,
  MAX_NAME_LENGTH = 30,
};

static const uint8_t *block_at(CbReader disk, uint32_t number) {
  bool exists = number > 0 && number < disk.size / CB_SECTOR_BYTES;
  return exists ? disk.bytes + (size_t)number * CB_SECTOR_BYTES : NULL;
}

// It may be that of a file, a folder or a link. NULL if there is no more.
static const uint8_t *next_header(CbReader disk, const char *name, uint32_t *number) {
  for (const uint8_t *block; (block = block_at(disk, ++*number));) {
    if (cb_load32(block + TYPE) == TYPE_HEADER && cb_load32(block + OWN_NUMBER) == *number &&
        block[NAME] <= MAX_NAME_LENGTH && block[NAME] == strlen(name) &&
        strncasecmp((const char *)block + NAME + 1, name, block[NAME]) == 0) {
      return block;
    }
  }
  return NULL;
}

// ---- Whether it can start ----

static bool is_root(const uint8_t *block) {
  uint32_t sum = 0;
  for (size_t at = 0; at < CB_SECTOR_BYTES; at += sizeof sum) sum += cb_load32(block + at);
  return sum == 0 && cb_load32(block + TYPE) == TYPE_HEADER &&
         cb_load32(block + SUBTYPE) == SUBTYPE_ROOT;
}

// The bitmap follows its checksum, and has a bit set for each free block.
static bool uses_blocks_from(CbReader disk, const uint8_t *root, uint32_t first) {
  const uint8_t *bitmap = block_at(disk, cb_load32(root + BITMAP));
  if (!bitmap || !cb_load32(root + BITMAP_IS_VALID)) return false;
  for (uint32_t bit = first - RESERVED_BLOCKS; block_at(disk, bit + RESERVED_BLOCKS); bit++) {
    if (!(cb_load32(bitmap + sizeof bit * (1 + bit / 32)) >> bit % 32 & 1)) return true;
  }
  return false;
}

bool cb_dos_disk_check(CbReader disk, size_t given_bytes, CbError *error) {
  const uint32_t middle = CB_DISK_CYLINDERS * cb_adf_sectors_per_track(disk.size);
  const uint32_t given_blocks = given_bytes / CB_SECTOR_BYTES;
  const uint8_t *root = block_at(disk, middle);
  if (given_blocks <= middle || (is_root(root) && uses_blocks_from(disk, root, given_blocks))) {
    return cb_fail(error, "truncated: the AmigaDOS disk goes on beyond these %zu bytes",
                   given_bytes);
  }
  if (!is_root(root)) {
    return cb_fail(error, "the AmigaDOS disk is damaged: block %u is not a sound root block",
                   middle);
  }
  return disk.bytes[FLAGS_OFFSET] >= FIRST_LONG_NAME_FLAGS ||
         next_header(disk, "Startup-Sequence", &(uint32_t){0}) ||
         cb_fail(error, "the AmigaDOS disk has no S/Startup-Sequence, so it starts no program");
}

// ---- Files ----

static uint8_t *read_contents(CbReader disk, const uint8_t *header, size_t size) {
  size_t skip = disk.bytes[FLAGS_OFFSET] & FAST_FILE_SYSTEM ? 0 : OLD_DATA_OFFSET;
  size_t step = CB_SECTOR_BYTES - skip;
  uint8_t *bytes = cb_alloc(size + step, 1);
  for (size_t index = 0; index * step < size; index++) {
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

// Files that share blocks could make a search endless, so it reads no more than the disk holds.
uint8_t *cb_dos_disk_next_file(CbReader disk, const char *name, CbDosSearch *search, size_t *size) {
  for (const uint8_t *header; (header = next_header(disk, name, &search->block));) {
    *size = cb_load32(header + FILE_BYTES);
    if (cb_load32(header + SUBTYPE) != (uint32_t)SUBTYPE_FILE ||
        *size > disk.size - search->bytes_read)
      continue;
    search->bytes_read += *size;
    uint8_t *bytes = read_contents(disk, header, *size);
    if (bytes) return bytes;
  }
  return NULL;
}
