// Names a call from its offset, for every library and device that the built-in ROM opens.
#ifndef CHIPBUS_HOST_CALL_NAMES_H
#define CHIPBUS_HOST_CALL_NAMES_H

#include <stdint.h>

#include "chipbus/api.h"

CB_BEGIN_API

// "DeviceProc" for "dos.library" and -174. NULL for a vector that is private or unknown.
const char *cb_library_call_name(const char *library, int32_t offset);

CB_END_API

#endif
