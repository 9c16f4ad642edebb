// The inside of a CbHost, and the form in which its files serve the firmware's calls. host.c calls
// the servers, and they call what is here.
#ifndef CHIPBUS_HOST_STATE_H
#define CHIPBUS_HOST_STATE_H

#include "host_port.h"
#include "machine/host/floppy.h"
#include "machine/host/folder.h"
#include "machine/host/host.h"
#include "machine/host/modules.h"

// How far a foreign system has got.
typedef struct CbForeign {
  bool present, waiting, handed_over, running;
  CbException exception;  // the latest that was not an interrupt
  uint32_t start_pc;      // the instruction that looks for a cartridge after a reset
  uint32_t resets;        // since power-on

  // A disk's startup-sequence.
  bool in_dos;
  const CbModule *first_command;
  uint32_t commands_running, last_return_code, quiet_frames;
} CbForeign;

struct CbHost {
  CbSimulation *simulation;
  CbHostListener listeners[CB_MAX_HOST_LISTENERS];
  size_t listener_count;

  CbHostState state;
  bool returned;
  int32_t return_code;
  CbError load_error;

  const CbProgram *program;
  CbSymbols *symbols;
  char *command_line;
  uint32_t stack_bytes;
  uint32_t *hunk_addresses;
  CbFolder *folder;
  CbFloppy *floppy;
  uint64_t bytes_handled;  // by all calls so far
  CbForeign foreign;
  struct CbGuard *guard;  // or NULL
  CbModules modules;

  // The port's registers.
  uint32_t arguments[HOST_CALL_COUNT][HOST_CALL_ARGUMENTS];
  uint32_t results[HOST_CALL_COUNT];
  uint32_t latched_clocks;
  uint32_t latched_stall_clocks;
  uint32_t window_bytes;
  uint8_t window[HOST_WINDOW_BYTES];
};

// Any code can write to the port, so a server trusts none of its arguments.
typedef uint32_t CbHostServer(CbHost *host, const uint32_t *arguments);
#define CB_NO_ARGUMENTS const uint32_t *unused __attribute__((unused))

// Each group of calls gives the server of one of its own, and NULL for the others.
CbHostServer *cb_event_server(enum HostCall call);
CbHostServer *cb_loading_server(enum HostCall call);
CbHostServer *cb_storage_server(enum HostCall call);
CbHostServer *cb_foreign_server(enum HostCall call);
CbHostServer *cb_guard_server(enum HostCall call);

uint16_t cb_host_read_signature(CbHost *host);
// The volume that a foreign system boots from.
CbFolder *cb_boot_folder_create(void);

#define CB_TELL(host, event, ...)                               \
  for (const CbHostListener *to = (host)->listeners;            \
       to < (host)->listeners + (host)->listener_count; to++) { \
    if (to->event) to->event(to->context, __VA_ARGS__);         \
  }

void cb_host_end(CbHost *host, CbHostState state);
// Shows up to `length` bytes from `offset` in the window, and returns how many.
uint32_t cb_host_show(CbHost *host, const void *bytes, size_t size, uint32_t offset,
                      uint32_t length);
uint32_t cb_host_show_text(CbHost *host, const char *text);

#endif
