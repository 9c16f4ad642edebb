// AmigaDOS disks, systems' ROMs, cached states and input scripts. The first two are too large to
// mutate well, so the input is the part of them that is parsed.
#include <glob.h>
#include <stdlib.h>
#include <string.h>

#include "core/file.h"
#include "machine/firmware/firmware.h"
#include "machine/input/player.h"
#include "machine/program/dos_disk.h"
#include "machine/program/program.h"
#include "machine/system/boot_cache.h"
#include "machine/system/system.h"
#include "targets.h"
#include "tests/support/dos_disk_writer.h"

static size_t at_most(size_t size, size_t limit) { return size < limit ? size : limit; }

// The input is the blocks from the root on. Its checksum is mended, to get past that.
void fuzz_disks(CbReader input) {
  enum { ROOT = CB_DOS_ROOT_BLOCK * CB_SECTOR_BYTES, CHECKSUM = 20, FLAGS = 3 };
  static uint8_t blank[CB_DISK_BYTES], disk[CB_DISK_BYTES];
  if (!*blank) cb_write_dos_disk(blank, CB_OLD_FILE_SYSTEM, "command", NULL, 0);
  memcpy(disk, blank, sizeof disk);
  const size_t size = at_most(input.size, CB_DISK_BYTES - ROOT);
  uint8_t *root = memcpy(disk + ROOT, input.bytes, size);
  uint32_t sum = 0;
  for (size_t at = 0; at < CB_SECTOR_BYTES; at += sizeof sum) sum += cb_load32(root + at);
  cb_store32(root + CHECKSUM, cb_load32(root + CHECKSUM) - sum);

  CbError error = {""};
  CbProgram *program = cb_program_from_bytes("input", disk, ROOT + size, &error);
  assert(program || *error.message);
  cb_program_free(program);
  disk[FLAGS] = size % 2;
  CbDosSearch search = {0};
  size_t file_size;
  for (uint8_t *file; (file = cb_dos_disk_next_file((CbReader){.bytes = disk, .size = sizeof disk},
                                                    "command", &search, &file_size));) {
    cb_program_free(cb_program_from_bytes("command", file, file_size, &error));
    free(file);
  }
}

// The firmware is not linked, and nothing here boots.
const CbFirmwareFile *cb_firmware_resident(void) { abort(); }

// The input is at both ends of the image.
void fuzz_systems(CbReader input) {
  static uint8_t image[CB_ROM_BYTES / 2];
  const size_t size = at_most(input.size, sizeof image);
  memset(image, 0, sizeof image);
  memcpy(image + sizeof image - size, input.bytes, size);
  fuzz_write("system.rom", memcpy(image, input.bytes, size), sizeof image - (size % 16 == 1));
  CbError error = {""};
  CbSystem *system = cb_system_open("system.rom,system.rom", &error);
  assert(system ? cb_system_has_module(system, "dos.library") : *error.message);
  cb_system_free(system);
}

// The input is laid over a sound file, or if its size is odd takes its place. What is then loaded
// is either the true state or nothing.
void fuzz_states(CbReader input) {
  static const char booted[] = "the state of a machine that has booted", blank[sizeof booted];
  char state[sizeof booted];
  const CbStateSpan span = {memcpy(state, booted, sizeof state), sizeof state};
  setenv("XDG_CACHE_HOME", ".", true);
  CbBootCache *cache = cb_boot_cache_open(NULL, 0);
  cb_boot_cache_save(cache, &span, 1);
  glob_t found;
  size_t size = 0;
  uint8_t *file = glob("chipbus/*.boot", 0, NULL, &found) == 0 && found.gl_pathc == 1
                      ? cb_read_file(found.gl_pathv[0], CB_ROM_BYTES, &size, &(CbError){0})
                      : NULL;
  assert(file);
  bool harmed = input.size % 2;
  for (size_t at = 0; at < at_most(size, input.size); at++) {
    file[at] ^= input.bytes[at];
    harmed |= input.bytes[at];
  }
  fuzz_write(found.gl_pathv[0], input.size % 2 ? input.bytes : file,
             input.size % 2 ? input.size : size);
  memset(state, 0, sizeof state);
  const bool loaded = cb_boot_cache_load(cache, &span, 1);
  assert((loaded || harmed) && memcmp(state, loaded ? booted : blank, sizeof state) == 0);
  free(file);
  globfree(&found);
  cb_boot_cache_close(cache);
}

// Whatever a script presses, it lets go of.
static void play(const CbScript *script) {
  CbPlayer player = {.script = script};
  const CbInputPort port = cb_devices_port(&player.devices);
  for (size_t i = 0; i < script->cues.count; i++) {
    const uint64_t frame = script->cues.items[i].frame;
    if (frame > UINT32_MAX) return;
    cb_player_play(&player, frame);
    port.poll(port.context, frame * 100, i % 4 == 0, &(CbInputPins){0});
  }
  assert(!player.devices.closed[CB_MOUSE_PORT] && !player.devices.closed[CB_JOYSTICK_PORT]);
  for (int key = 0; key < CB_KEY_UP; key++) assert(!player.key_holds[key]);
}

void fuzz_scripts(CbReader input) {
  fuzz_write("script", input.bytes, input.size);
  CbScript script = {0};
  CbError error = {""};
  if (cb_script_add(&script, "script", &error)) {
    play(&script);
  } else {
    assert(strncmp(error.message, "script", strlen("script")) == 0);
  }
  cb_script_free(&script);
}
