// The commands of trackdisk.device, beyond those in <exec/io.h>.
#ifndef DEVICES_TRACKDISK_H
#define DEVICES_TRACKDISK_H

#include <exec/io.h>

#define TD_NAME "trackdisk.device"
#define TD_SECTOR 512  // offsets and lengths are multiples of this
#define NUMSECS 11

#define TD_MOTOR (CMD_NONSTD + 0)
#define TD_SEEK (CMD_NONSTD + 1)
#define TD_FORMAT (CMD_NONSTD + 2)
#define TD_REMOVE (CMD_NONSTD + 3)
#define TD_CHANGENUM (CMD_NONSTD + 4)
#define TD_CHANGESTATE (CMD_NONSTD + 5)
#define TD_PROTSTATUS (CMD_NONSTD + 6)
#define TD_GETDRIVETYPE (CMD_NONSTD + 9)
#define TD_GETNUMTRACKS (CMD_NONSTD + 10)

// The extended commands also check that the disk has not been changed.
#define TDF_EXTCOM (1 << 15)
#define ETD_READ (CMD_READ | TDF_EXTCOM)
#define ETD_WRITE (CMD_WRITE | TDF_EXTCOM)
#define ETD_MOTOR (TD_MOTOR | TDF_EXTCOM)

#define DRIVE3_5 1

#endif
