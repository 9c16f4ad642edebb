// The build of AROS that the FS-UAE emulator carries in its data file, a ZIP archive.
#ifndef CHIPBUS_SYSTEM_FS_UAE_H
#define CHIPBUS_SYSTEM_FS_UAE_H

#include <stdbool.h>
#include <stdint.h>

// Fills CB_ROM_BYTES of each, from fs-uae/fs-uae.dat in one of $XDG_DATA_DIRS. False if none has
// it.
bool cb_read_fs_uae_aros(uint8_t *rom, uint8_t *extended);

#endif
