#include "machine/host/foreign.h"

#include <stdlib.h>
#include <string.h>

#include "machine/amiga/exec.h"
#include "machine/host/guest_text.h"
#include "machine/host/state.h"
#include "machine/program/image.h"

#define LAUNCHER "chipbus"

enum {
  OWN_SEGLIST = 12,  // in the array of pr_SegList
  MAX_TASKS = 256,
  FIRST_WATCHED_VERSION = 36,  // before it, the resident cannot see a disk's commands
  QUIET_FRAMES = 100,
  ERROR_NO_FREE_STORE = 103,
};

// Until the hand-over the volume is the same for every program, and starts the resident's launcher.
CbFolder *cb_boot_folder_create(void) {
  static const char script[] = LAUNCHER "\n";
  static const uint32_t launcher_longs[] = {
      0x3F3, 0, 1,          0,
      0,     2,  // a header, for one hunk of two longs
      0x3E9, 2, 0x4E714EF9, HOST_PORT + HOST_RESIDENT,
      0x3F2,  // nop; jmp
  };
  static uint8_t launcher[sizeof launcher_longs];
  for (size_t i = 0; i < CB_COUNT_OF(launcher_longs); i++) {
    cb_store32(launcher + i * sizeof(uint32_t), launcher_longs[i]);
  }
  CbFolder *folder = cb_folder_create(NULL);
  cb_folder_add(folder, HOST_PROGRAM_FOLDER, LAUNCHER, launcher, sizeof launcher);
  CbFile scripts = cb_folder_add(folder, HOST_PROGRAM_FOLDER, "S", NULL, HOST_FOLDER_BYTES);
  cb_folder_add(folder, scripts, "Startup-Sequence", script, sizeof script - 1);
  return folder;
}

bool cb_host_system_is_ready(const CbHost *host) { return host->foreign.waiting; }

void cb_host_hand_over(CbHost *host) {
  host->foreign.handed_over = true;
  cb_folder_free(host->folder);
  host->folder = cb_folder_create(host->program->folder);
}

static bool from_disk(const CbHost *host) { return host->program->format == CB_PROGRAM_ADF; }

static uint32_t exec_field(const CbHost *host, uint32_t offset) {
  const CbMemory *memory = &host->simulation->memory;
  return cb_peek32(memory, cb_peek32(memory, CB_EXEC_POINTER) + offset);
}

static bool enters_boot_block(const CbHost *host, uint32_t pc) {
  const CbProgram *disk = host->program;
  uint32_t block = pc - disk->entry_offset;
  if (block >= CB_EXTENDED_ROM_BASE) return false;
  return memcmp(host->simulation->memory.bytes + block, disk->file,
                cb_program_hunk(disk, 0)->bytes) == 0 &&
         (!disk->needs_system || exec_field(host, CB_LIB_VERSION) >> 16 < FIRST_WATCHED_VERSION);
}

bool cb_host_run_begins(const CbHost *host, const CbM68k *cpu) {
  if (!from_disk(host)) return true;
  const CbModule *command = host->foreign.first_command;
  return command ? cpu->instruction_pc == command->seglist + CB_SEGMENT_LINK_BYTES
                 : enters_boot_block(host, cpu->instruction_pc);
}

static void announce(CbHost *host, const CbModule *module) {
  for (size_t i = 0; i < module->segments.count; i++) {
    CB_TELL(host, segment_loaded, &module->segments.items[i])
  }
}

void cb_host_begin_run(CbHost *host) {
  host->foreign.running = true;
  if (!from_disk(host)) return;
  const CbMemory *memory = &host->simulation->memory;
  uint32_t entry = host->simulation->cpu.instruction_pc, task = exec_field(host, CB_EB_THIS_TASK);
  CbProgramStart start = {CB_PROGRAM_ADF, entry, cb_peek32(memory, task + CB_TC_SP_LOWER),
                          cb_peek32(memory, task + CB_TC_SP_UPPER), false};
  if (host->foreign.first_command) {
    start.format = CB_PROGRAM_HUNK;
    start.in_script = true;
    announce(host, host->foreign.first_command);
  } else {
    CbLoadedSegment block = {cb_program_hunk(host->program, 0), entry - host->program->entry_offset,
                             0, false};
    if (host->symbols) cb_symbols_add_program(host->symbols, host->program, &block.address);
    CB_TELL(host, segment_loaded, &block)
  }
  CB_TELL(host, program_started, &start)
}

void cb_host_note_exception(CbHost *host, const CbException *exception) {
  enum { SPURIOUS_INTERRUPT = 24, FIRST_TRAP = 32 };
  if (exception->vector > SPURIOUS_INTERRUPT && exception->vector < FIRST_TRAP) return;
  host->foreign.exception = *exception;
}

// A command that the last one has started in the background must have time to load.
void cb_host_note_frame(CbHost *host) {
  CbForeign *foreign = &host->foreign;
  bool idle = foreign->in_dos && !foreign->commands_running && host->simulation->cpu.stopped &&
              !cb_floppy_drive(host->floppy)->motor_on;
  foreign->quiet_frames = idle ? foreign->quiet_frames + 1 : 0;
  if (foreign->quiet_frames < QUIET_FRAMES) return;
  if (foreign->running) {
    cb_event_server(HOST_EXIT)(host, (const uint32_t[]){foreign->last_return_code});
  } else {
    cb_fail(&host->load_error, "%s boots, but its startup-sequence runs no program from the disk",
            host->program->name);
    cb_host_end(host, CB_HOST_LOAD_FAILED);
  }
}

// A boot may reset the machine once, to start again with what it has found. One that does so twice
// is taken to be going round in circles.
static bool has_restarted(CbForeign *foreign, uint32_t pc) {
  if (pc < CB_ROM_BASE) return false;
  if (foreign->handed_over) return true;
  if (pc == foreign->start_pc) return ++foreign->resets > 1;
  if (!foreign->start_pc) foreign->start_pc = pc;
  return false;
}

// A system looks for a cartridge here as soon as it has been reset. Exec leaves the number of the
// alert that made it so in low memory, after "HELP".
uint16_t cb_host_read_signature(CbHost *host) {
  enum { HELP = 0x48454C50, LAST_ALERT = 0x100 };
  const CbSimulation *simulation = host->simulation;
  if (has_restarted(&host->foreign, simulation->cpu.instruction_pc)) {
    bool has_alert = cb_peek32(&simulation->memory, 0) == HELP;
    CB_TELL(host, restarted, has_alert ? cb_peek32(&simulation->memory, LAST_ALERT) : 0)
    cb_host_end(host, CB_HOST_CRASHED);
  }
  return HOST_SIGNATURE;
}

CbStateSpan cb_host_drive_state(CbHost *host) {
  return (CbStateSpan){cb_floppy_drive(host->floppy), sizeof(CbDrive)};
}

static uint32_t system_ready(CbHost *host, CB_NO_ARGUMENTS) {
  host->foreign.waiting = true;
  return host->foreign.handed_over;
}

static uint32_t dos_ready(CbHost *host, CB_NO_ARGUMENTS) {
  host->foreign.in_dos = true;
  return 0;
}

static uint32_t system_exception(CbHost *host, CB_NO_ARGUMENTS) {
  CB_TELL(host, unhandled_exception, &host->foreign.exception)
  cb_host_end(host, CB_HOST_CRASHED);
  return 0;
}

static uint32_t system_requester(CbHost *host, const uint32_t *arguments) {
  static const char label[] = "Error: 0x";
  enum { HEXADECIMAL = 16 };
  CbGuestText body = cb_guest_text(&host->simulation->memory, arguments[0]);
  const char *error = strstr(body.text, label);
  if (!error) return 0;
  CB_TELL(host, alert, (uint32_t)strtoul(error + strlen(label), NULL, HEXADECIMAL), arguments[1])
  cb_host_end(host, CB_HOST_CRASHED);
  return 0;
}

static uint32_t load_failed(CbHost *host, const uint32_t *arguments) {
  if (arguments[0] == ERROR_NO_FREE_STORE) {
    cb_fail(&host->load_error, "%s does not fit: the system has too little memory free to load it",
            host->program->name);
  } else {
    cb_fail(&host->load_error, "%s: the system's LoadSeg refuses it, with error %u",
            host->program->name, arguments[0]);
  }
  cb_host_end(host, CB_HOST_LOAD_FAILED);
  return 0;
}

static uint32_t segments_loaded(CbHost *host, const uint32_t *arguments) {
  if (!host->foreign.handed_over) return 0;
  CbGuestText path =
      arguments[1] ? cb_guest_text(&host->simulation->memory, arguments[1]) : (CbGuestText){0};
  const CbModule *module = cb_modules_add(host, arguments[0], path.text);
  if (module && host->foreign.running) announce(host, module);
  return 0;
}

static bool runs_programs_hunk(const CbHost *host, uint32_t task) {
  const CbMemory *memory = &host->simulation->memory;
  if (cb_peek8(memory, task + CB_LN_TYPE) != CB_NT_PROCESS) return false;
  uint32_t seglists = cb_peek32(memory, task + CB_PR_SEG_LIST) << 2;
  uint32_t code = (cb_peek32(memory, seglists + OWN_SEGLIST) << 2) + CB_SEGMENT_LINK_BYTES;
  for (size_t i = 0; seglists && i < host->program->segments.count; i++) {
    if (host->hunk_addresses[i] == code) return true;
  }
  return false;
}

// Start-up code that frees the Shell cuts its hunks off the seglist, and makes a process of them.
static uint32_t program_detached(CbHost *host, CB_NO_ARGUMENTS) {
  static const uint32_t lists[] = {CB_EB_TASK_READY, CB_EB_TASK_WAIT};
  const CbMemory *memory = &host->simulation->memory;
  for (size_t i = 0; i < CB_COUNT_OF(lists); i++) {
    uint32_t task = exec_field(host, lists[i]);
    for (int seen = 0; seen < MAX_TASKS && cb_peek32(memory, task); seen++) {
      if (runs_programs_hunk(host, task)) return true;
      task = cb_peek32(memory, task);
    }
  }
  return false;
}

static uint32_t command_begin(CbHost *host, const uint32_t *arguments) {
  CbForeign *foreign = &host->foreign;
  foreign->commands_running++;
  if (!foreign->running) foreign->first_command = cb_modules_find(&host->modules, arguments[0]);
  return 0;
}

static uint32_t command_end(CbHost *host, const uint32_t *arguments) {
  if (host->foreign.commands_running) host->foreign.commands_running--;
  host->foreign.last_return_code = arguments[0];
  return 0;
}

CbHostServer *cb_foreign_server(enum HostCall call) {
  switch (call) {
    case HOST_SYSTEM_READY: return system_ready;
    case HOST_DOS_READY: return dos_ready;
    case HOST_SYSTEM_EXCEPTION: return system_exception;
    case HOST_SYSTEM_REQUESTER: return system_requester;
    case HOST_SYSTEM_LOAD_FAILED: return load_failed;
    case HOST_SEGMENTS_LOADED: return segments_loaded;
    case HOST_PROGRAM_DETACHED: return program_detached;
    case HOST_COMMAND_BEGIN: return command_begin;
    case HOST_COMMAND_END: return command_end;
    default: return NULL;
  }
}
