// The inside of a CbProgram: the one form that all three file formats are read into.
#ifndef CHIPBUS_PROGRAM_IMAGE_H
#define CHIPBUS_PROGRAM_IMAGE_H

#include "core/array.h"
#include "machine/program/program.h"
#include "machine/program/reader.h"

enum {
  CB_LOAD_PUBLIC = 1 << 0,  // Exec's MEMF_ flags
  CB_LOAD_CHIP = 1 << 1,
  CB_LOAD_FAST = 1 << 2,
  CB_LOAD_CLEAR = 1 << 16,
  CB_LOAD_ALIGNMENT = 8,  // what AllocMem gives
  CB_NO_HUNK = UINT16_MAX,
};

// The long at `offset` gains the target hunk's address and the addend. A relative one also loses
// the address of its own hunk.
typedef struct CbRelocation {
  uint32_t offset;
  uint32_t addend;
  uint16_t target;  // or CB_NO_HUNK, for a fixed address
  bool relative;
} CbRelocation;

typedef struct CbSegment {
  CbHunk hunk;
  CbReader contents;      // within the file; the rest of the hunk is zeros
  uint32_t alignment;     // 0, or a power of two above CB_LOAD_ALIGNMENT
  uint32_t link_address;  // where an ELF file's symbols and debug information place it
  CB_ARRAY(CbRelocation) relocations;
} CbSegment;

// The body of a HUNK_SYMBOL or HUNK_DEBUG record, left for the symbol reader.
typedef struct CbDebugRecord {
  bool is_symbols;
  uint16_t hunk;
  CbReader body;
} CbDebugRecord;

struct CbProgram {
  char *name;
  char *folder;  // absolute and free of links, or NULL
  uint8_t *file;
  size_t file_bytes;
  CbProgramFormat format;
  const char *needs_system;  // what it is, if the built-in ROM cannot start it; or NULL
  CB_ARRAY(CbSegment) segments;
  CB_ARRAY(CbDebugRecord) debug_records;
  size_t entry_hunk;
  uint32_t entry_offset;
  uint64_t total_bytes;
  size_t total_relocations;
};

// Each fills in the program from its `file`.
bool cb_read_hunk_file(CbProgram *program, CbError *error);
bool cb_read_elf_file(CbProgram *program, CbError *error);
bool cb_read_adf_file(CbProgram *program, CbError *error);
// Fails, saying what the file is instead.
bool cb_refuse_foreign_file(const uint8_t *bytes, size_t size, CbError *error);

// Both check the limits. The segment's name is copied.
bool cb_add_segment(CbProgram *program, CbSegment segment, CbError *error);
bool cb_add_relocation(CbProgram *program, size_t hunk, CbRelocation relocation, CbError *error);

// A hunk's contents, given every hunk's address, for the caller to free. Zeros at the end are left
// out where the file leaves them out.
uint8_t *cb_relocate_hunk(const CbProgram *program, size_t hunk, const uint32_t *addresses,
                          size_t *size);

#endif
