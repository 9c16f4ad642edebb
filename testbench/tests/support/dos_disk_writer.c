// The layout is that of the AmigaDOS Manual, "The Filing System".
#include "tests/support/dos_disk_writer.h"

#include <ctype.h>
#include <stdio.h>
#include <string.h>

#include "machine/program/reader.h"

enum {
  BLOCKS = CB_DISK_BYTES / CB_SECTOR_BYTES,
  BOOT_BLOCKS = 2,
  TABLE_ENTRIES = 72,
  MAX_NAME_LENGTH = 30,

  // The longs of a block.
  TYPE = 0,
  KEY = 1,
  COUNT = 2,  // of the table's entries; in a data block, its place in the file
  SIZE = 3,   // of the root's table, or of a data block's contents
  NEXT_DATA = 4,
  CHECKSUM = 5,
  TABLE = 6,
  BITMAP_IS_VALID = 78,
  BITMAP = 79,
  FILE_BYTES = 81,
  NAME = 108,
  HASH_CHAIN = 124,
  PARENT = 125,
  EXTENSION = 126,
  SUBTYPE = 127,
};

enum { HEADER = 2, DATA = 8, LIST = 16 };
enum { ROOT = 1, FOLDER = 2, PLAIN_FILE = -3 };

typedef struct Disk {
  uint8_t *image;
  CbFileSystem system;
  uint32_t used;
  bool has_checksum[BLOCKS];
} Disk;

static uint8_t *at(const Disk *disk, uint32_t block, size_t index) {
  return disk->image + (size_t)block * CB_SECTOR_BYTES + index * sizeof(uint32_t);
}

static void set(Disk *disk, uint32_t block, size_t index, uint32_t value) {
  cb_store32(at(disk, block, index), value);
}

// After the last block come those below the root.
static uint32_t nth_block(uint32_t n) {
  return BOOT_BLOCKS + (CB_DOS_ROOT_BLOCK - BOOT_BLOCKS + n) % (BLOCKS - BOOT_BLOCKS);
}

// A type of 0 gives a bare block.
static uint32_t take_block(Disk *disk, uint32_t type) {
  const uint32_t block = nth_block(disk->used++);
  disk->has_checksum[block] = type;
  set(disk, block, TYPE, type);
  return block;
}

static uint32_t add_header(Disk *disk, uint32_t type, uint32_t subtype, uint32_t parent) {
  const uint32_t block = take_block(disk, type);
  set(disk, block, KEY, parent ? block : 0);
  set(disk, block, PARENT, parent);
  set(disk, block, SUBTYPE, subtype);
  return block;
}

static uint32_t add_entry(Disk *disk, uint32_t subtype, uint32_t parent, const char *name) {
  const uint32_t block = add_header(disk, HEADER, subtype, parent);
  uint8_t *counted = at(disk, block, NAME);
  size_t hash = *counted++ = strlen(name);
  for (; *name; name++) hash = (hash * 13 + toupper(*counted++ = *name)) & 0x7FF;
  if (!parent) return block;
  set(disk, block, HASH_CHAIN, cb_load32(at(disk, parent, TABLE + hash % TABLE_ENTRIES)));
  set(disk, parent, TABLE + hash % TABLE_ENTRIES, block);
  return block;
}

static void add_file(Disk *disk, uint32_t parent, const char *name, CbReader contents) {
  const bool old = disk->system == CB_OLD_FILE_SYSTEM;
  const size_t room = CB_SECTOR_BYTES - (old ? TABLE * sizeof(uint32_t) : 0);
  const uint32_t header = add_entry(disk, PLAIN_FILE, parent, name);
  set(disk, header, FILE_BYTES, contents.size);
  for (uint32_t n = 0, list = header, previous = header; cb_reader_left(&contents); n++) {
    if (n && n % TABLE_ENTRIES == 0) {
      const uint32_t full = list;
      list = add_header(disk, LIST, PLAIN_FILE, header);
      set(disk, full, EXTENSION, list);
    }
    const size_t left = cb_reader_left(&contents);
    const CbReader part = cb_read_span(&contents, left < room ? left : room);
    const uint32_t block = take_block(disk, old ? DATA : 0);
    memcpy(at(disk, block, old ? TABLE : 0), part.bytes, part.size);
    set(disk, list, COUNT, n % TABLE_ENTRIES + 1);
    set(disk, list, TABLE + TABLE_ENTRIES - 1 - n % TABLE_ENTRIES, block);
    if (old || !n) set(disk, previous, NEXT_DATA, block);
    if (!old) continue;
    set(disk, block, KEY, header);
    set(disk, block, COUNT, n + 1);
    set(disk, block, SIZE, part.size);
    previous = block;
  }
}

static void add_checksum(Disk *disk, uint32_t block, size_t where) {
  uint32_t sum = 0;
  for (size_t index = 0; index <= SUBTYPE; index++) sum += cb_load32(at(disk, block, index));
  set(disk, block, where, -sum);
}

static void fill_bitmap(Disk *disk, uint32_t bitmap) {
  for (uint32_t n = disk->used; n < BLOCKS - BOOT_BLOCKS; n++) {
    const uint32_t bit = nth_block(n) - BOOT_BLOCKS, index = 1 + bit / 32;
    set(disk, bitmap, index, cb_load32(at(disk, bitmap, index)) | UINT32_C(1) << bit % 32);
  }
  add_checksum(disk, bitmap, 0);
}

static void add_boot_block(Disk *disk) {
  // lea name(pc),a1; jsr FindResident(a6); move.l d0,a0; move.l 22(a0),a0; moveq #0,d0; rts
  static const char code[] =
      "\x43\xFA\x00\x10\x4E\xAE\xFF\xA0\x20\x40\x20\x68\x00\x16\x70\x00\x4E\x75"
      "dos.library";
  memcpy(disk->image, CB_BOOT_MAGIC, sizeof CB_BOOT_MAGIC);
  disk->image[strlen(CB_BOOT_MAGIC)] = disk->system;
  set(disk, 0, 2, CB_DOS_ROOT_BLOCK);
  memcpy(at(disk, 0, 3), code, sizeof code);
  set(disk, 0, 1, ~cb_sum_with_carry(disk->image, (size_t)BOOT_BLOCKS * CB_SECTOR_BYTES));
}

bool cb_write_dos_disk(uint8_t *image, CbFileSystem system, const char *name,
                       const uint8_t *command, size_t size) {
  if (strlen(name) > MAX_NAME_LENGTH) return false;
  Disk disk = {.image = memset(image, 0, CB_DISK_BYTES), .system = system};
  add_boot_block(&disk);
  const uint32_t root = add_entry(&disk, ROOT, 0, "Test"), bitmap = take_block(&disk, 0);
  set(&disk, root, SIZE, TABLE_ENTRIES);
  set(&disk, root, BITMAP_IS_VALID, UINT32_MAX);
  set(&disk, root, BITMAP, bitmap);
  char script[MAX_NAME_LENGTH + sizeof "\n"];
  const size_t length = snprintf(script, sizeof script, "%s\n", name);
  add_file(&disk, add_entry(&disk, FOLDER, root, "S"), "Startup-Sequence",
           (CbReader){.bytes = (const uint8_t *)script, .size = length});
  add_file(&disk, root, name, (CbReader){.bytes = command, .size = size});
  fill_bitmap(&disk, bitmap);
  for (uint32_t block = 0; block < BLOCKS; block++) {
    if (disk.has_checksum[block]) add_checksum(&disk, block, CHECKSUM);
  }
  return disk.used <= BLOCKS - BOOT_BLOCKS;
}
