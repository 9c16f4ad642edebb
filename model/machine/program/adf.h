// The geometry of an ADF image: every sector of a floppy disk, in order.
#ifndef CHIPBUS_PROGRAM_ADF_H
#define CHIPBUS_PROGRAM_ADF_H

#include <stddef.h>

#define CB_BOOT_MAGIC "DOS"

enum {
  CB_SECTOR_BYTES = 512,
  CB_DISK_SECTORS = 11,  // on a track; a high-density disk has twice as many
  CB_DISK_HEADS = 2,
  CB_DISK_CYLINDERS = 80,
  CB_DISK_MAX_CYLINDERS = 84,  // as far as a drive can step
  CB_DISK_BYTES = CB_DISK_CYLINDERS * CB_DISK_HEADS * CB_DISK_SECTORS * CB_SECTOR_BYTES,
};

// 0 if no disk has this size.
static inline unsigned cb_adf_sectors_per_track(size_t image_bytes) {
  for (unsigned sectors = CB_DISK_SECTORS; sectors <= 2 * CB_DISK_SECTORS; sectors *= 2) {
    size_t cylinder_bytes = (size_t)CB_DISK_HEADS * sectors * CB_SECTOR_BYTES;
    size_t cylinders = image_bytes / cylinder_bytes;
    if (image_bytes % cylinder_bytes == 0 && cylinders >= CB_DISK_CYLINDERS &&
        cylinders <= CB_DISK_MAX_CYLINDERS) {
      return sectors;
    }
  }
  return 0;
}

#endif
