// Devices and their units.
#ifndef EXEC_DEVICES_H
#define EXEC_DEVICES_H

#include <exec/libraries.h>
#include <exec/ports.h>

struct Device {
  struct Library dd_Library;
};

struct Unit {
  struct MsgPort unit_MsgPort;
  UBYTE unit_flags;
  UBYTE unit_pad;
  UWORD unit_OpenCnt;
};

#endif
