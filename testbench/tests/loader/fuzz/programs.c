// An input that opens as a program is relocated and has its symbols looked up. Every input then
// serves as the memory and arguments of a program that makes each call to the port.
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "core/alloc.h"
#include "host_port.h"
#include "machine/host/host.h"
#include "machine/program/adf.h"
#include "targets.h"

enum {
  LOAD_ADDRESS = 0x10000,
  HUNK_SPACING = 0x4000,
  HUNKS_TRIED = 8,
  LOOK_UPS = 24,
  MAX_DISK_SEED = 2 * CB_SECTOR_BYTES,
  GUEST_BYTES = 0x400,
};

static void call(const CbHostPort *port, enum HostCall which, uint32_t first, uint32_t second,
                 uint32_t third) {
  const uint32_t arguments[] = {first, second, third};
  uint32_t block = HOST_CALLS + which * HOST_CALL_BYTES;
  for (uint32_t i = 0; i < CB_COUNT_OF(arguments); i++) {
    port->write(port->context, block + 4 * i, arguments[i] >> 16);
    port->write(port->context, block + 4 * i + 2, (uint16_t)arguments[i]);
  }
  port->write(port->context, block + HOST_CALL_GO, 1);
}

static void load(const CbHostPort *port, const CbProgram *program, CbSymbols *symbols) {
  uint32_t count = (uint32_t)cb_program_hunk_count(program);
  for (uint32_t i = 0; i < count; i++)
    call(port, HOST_HUNK_PLACE, i, LOAD_ADDRESS + i * HUNK_SPACING, 0);
  for (uint32_t i = 0; i < count && i < HUNKS_TRIED; i++) {
    call(port, HOST_HUNK_READ, 0, UINT32_MAX, i);
    call(port, HOST_LOAD_FAILED, i, i, 0);
    uint32_t step = cb_program_hunk(program, i)->bytes / LOOK_UPS + 1;
    for (uint32_t n = 0; n < LOOK_UPS; n++) {
      CbLocation found = cb_symbols_locate(symbols, LOAD_ADDRESS + i * HUNK_SPACING + n * step);
      char text[32];  // printing them reads the strings to their ends
      snprintf(text, sizeof text, "%s %s", found.symbol ? found.symbol : "",
               found.file ? found.file : "");
    }
  }
}

static void make_every_call(CbSimulation *simulation, const uint8_t *data, size_t size) {
  memcpy(simulation->memory.bytes, data, size < GUEST_BYTES ? size : GUEST_BYTES);
  CbReader numbers = {.bytes = data, .size = size};
  uint32_t first = cb_read32(&numbers);
  uint32_t second = cb_read32(&numbers);
  for (int which = 0; which < HOST_CALL_COUNT; which++) {
    call(&simulation->host, which, 0, HOST_PROGRAM_FOLDER, first);
    call(&simulation->host, which, first, second % GUEST_BYTES, 0);
  }
}

// A whole disk is too large to mutate well, so a lone boot block gets a blank one behind it.
static CbProgram *open_input(const uint8_t *data, size_t size, CbError *error) {
  if (size == 0 || size > MAX_DISK_SEED || data[0] != CB_BOOT_MAGIC[0]) {
    return cb_program_from_bytes("input", data, size, error);
  }
  uint8_t *disk = memcpy(cb_alloc(CB_DISK_BYTES, 1), data, size);
  CbProgram *program = cb_program_from_bytes("input", disk, CB_DISK_BYTES, error);
  free(disk);
  return program;
}

void fuzz_programs(CbReader input) {
  static uint8_t memory[CB_ADDRESS_SPACE];
  memset(memory, 0, GUEST_BYTES);
  CbError error = {""};
  CbProgram *program = open_input(input.bytes, input.size, &error);
  assert(program || *error.message);

  CbSimulation simulation = {.memory = {memory, GUEST_BYTES - 1}};
  CbHostOptions options = {.program = program, .symbols = cb_symbols_create(NULL, 0)};
  CbHost *host = cb_host_create(&simulation, &options, &error);
  if (program) load(&simulation.host, program, options.symbols);
  make_every_call(&simulation, input.bytes, input.size);
  cb_host_free(host);
  cb_symbols_free(options.symbols);
  cb_program_free(program);
}
