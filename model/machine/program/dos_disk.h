// Reads a file from an AmigaDOS disk image, OFS or FFS, for its symbols. The system under the
// program reads the disk for itself.
#ifndef CHIPBUS_PROGRAM_DOS_DISK_H
#define CHIPBUS_PROGRAM_DOS_DISK_H

#include "machine/program/reader.h"

// Finds the next file of this name, in any letter case and in any folder, from block `*block` on,
// and moves `*block` past it. Returns its contents for the caller to free, or NULL.
uint8_t *cb_dos_disk_next_file(CbReader disk, const char *name, uint32_t *block, size_t *size);

#endif
