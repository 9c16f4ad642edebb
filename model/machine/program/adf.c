// Checks that an ADF image boots, and makes its boot block the program's only hunk.
#include "machine/program/adf.h"

#include <stdlib.h>
#include <string.h>

#include "machine/program/dos_disk.h"
#include "machine/program/image.h"

enum {
  BOOT_BLOCK_BYTES = 2 * CB_SECTOR_BYTES,
  CHECKSUM_OFFSET = 4,
  CODE_OFFSET = 12,
  STANDARD_CODE_BYTES = 96,  // Install writes less than this in every release
};

static bool check_sum(const uint8_t *block, CbError *error) {
  if (cb_sum_with_carry(block, BOOT_BLOCK_BYTES) == UINT32_MAX) return true;
  uint8_t blank[BOOT_BLOCK_BYTES];
  memcpy(blank, block, sizeof blank);
  cb_store32(blank + CHECKSUM_OFFSET, 0);
  return cb_fail(error,
                 "the disk is not bootable: its boot block checksum is $%08X and should be $%08X",
                 cb_load32(block + CHECKSUM_OFFSET), ~cb_sum_with_carry(blank, sizeof blank));
}

// The usual boot block does nothing but find dos.library's resident tag and return its entry. What
// follows that code is left over from whatever the disk held before.
static bool only_starts_dos(const uint8_t *code) {
  static const uint8_t find_resident[] = {0x4E, 0xAE, 0xFF, 0xA0};  // jsr -96(a6)
  static const uint8_t do_io[] = {0x4E, 0xAE, 0xFE, 0x38};          // jsr -456(a6)
  static const char dos_name[] = "dos.library";
  return memmem(code, STANDARD_CODE_BYTES, find_resident, sizeof find_resident) &&
         memmem(code, STANDARD_CODE_BYTES, dos_name, strlen(dos_name)) &&
         !memmem(code, STANDARD_CODE_BYTES, do_io, sizeof do_io);
}

static bool is_blank(const uint8_t *code) {
  static const uint8_t zeros[STANDARD_CODE_BYTES];
  return memcmp(code, zeros, sizeof zeros) == 0;
}

// Tools that write only the tracks in use make short images, and emulators take them.
static void pad_to_whole_disk(CbProgram *program) {
  uint8_t *disk = cb_alloc(CB_DISK_BYTES, 1);
  memcpy(disk, program->file, program->file_bytes);
  free(program->file);
  program->file = disk;
  program->file_bytes = CB_DISK_BYTES;
}

bool cb_read_adf_file(CbProgram *program, CbError *error) {
  program->format = CB_PROGRAM_ADF;
  const size_t given_bytes = program->file_bytes;
  if (given_bytes < CB_DISK_BYTES) pad_to_whole_disk(program);
  if (!cb_adf_sectors_per_track(program->file_bytes)) {
    return cb_fail(
        error, "oversized disk image: it has %zu bytes, and an ADF has %d, or in high density %d",
        program->file_bytes, CB_DISK_BYTES, 2 * CB_DISK_BYTES);
  }
  const uint8_t *code = program->file + CODE_OFFSET;
  if (is_blank(code)) return cb_fail(error, "the disk is not bootable: its boot block has no code");
  if (!check_sum(program->file, error)) return false;
  if (only_starts_dos(code)) {
    CbReader disk = {.bytes = program->file, .size = program->file_bytes};
    if (!cb_dos_disk_check(disk, given_bytes, error)) return false;
    program->needs_system = "an AmigaDOS disk";
  }
  program->entry_offset = CODE_OFFSET;
  // Kickstart 1.3 reads it into chip RAM, and boot blocks that hold a Copper list rely on that.
  CbHunk hunk = {"boot block", CB_HUNK_CODE, BOOT_BLOCK_BYTES, CB_LOAD_CHIP | CB_LOAD_PUBLIC};
  CbReader contents = {.bytes = program->file, .size = BOOT_BLOCK_BYTES};
  return cb_add_segment(program, (CbSegment){.hunk = hunk, .contents = contents}, error);
}
