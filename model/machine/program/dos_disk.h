// Looks into an AmigaDOS disk image, OFS or FFS. The system under the program reads the disk for
// itself, so this is only to refuse one that cannot start, and to find its files' symbols.
#ifndef CHIPBUS_PROGRAM_DOS_DISK_H
#define CHIPBUS_PROGRAM_DOS_DISK_H

#include "chipbus/error.h"
#include "machine/program/reader.h"

CB_BEGIN_API

// Fails for what would stop every system; other damage may never be read. `disk` is whole, having
// been padded beyond its first `given_bytes`.
bool cb_dos_disk_check(CbReader disk, size_t given_bytes, CbError *error);

// How far a search has come. Zero it to begin.
typedef struct CbDosSearch {
  uint32_t block;
  size_t bytes_read;
} CbDosSearch;

// Finds the next file of this name, in any letter case and in any folder. Returns its contents for
// the caller to free, or NULL.
uint8_t *cb_dos_disk_next_file(CbReader disk, const char *name, CbDosSearch *search, size_t *size);

CB_END_API

#endif
