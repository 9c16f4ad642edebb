// The host's end of the port at $F00000 and of the disk cable. It hands the firmware its program,
// files and sectors, and passes on what the firmware reports. sw/shared/host_port.h is the
// protocol.
#ifndef CHIPBUS_HOST_HOST_H
#define CHIPBUS_HOST_HOST_H

#include "chipbus/simulation.h"
#include "machine/program/program.h"
#include "machine/symbols/symbols.h"

CB_BEGIN_API

enum {
  CB_DEFAULT_STACK_BYTES = 16384,
  CB_MIN_STACK_BYTES = 1024,     // the ROM runs library calls on it
  CB_MAX_ARGUMENT_BYTES = 4096,  // the whole command line, once quoted
  CB_MAX_HOST_LISTENERS = 6,
  CB_SEGMENT_HEADER_BYTES = 8,  // before a hunk's contents, in the block from AllocMem
};

typedef struct CbProgramStart {
  CbProgramFormat format;
  uint32_t entry;
  uint32_t stack_lower;
  uint32_t stack_upper;  // exclusive
  bool in_script;        // it is only the first command of a disk's startup-sequence
} CbProgramStart;

// A hunk that a foreign system has loaded, perhaps before anything listened.
typedef struct CbLoadedSegment {
  const CbHunk *hunk;
  uint32_t address;  // of the contents
  uint32_t lead;     // bytes of its block before them
  bool is_library;   // of a library or a device, which outlives the program
} CbLoadedSegment;

typedef struct CbMeasurement {
  const char *table;
  const char *row;
  const char *column;
  double value;
  bool is_integer;  // it was given with no divisor
} CbMeasurement;

// What the firmware reports, as it happens. Any may be NULL. Strings last for the call only and may
// hold any bytes. A `caller` is the address of the calling instruction.
typedef struct CbHostListener {
  void *context;
  void (*output)(void *context, const char *text, size_t length);
  void (*measurement)(void *context, const CbMeasurement *measurement);
  // A hunk's contents will be at `address`, inside the block that AllocMem has just returned.
  void (*hunk_placed)(void *context, size_t index, const CbHunk *hunk, uint32_t address);
  void (*program_started)(void *context, const CbProgramStart *start);
  // At most once, before anything of the program is freed.
  void (*program_returned)(void *context, int32_t return_code);
  void (*library_refused)(void *context, const char *name, uint32_t version, uint32_t caller);
  // The run ends after these three, except after an alert whose bit 31 is clear.
  void (*alert)(void *context, uint32_t number, uint32_t caller);
  void (*unhandled_exception)(void *context, const CbException *exception);
  void (*unsupported_call)(void *context, const char *library, int32_t offset, uint32_t caller);
  void (*segment_loaded)(void *context, const CbLoadedSegment *segment);
  // A foreign system has begun to boot again, after this alert or 0. The run ends.
  void (*restarted)(void *context, uint32_t alert);
} CbHostListener;

typedef struct CbHostOptions {
  const CbProgram *program;  // or NULL, for a ROM that needs none
  const char *const *arguments;
  size_t argument_count;
  uint32_t stack_bytes;   // 0 for the default
  CbSymbols *symbols;     // told of the program once it is placed, or NULL
  bool foreign;           // the ROM is a foreign system's; see host/foreign.h
  struct CbGuard *guard;  // for the guarded ROM; or NULL
} CbHostOptions;

typedef enum CbHostState {
  CB_HOST_RUNNING,      // the host has not ended the run
  CB_HOST_EXITED,       // the program returned, or a ROM asked to exit
  CB_HOST_CRASHED,      // a dead-end alert, an unhandled exception or an unsupported call
  CB_HOST_LOAD_FAILED,  // bad input: the program does not fit, or the disk does not boot
} CbHostState;

typedef struct CbHost CbHost;

// Sets simulation->host and simulation->disk, and later simulation->stop. The simulation, the
// program and the symbols must outlive the host. It fails for unusable arguments or stack size.
CbHost *cb_host_create(CbSimulation *simulation, const CbHostOptions *options, CbError *error);
void cb_host_free(CbHost *host);
// Adds one of up to CB_MAX_HOST_LISTENERS listeners, which are called in the order added.
void cb_host_listen(CbHost *host, const CbHostListener *listener);

CbHostState cb_host_state(const CbHost *host);
// False if the program has not returned.
bool cb_host_return_code(const CbHost *host, int32_t *return_code);
// For CB_HOST_LOAD_FAILED, the one line that says why.
const char *cb_host_load_error(const CbHost *host);

CB_END_API

#endif
