// The port's registers, and the host's life from creation to the end of the run.
#include <assert.h>
#include <stdlib.h>

#include "machine/host/command_line.h"
#include "machine/host/state.h"
#include "machine/program/image.h"

static bool is_low_word(uint32_t offset) { return offset & sizeof(uint16_t); }

static uint16_t half_of(uint32_t value, uint32_t offset) {
  return (uint16_t)(is_low_word(offset) ? value : value >> 16);
}

static uint16_t read_counter(uint32_t *latch, uint64_t now, uint32_t offset) {
  if (!is_low_word(offset)) *latch = (uint32_t)now;
  return half_of(*latch, offset);
}

static uint8_t window_byte(const CbHost *host, uint32_t at) {
  return at < host->window_bytes ? host->window[at] : 0;
}

// The call whose block holds the offset, if it is below HOST_CALL_COUNT.
static uint32_t call_at(uint32_t offset) { return (offset - HOST_CALLS) / HOST_CALL_BYTES; }

static uint16_t read_port(void *context, uint32_t offset) {
  CbHost *host = context;
  if (offset >= HOST_WINDOW) {
    uint32_t at = offset - HOST_WINDOW;
    return (uint16_t)(window_byte(host, at) << 8 | window_byte(host, at + 1));
  }
  if (host->foreign.present) {
    if (offset >= HOST_RESIDENT) return cb_peek16(&host->simulation->memory, HOST_PORT + offset);
    if (offset == 0) return cb_host_read_signature(host);
  }
  uint32_t aligned = offset - offset % sizeof(uint32_t);
  if (aligned == HOST_CLOCKS) {
    return read_counter(&host->latched_clocks, host->simulation->cpu.clock, offset);
  }
  if (aligned == HOST_STALL_CLOCKS) {
    return read_counter(&host->latched_stall_clocks, host->simulation->stall_clocks, offset);
  }
  if (call_at(offset) < HOST_CALL_COUNT && aligned % HOST_CALL_BYTES == HOST_CALL_RESULT) {
    return half_of(host->results[call_at(offset)], offset);
  }
  return 0;
}

// One write to the port can make the host move a megabyte, so a loop of them would all but hang it.
// Firmware that copies what it asked for stays far inside this allowance.
static bool asks_too_much(const CbHost *host, enum HostCall call) {
  enum { FIRST_BYTES = 256 << 20, BYTES_PER_CLOCK = 16 };
  bool in_bulk = call == HOST_HUNK_READ || call == HOST_FILE_READ || call == HOST_DISK_READ ||
                 call == HOST_DISK_WRITE;
  return in_bulk &&
         host->bytes_handled >= FIRST_BYTES + BYTES_PER_CLOCK * host->simulation->cpu.clock;
}

static void serve(CbHost *host, enum HostCall call) {
  CbHostServer *server = cb_event_server(call);
  if (!server) server = cb_storage_server(call);
  if (!server && host->foreign.present) server = cb_foreign_server(call);
  if (!server && host->guard) server = cb_guard_server(call);
  // A ROM that runs alone has nothing to load, but may have arguments.
  if (!server && (host->program || call == HOST_PROGRAM_ARGUMENTS))
    server = cb_loading_server(call);
  host->results[call] =
      server && !asks_too_much(host, call) ? server(host, host->arguments[call]) : 0;
}

static void write_port(void *context, uint32_t offset, uint16_t data) {
  CbHost *host = context;
  if (offset == HOST_CONSOLE) {
    char character = (char)data;
    CB_TELL(host, output, &character, 1)
  }
  uint32_t call = call_at(offset);
  if (call >= HOST_CALL_COUNT) return;
  uint32_t field = offset % HOST_CALL_BYTES;
  if (field == HOST_CALL_GO) {
    serve(host, call);
  } else if (field < HOST_CALL_RESULT) {
    uint32_t *argument = &host->arguments[call][field / sizeof *argument];
    *argument = is_low_word(offset) ? (*argument & 0xFFFF0000) | data
                                    : (*argument & 0x0000FFFF) | (uint32_t)data << 16;
  }
}

static bool is_disk(const CbProgram *program) {
  return program && program->format == CB_PROGRAM_ADF;
}

static bool check_options(const CbHostOptions *options, CbError *error) {
  if (is_disk(options->program) && options->argument_count) {
    return cb_fail(error, "%s: a boot disk takes no arguments", options->program->name);
  }
  if (options->stack_bytes && options->stack_bytes < CB_MIN_STACK_BYTES) {
    return cb_fail(error, "the program's stack must have at least %d bytes", CB_MIN_STACK_BYTES);
  }
  return true;
}

CbHost *cb_host_create(CbSimulation *simulation, const CbHostOptions *options, CbError *error) {
  if (!check_options(options, error)) return NULL;
  char *command_line = cb_join_arguments(options->arguments, options->argument_count, error);
  if (!command_line) return NULL;
  const CbProgram *program = options->program;
  CbHost *host = cb_alloc(1, sizeof *host);
  host->simulation = simulation;
  host->program = program;
  host->symbols = options->symbols;
  host->guard = options->guard;
  host->command_line = command_line;
  host->stack_bytes = options->stack_bytes ? options->stack_bytes : CB_DEFAULT_STACK_BYTES;
  host->hunk_addresses = cb_alloc(program ? program->segments.count : 0, sizeof(uint32_t));
  host->foreign.present = options->foreign;
  host->folder = options->foreign ? cb_boot_folder_create()
                                  : cb_folder_create(program ? program->folder : NULL);
  host->floppy = is_disk(program) ? cb_floppy_create(program->file, program->file_bytes)
                                  : cb_floppy_create(NULL, 0);
  if (options->foreign && !is_disk(program)) cb_drive_eject(cb_floppy_drive(host->floppy));
  simulation->host = (CbHostPort){host, read_port, write_port};
  simulation->disk = cb_floppy_port(host->floppy);
  return host;
}

void cb_host_free(CbHost *host) {
  if (!host) return;
  cb_modules_free(&host->modules);
  cb_floppy_free(host->floppy);
  cb_folder_free(host->folder);
  free(host->hunk_addresses);
  free(host->command_line);
  free(host);
}

void cb_host_listen(CbHost *host, const CbHostListener *listener) {
  assert(host->listener_count < CB_MAX_HOST_LISTENERS);
  host->listeners[host->listener_count++] = *listener;
}

CbHostState cb_host_state(const CbHost *host) { return host->state; }

bool cb_host_return_code(const CbHost *host, int32_t *return_code) {
  if (host->returned) *return_code = host->return_code;
  return host->returned;
}

const char *cb_host_load_error(const CbHost *host) { return host->load_error.message; }
