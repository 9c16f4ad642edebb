// Reads a user's ROM image, and refuses what could not boot.
#ifndef CHIPBUS_RUN_ROM_H
#define CHIPBUS_RUN_ROM_H

#include <stddef.h>
#include <stdint.h>

#include "chipbus/error.h"

CB_BEGIN_API

typedef struct CbRomImage {
  uint8_t *bytes;
  size_t size;
} CbRomImage;

// Takes a path, or "builtin:NAME". The caller frees `bytes`, even if it fails.
bool cb_read_rom(const char *name, CbRomImage *image, CbError *error);

CB_END_API

#endif
