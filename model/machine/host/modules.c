#include "machine/host/modules.h"

#include <fnmatch.h>
#include <stdlib.h>
#include <string.h>

#include "machine/amiga/exec.h"
#include "machine/host/state.h"
#include "machine/program/dos_disk.h"
#include "machine/program/image.h"
#include "machine/symbols/symbols.h"

enum { MAX_MODULES = 1024 };

// A segment is its block's size, a BCPL pointer to the next one's link, and then the contents.
static void follow_seglist(CbModule *module, const CbMemory *memory, bool is_library) {
  uint32_t link = module->seglist;
  for (; link && module->segments.count < CB_MAX_HUNKS; link = cb_peek32(memory, link) << 2) {
    uint32_t block_bytes = cb_peek32(memory, link - CB_SEGMENT_LINK_BYTES);
    if (block_bytes < CB_SEGMENT_HEADER_BYTES || block_bytes >= CB_ADDRESS_SPACE) break;
    CB_APPEND(module->hunks, (CbHunk){.bytes = block_bytes - CB_SEGMENT_HEADER_BYTES});
    CB_APPEND(module->segments, (CbLoadedSegment){.address = link + CB_SEGMENT_LINK_BYTES,
                                                  .lead = CB_SEGMENT_HEADER_BYTES,
                                                  .is_library = is_library});
  }
}

// A loader may round a block up.
static bool is_source(const CbProgram *file, const CbModule *module) {
  enum { ROUNDING = 8 };
  if (!file || file->format != CB_PROGRAM_HUNK || file->segments.count != module->hunks.count) {
    return false;
  }
  for (size_t i = 0; i < module->hunks.count; i++) {
    if (module->hunks.items[i].bytes - file->segments.items[i].hunk.bytes > ROUNDING) return false;
  }
  return true;
}

// Takes over `bytes`.
static void try_file(CbModule *module, uint8_t *bytes, size_t size) {
  CbError ignored;
  CbProgram *file = cb_program_from_bytes(module->name, bytes, size, &ignored);
  free(bytes);
  if (is_source(file, module)) {
    module->file = file;
  } else {
    cb_program_free(file);
  }
}

static void find_on_disk(CbModule *module, const CbFloppy *floppy) {
  CbReader disk = {.bytes = cb_floppy_sectors(floppy), .size = cb_floppy_bytes(floppy)};
  CbDosSearch search = {0};
  size_t size;
  for (uint8_t *bytes;
       !module->file && (bytes = cb_dos_disk_next_file(disk, module->name, &search, &size));) {
    try_file(module, bytes, size);
  }
}

static void find_in_folder(CbModule *module, const CbFolder *folder) {
  for (CbFile file = 0;
       !module->file && (file = cb_folder_next_named(folder, module->name, file));) {
    int32_t size = cb_folder_bytes(folder, file);
    if (size > CB_MAX_PROGRAM_FILE_BYTES) continue;
    uint8_t *bytes = cb_alloc(size, 1);
    size = cb_folder_read(folder, file, 0, bytes, size);
    try_file(module, bytes, size > 0 ? size : 0);
  }
}

// Without the file, nothing says what memory a hunk asked for; so any that it got will do.
static void describe_hunks(CbModule *module, const CbProgram *file, const CbMachine *machine) {
  for (size_t i = 0; i < module->hunks.count; i++) {
    CbHunk *hunk = &module->hunks.items[i];
    CbLoadedSegment *segment = &module->segments.items[i];
    segment->hunk = hunk;
    if (file) {
      *hunk = file->segments.items[i].hunk;
      hunk->name = cb_format("%s", hunk->name);
    } else {
      hunk->memory_flags = segment->address < machine->chip_bytes ? CB_LOAD_CHIP : 0;
      hunk->name = cb_format("hunk %zu of %s", i, module->name);
    }
  }
}

static void name_after_file(CbProgram *file) {
  for (size_t i = 0; i < file->segments.count; i++) {
    CbHunk *hunk = &file->segments.items[i].hunk;
    char *name = cb_format("%s of %s", hunk->name, file->name);
    free((char *)hunk->name);
    hunk->name = name;
  }
}

static void add_symbols(CbSymbols *symbols, const CbModule *module, const CbProgram *file) {
  uint32_t *addresses = cb_alloc(module->segments.count, sizeof *addresses);
  for (size_t i = 0; i < module->segments.count; i++)
    addresses[i] = module->segments.items[i].address;
  cb_symbols_add_program(symbols, file, addresses);
  free(addresses);
}

const CbModule *cb_modules_add(CbHost *host, uint32_t seglist, const char *path) {
  if (host->modules.count == MAX_MODULES) return NULL;
  CbModule *module = cb_alloc(1, sizeof *module);
  CB_APPEND(host->modules, module);
  module->seglist = seglist;
  module->name = cb_format("%s", *path ? cb_source_file_name(path) : "an overlay");
  bool is_library =
      !fnmatch("*.library", path, FNM_CASEFOLD) || !fnmatch("*.device", path, FNM_CASEFOLD);
  follow_seglist(module, &host->simulation->memory, is_library);

  const CbProgram *file = host->program;
  if (strcmp(module->name, file->name) != 0 || !is_source(file, module)) {
    if (file->format == CB_PROGRAM_ADF) {
      find_on_disk(module, host->floppy);
    } else {
      find_in_folder(module, host->folder);
    }
    if (module->file) name_after_file(module->file);
    file = module->file;
  }
  describe_hunks(module, file, &host->simulation->machine);
  if (file && host->symbols) add_symbols(host->symbols, module, file);
  return module;
}

const CbModule *cb_modules_find(const CbModules *modules, uint32_t seglist) {
  for (size_t i = modules->count; i-- > 0;) {
    if (modules->items[i]->seglist == seglist) return modules->items[i];
  }
  return NULL;
}

void cb_modules_free(CbModules *modules) {
  for (size_t i = 0; i < modules->count; i++) {
    CbModule *module = modules->items[i];
    for (size_t hunk = 0; hunk < module->hunks.count; hunk++) {
      free((char *)module->hunks.items[hunk].name);
    }
    free(module->hunks.items);
    free(module->segments.items);
    free(module->name);
    cb_program_free(module->file);
    free(module);
  }
  free(modules->items);
}
