// What a foreign system's LoadSeg has loaded, matched with the files that it came from.
#ifndef CHIPBUS_HOST_MODULES_H
#define CHIPBUS_HOST_MODULES_H

#include "core/array.h"
#include "machine/host/host.h"

typedef struct CbModule {
  CbProgram *file;  // NULL for the program itself, or if the file was not found
  char *name;
  uint32_t seglist;
  CB_ARRAY(CbLoadedSegment) segments;
  CB_ARRAY(CbHunk) hunks;
} CbModule;

typedef CB_ARRAY(CbModule *) CbModules;

// Follows the seglist in simulated memory, and gives the symbols its file. `path` is empty for an
// overlay. NULL once there have been too many.
const CbModule *cb_modules_add(CbHost *host, uint32_t seglist, const char *path);
// The latest that was loaded there, or NULL.
const CbModule *cb_modules_find(const CbModules *modules, uint32_t seglist);
void cb_modules_free(CbModules *modules);

#endif
