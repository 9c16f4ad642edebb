#include "machine/system/fs_uae.h"

#include <stdlib.h>
#include <string.h>
#include <zip.h>

#include "chipbus/machine.h"
#include "core/alloc.h"

static bool read_member(zip_t *archive, const char *name, uint8_t *rom) {
  zip_file_t *member = zip_fopen(archive, name, ZIP_FL_NODIR);
  if (!member) return false;
  uint8_t beyond;  // reaching the end checks the CRC
  bool ok = zip_fread(member, rom, CB_ROM_BYTES) == CB_ROM_BYTES && !zip_fread(member, &beyond, 1);
  zip_fclose(member);
  return ok;
}

static bool read_from(const char *folder, uint8_t *rom, uint8_t *extended) {
  char *path = cb_format("%s/fs-uae/fs-uae.dat", folder);
  zip_t *archive = zip_open(path, ZIP_RDONLY, NULL);
  free(path);
  if (!archive) return false;
  bool ok = read_member(archive, "aros-amiga-m68k-rom.bin", rom) &&
            read_member(archive, "aros-amiga-m68k-ext.bin", extended);
  zip_discard(archive);
  return ok;
}

bool cb_read_fs_uae_aros(uint8_t *rom, uint8_t *extended) {
  const char *given = getenv("XDG_DATA_DIRS");
  char *folders = cb_format("%s", given && *given ? given : "/usr/local/share:/usr/share");
  bool found = false;
  for (char *rest = folders; rest && !found;) found = read_from(strsep(&rest, ":"), rom, extended);
  free(folders);
  return found;
}
