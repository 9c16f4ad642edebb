// Reads a user's ROM image, and refuses what could not boot.
#ifndef CHIPBUS_RUN_ROM_H
#define CHIPBUS_RUN_ROM_H

#include <stddef.h>
#include <stdint.h>

#include "chipbus/error.h"

// `path` is for the message.
bool cb_check_rom(const char *path, const uint8_t *rom, size_t size, CbError *error);
// Returns the image for the caller to free, or NULL.
uint8_t *cb_read_rom(const char *path, size_t *size, CbError *error);

#endif
