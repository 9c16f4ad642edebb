#include "media.h"

#include <errno.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

#include "job.h"
#include "machine/program/image.h"
#include "machine/system/system.h"
#include "sw/tests/scale/coder.h"
#include "tests/support/dos_disk_writer.h"

enum { CODE = 0x3E9, DATA = 0x3EA, BSS = 0x3EB, RELOC32 = 0x3EC, END = 0x3F2, HEADER = 0x3F3 };

typedef CB_ARRAY(uint8_t) Bytes;

static void write_file(const char *path, const uint8_t *bytes, size_t size) {
  FILE *file = fopen(path, "wb");
  if (!file || fwrite(bytes, 1, size, file) != size || fclose(file) != 0) {
    cb_give_up("%s: %s", path, strerror(errno));
  }
}

static CbProgram *open_program(const char *path) {
  CbError error;
  CbProgram *program = cb_program_open(path, &error);
  if (!program) cb_give_up("%s", error.message);
  return program;
}

static void put_long(Bytes *bytes, uint32_t value) {
  for (int shift = 24; shift >= 0; shift -= 8) CB_APPEND(*bytes, value >> shift);
}

// ---- The packed picture ----

// Rings. Above the first row it is blank.
static uint8_t picture_byte(int at) {
  const int row = at / ROW_BYTES, left = at % ROW_BYTES * 8;
  uint8_t byte = 0;
  for (int x = left; at >= 0 && x < left + 8; x++) {
    const int ring = (int)hypot(x - 160, row % ROWS - 128) / 12;
    byte = byte << 1 | (ring >> row / ROWS & 1);
  }
  return byte;
}

static Bytes pack_picture(void) {
  Bytes stream = {0};
  CB_APPEND(stream, 0);
  uint16_t odds[BEGINNINGS];
  Coder coder = coder_begin(odds);
  for (int at = 0; at < PICTURE_BYTES; at++) {
    stream.items[0] += picture_byte(at);
    const unsigned bits = BEGINNINGS | (picture_byte(at) ^ picture_byte(at - ROW_BYTES));
    for (int left = 8; left > 0; left--) {
      coder_narrow(&coder, bits >> left, coder_middle(&coder, bits >> left),
                   bits >> (left - 1) & 1);
      for (uint8_t top; top = coder.low >> 24, coder_shift(&coder);) CB_APPEND(stream, top);
    }
  }
  put_long(&stream, coder.low);
  return stream;
}

// ---- Executables ----

static uint32_t longs_for(size_t bytes) { return (bytes + 3) / 4; }

// With every hunk at address 0, the contents hold just the offsets that the loader adds to.
static void put_hunk(Bytes *file, const CbProgram *program, size_t hunk) {
  static const uint32_t addresses[CB_MAX_HUNKS];
  static const uint32_t ids[] = {[CB_HUNK_CODE] = CODE, [CB_HUNK_DATA] = DATA, [CB_HUNK_BSS] = BSS};
  const CbSegment *segment = &program->segments.items[hunk];
  const size_t longs = longs_for(segment->hunk.bytes);
  put_long(file, ids[segment->hunk.kind]);
  put_long(file, longs);
  size_t size;
  uint8_t *contents = cb_relocate_hunk(program, hunk, addresses, &size);
  for (size_t at = 0; segment->hunk.kind != CB_HUNK_BSS && at < 4 * longs; at++) {
    CB_APPEND(*file, at < size ? contents[at] : 0);
  }
  free(contents);
  put_long(file, RELOC32);
  for (size_t i = 0; i < segment->relocations.count; i++) {
    const CbRelocation *relocation = &segment->relocations.items[i];
    if (relocation->relative) cb_give_up("%s has a relative relocation", program->name);
    if (relocation->target == CB_NO_HUNK) continue;
    put_long(file, 1);
    put_long(file, relocation->target);
    put_long(file, relocation->offset);
  }
  put_long(file, 0);
  put_long(file, END);
}

void cb_make_executable(const char *elf_path, bool packed, const char *path) {
  CbProgram *program = open_program(elf_path);
  const uint32_t count = program->segments.count, header[] = {HEADER, 0, count, 0, count - 1};
  Bytes file = {0}, stream = packed ? pack_picture() : (Bytes){0};
  for (size_t i = 0; i < CB_COUNT_OF(header); i++) put_long(&file, header[i]);
  for (size_t i = 0; i < count; i++) {
    CbSegment *segment = &program->segments.items[i];
    if (packed && segment->hunk.kind == CB_HUNK_DATA) {
      segment->contents = (CbReader){.bytes = stream.items, .size = stream.count};
      segment->hunk.bytes = stream.count;
    }
    const uint32_t memory = segment->hunk.memory_flags & (CB_LOAD_CHIP | CB_LOAD_FAST);
    put_long(&file, longs_for(segment->hunk.bytes) | memory << 29);
  }
  for (size_t i = 0; i < count; i++) put_hunk(&file, program, i);
  write_file(path, file.items, file.count);
  free(stream.items);
  free(file.items);
  cb_program_free(program);
}

// ---- Disks and ROMs ----

bool cb_make_disk(const char *program_path, const char *path) {
  static uint8_t disk[CB_DISK_BYTES];
  CbProgram *program = open_program(program_path);
  const bool is_executable = program->format == CB_PROGRAM_HUNK;
  if (program->format == CB_PROGRAM_ADF) {
    write_file(path, program->file, program->file_bytes);
  } else if (is_executable && cb_write_dos_disk(disk, CB_OLD_FILE_SYSTEM, "program", program->file,
                                                program->file_bytes)) {
    write_file(path, disk, sizeof disk);
  } else {
    cb_give_up("%s is neither a disk, nor a hunk executable that fits on one", program_path);
  }
  cb_program_free(program);
  return is_executable;
}

void cb_make_aros_roms(const char *rom_path, const char *extended_path) {
  CbError error;
  CbSystem *aros = cb_system_open(CB_OS_AROS, &error);
  if (!aros) cb_give_up("%s", error.message);
  write_file(rom_path, aros->rom, sizeof aros->rom);
  write_file(extended_path, aros->extended, sizeof aros->extended);
  cb_system_free(aros);
}
