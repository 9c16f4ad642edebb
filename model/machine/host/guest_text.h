// Reads text out of simulated memory, plain or as printf would format it.
#ifndef CHIPBUS_HOST_GUEST_TEXT_H
#define CHIPBUS_HOST_GUEST_TEXT_H

#include "chipbus/memory.h"

enum { CB_GUEST_TEXT_BYTES = 1024 };

// Longer text is cut, so that a string with no end costs little.
typedef struct CbGuestText {
  char text[CB_GUEST_TEXT_BYTES];
  size_t length;
} CbGuestText;

CbGuestText cb_guest_text(const CbMemory *memory, uint32_t address);
// `arguments` is the address of one long for each conversion, as on a C caller's stack.
CbGuestText cb_guest_format(const CbMemory *memory, uint32_t format, uint32_t arguments);

#endif
