// Programs and ROMs that are inside the executable, and are named "builtin:NAME".
#ifndef CHIPBUS_RUN_BUILTIN_H
#define CHIPBUS_RUN_BUILTIN_H

#include <string.h>

#include "commands/run/run.h"
#include "machine/firmware/firmware.h"

static inline bool cb_is_builtin(const char *name) {
  return strncmp(name, CB_BUILTIN_PREFIX, strlen(CB_BUILTIN_PREFIX)) == 0;
}

static inline const CbFirmwareFile *cb_find_builtin(const char *name, CbError *error) {
  const CbFirmwareFile *file = cb_builtin_program(name + strlen(CB_BUILTIN_PREFIX));
  if (!file) cb_fail(error, "%s: there is no such built-in program", name);
  return file;
}

#endif
