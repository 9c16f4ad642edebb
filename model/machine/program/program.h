// A user's program, recognised by its content and checked: an Amiga hunk executable, an ELF file
// from the SDK or a bootable ADF image. It never changes once open, so runs can share it.
#ifndef CHIPBUS_PROGRAM_PROGRAM_H
#define CHIPBUS_PROGRAM_PROGRAM_H

#include <stddef.h>
#include <stdint.h>

#include "chipbus/error.h"

CB_BEGIN_API

enum {
  CB_MAX_PROGRAM_FILE_BYTES = 64 << 20,  // debug information included
  CB_MAX_PROGRAM_BYTES = 16 << 20,       // all hunks together: the 68000's address space
  CB_MAX_HUNKS = 4096,
  CB_MAX_RELOCATIONS = 1 << 20,
};

typedef enum CbProgramFormat { CB_PROGRAM_HUNK, CB_PROGRAM_ELF, CB_PROGRAM_ADF } CbProgramFormat;
typedef enum CbHunkKind { CB_HUNK_CODE, CB_HUNK_DATA, CB_HUNK_BSS } CbHunkKind;

// What the firmware loads into one block from AllocMem: a hunk, an ELF section or a boot block.
typedef struct CbHunk {
  const char *name;  // ".chip.data", "data hunk 2" or "boot block"
  CbHunkKind kind;
  uint32_t bytes;
  uint32_t memory_flags;  // MEMF_*
} CbHunk;

typedef struct CbProgram CbProgram;

// Both fail with a message that starts with the path or name. A program opened from a path may read
// the files in its folder; one opened from bytes, which are copied, has no files.
CbProgram *cb_program_open(const char *path, CbError *error);
CbProgram *cb_program_from_bytes(const char *name, const uint8_t *bytes, size_t size,
                                 CbError *error);
void cb_program_free(CbProgram *program);

const char *cb_program_name(const CbProgram *program);  // without its folder
CbProgramFormat cb_program_format(const CbProgram *program);
// What it is, such as "an AmigaDOS disk", if the built-in ROM cannot start it. Otherwise NULL.
const char *cb_program_needs_system(const CbProgram *program);
size_t cb_program_hunk_count(const CbProgram *program);
const CbHunk *cb_program_hunk(const CbProgram *program, size_t index);

const char *cb_program_format_name(CbProgramFormat format);  // "hunk", "elf" or "adf"
const char *cb_hunk_kind_name(CbHunkKind kind);              // "code", "data" or "bss"

CB_END_API

#endif
