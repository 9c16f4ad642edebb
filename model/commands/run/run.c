// Puts a run together from its options, runs it and takes it apart.
#include <stdlib.h>
#include <string.h>

#include "commands/run/rom.h"
#include "commands/run/state.h"
#include "core/alloc.h"
#include "core/mute.h"
#include "core/noise.h"
#include "core/number.h"
#include "machine/firmware/firmware.h"
#include "output/report/findings.h"
#include "output/report/sanitizers.h"
#include "output/trace/events.h"

static bool is_builtin(const char *name) {
  return strncmp(name, CB_BUILTIN_PREFIX, strlen(CB_BUILTIN_PREFIX)) == 0;
}

static const CbFirmwareFile *find_builtin(const char *name, CbError *error) {
  const CbFirmwareFile *file = cb_builtin_program(name + strlen(CB_BUILTIN_PREFIX));
  if (!file) cb_fail(error, "%s: there is no such built-in program", name);
  return file;
}

CbProgram *cb_run_open_program(const char *name, CbError *error) {
  if (!is_builtin(name)) return cb_program_open(name, error);
  const CbFirmwareFile *file = find_builtin(name, error);
  return file ? cb_program_from_bytes(file->name, file->bytes, file->size, error) : NULL;
}

static bool guards_heap(const CbRun *run) { return run->options->guard_heap && !run->system; }

static bool load_rom(CbRun *run, CbError *error) {
  CbSimulation *simulation = &run->simulation;
  if (run->system) {
    run->symbols = cb_symbols_create(NULL, 0);
    for (size_t i = 0; i < run->system->modules.count; i++) {
      const CbRomModule *module = &run->system->modules.items[i];
      cb_symbols_add_rom_module(run->symbols, module->name, module->address);
    }
    return cb_system_init_memory(run->system, &simulation->machine, &simulation->memory, error);
  }
  if (!run->options->rom) {
    const CbFirmwareFile *rom = guards_heap(run) ? cb_firmware_guarded_rom() : cb_firmware_rom();
    const CbFirmwareFile *elf =
        guards_heap(run) ? cb_firmware_guarded_rom_elf() : cb_firmware_rom_elf();
    run->symbols = cb_symbols_create(elf->bytes, elf->size);
    return cb_memory_init(&simulation->memory, &simulation->machine, rom->bytes, rom->size, error);
  }
  run->symbols = cb_symbols_create(NULL, 0);
  if (is_builtin(run->options->rom)) {
    const CbFirmwareFile *rom = find_builtin(run->options->rom, error);
    return rom && cb_check_rom(run->options->rom, rom->bytes, rom->size, error) &&
           cb_memory_init(&simulation->memory, &simulation->machine, rom->bytes, rom->size, error);
  }
  size_t size;
  uint8_t *rom = cb_read_rom(run->options->rom, &size, error);
  bool ok = rom && cb_memory_init(&simulation->memory, &simulation->machine, rom, size, error);
  free(rom);
  return ok;
}

const char *cb_run_program_name(const CbRunOptions *options) {
  return options->program || options->rom ? options->program : CB_BUILTIN_PREFIX "demo";
}

static bool start_host(CbRun *run, CbError *error) {
  const CbRunOptions *options = run->options;
  if (guards_heap(run)) run->guard = cb_guard_create(&run->simulation, &run->guard_plan);
  CbHostOptions host = {.program = run->program,
                        .arguments = options->arguments,
                        .argument_count = options->argument_count,
                        .stack_bytes = options->stack_bytes,
                        .symbols = run->symbols,
                        .foreign = run->system,
                        .guard = run->guard};
  run->host = cb_host_create(&run->simulation, &host, error);
  return run->host != NULL;
}

// A count of frames lifts the default limit by far more than they take.
static double time_limit(const CbRunOptions *options) {
  const double ample_frame_seconds = 0.1;
  if (options->time_limit > 0) return options->time_limit;
  return CB_DEFAULT_TIME_LIMIT + (options->watch ? CB_UNPACKING_SECONDS : 0) +
         ((double)options->frames + options->watch) * ample_frame_seconds;
}

static void inherit_register(void *context, uint16_t reg, uint16_t data) {
  CbRun *run = context;
  cb_monitor_inherit_register(run->monitor, reg, data);
  if (run->screens.picture) cb_picture_inherit_register(run->screens.picture, reg, data);
}

// Nothing watches a foreign system's boot, so this may come long after power-on.
static void begin(void *context) {
  CbRun *run = context;
  const CbRunOptions *options = run->options;
  run->first_slot = run->simulation.slots;
  CbMonitorOptions monitor = options->monitor;
  monitor.symbols = run->symbols;
  monitor.has_program = run->program;
  monitor.watching = options->watch;
  monitor.foreign_system = run->system;
  if (options->trace) monitor.listener = cb_trace_listen(options->trace, &run->simulation);
  bool is_first = run->fallback && !run->fallback->begun && !run->rehearsing;
  if (is_first && !options->trace && !options->bus_log) {
    monitor.listener = cb_fallback_monitor_listener(run->fallback, &run->simulation);
  }
  run->monitor = cb_monitor_create(&run->simulation, &monitor);
  if (options->fail_allocation) {
    cb_monitor_fail_allocation(run->monitor, options->fail_allocation, &run->simulation.cpu);
  }
  run->time_limit = time_limit(options);
  cb_console_begin(&run->console, options->console,
                   run->fallback ? &run->fallback->transcript : NULL);
  if (options->bus_log) cb_bus_log_begin(&run->bus_log, options->bus_log);
  cb_run_connect(run);
  cb_boot_replay_registers(&run->boot, inherit_register, run);
}

static bool simulate(CbRun *run, CbError *error) {
  const CbRunOptions *options = run->options;
  run->progress = cb_progress(options->progress);
  run->simulation.dirty_ram = options->dirty_ram;
  if (options->dirty_ram) {
    CbMachine own = options->machine;
    if (options->cards) own.fast_bytes = 0;  // users' cards take the built-in one's place
    cb_fill_with_noise(&run->simulation.memory, &own, options->dirty_seed);
  }
  if (run->system) {
    run->boot = (CbBoot){.simulation = &run->simulation,
                         .host = run->host,
                         .system = run->system,
                         .program = run->program,
                         .progress = &run->progress,
                         .begin_run = begin,
                         .context = run};
    cb_boot_watch(&run->boot);
  } else {
    begin(run);
  }

  bool ok = cb_simulate(&run->simulation, error);

  if (run->system) ok = cb_boot_finish(&run->boot, ok ? error : &(CbError){0}) && ok;
  cb_progress_clear(&run->progress);
  cb_console_end(&run->console);
  if (run->bus_log.stream) cb_bus_log_flush(&run->bus_log);
  return ok;
}

// Some bad input shows only once the machine runs.
static bool check_ending(const CbRun *run, CbError *error) {
  if (cb_host_state(run->host) == CB_HOST_LOAD_FAILED) {
    return cb_fail(error, "%s", cb_host_load_error(run->host));
  }
  if (run->guard && run->guard->stopped && !run->rehearsing) {
    return cb_fail(error, "--guard-heap needs runs to repeat exactly, and this one did not");
  }
  if (run->bus_log.failure) {
    return cb_fail(error, "cannot write the bus log: %s", strerror(run->bus_log.failure));
  }
  if (run->ending == CB_ENDING_BUS_LOG) {
    return cb_fail(error, "the bus log passed its limit of %s in frame %u; --frames N lifts it",
                   cb_size_text(CB_MAX_BUS_LOG_BYTES).text, run->whole_frames);
  }
  return true;
}

static CbRun *create(const CbRunOptions *options, const CbProgram *program, const CbSystem *system,
                     bool scouting) {
  CbRun *run = cb_alloc(1, sizeof *run);
  run->options = options;
  run->program = program;
  run->system = system;
  run->measurements = json_object();
  run->simulation.machine = options->machine;
  run->simulation.cards = options->cards;
  run->scouting = scouting;
  run->scout = (CbScout){.trace = options->trace, .simulation = &run->simulation};
  run->simulation.trace = scouting ? NULL : options->trace;
  run->simulation.quantum = options->quantum;
  return run;
}

static void destroy(CbRun *run) {
  if (run->monitor) cb_monitor_free(run->monitor);
  if (run->host) cb_host_free(run->host);
  cb_screens_free(&run->screens);
  if (run->symbols) cb_symbols_free(run->symbols);
  cb_guard_free(run->guard);
  json_decref(run->earlier_errors);
  cb_memory_free(&run->simulation.memory);
  json_decref(run->measurements);
  free(run);
}

// Users' cards and models print for themselves.
static CbMuted mute_cards(const CbRunOptions *options, FILE *stream) {
  bool carries_waveform =
      options->trace && (options->trace->vcd == stream || options->trace->fst == stream);
  return options->cards && !carries_waveform ? cb_mute(stream) : (CbMuted){0};
}

// The same run, with nothing told to anyone as it goes.
static CbRunOptions in_silence(const CbRunOptions *options) {
  CbRunOptions silent = *options;
  silent.console = silent.bus_log = NULL;
  silent.observer = (CbObserver){0};
  return silent;
}

// Runs again in silence, to record the window that the first run has placed. The ROM and the
// program are the first run's, since their files may be pipes.
static void replay(const CbRun *first, const json_t *report) {
  CbRunOptions options = in_silence(first->options);
  options.monitor.frame_map = CB_FRAME_MAP_NONE;
  options.screens = false;
  CbTrace *trace = options.trace;
  trace->repeats = report;
  CbError *error = &trace->result.error;
  double start = cb_wall_seconds();
  CbMuted out = mute_cards(&options, stdout), err = mute_cards(&options, stderr);

  CbRun *run = create(&options, first->program, first->system, false);
  run->guard_plan = first->guard_plan;
  const uint8_t *rom = first->simulation.memory.bytes + CB_ROM_BASE;
  bool loaded = run->system ? load_rom(run, error)
                            : cb_memory_init(&run->simulation.memory, &options.machine, rom,
                                             CB_ROM_BYTES, error);
  if (loaded && start_host(run, error)) simulate(run, error);
  destroy(run);

  cb_unmute(out);
  cb_unmute(err);
  trace->result.replay_seconds = cb_wall_seconds() - start;
}

static json_t *attempt(CbRun *run, CbError *error) {
  bool ok = load_rom(run, error) && start_host(run, error) && simulate(run, error) &&
            check_ending(run, error);
  return ok ? cb_run_report(run) : NULL;
}

// Whether anything missed what a run in silence did.
static bool was_missed(const CbRun *run, const CbRunOptions *options) {
  static const CbObserver nobody;
  return options->bus_log || options->trace || options->cards ||
         memcmp(&options->observer, &nobody, sizeof nobody) != 0 ||
         (options->console && run->console.total > 0) || run->fallback->refused.count > 0 ||
         run->fallback->unsupported;
}

// Runs in silence, with fewer guards each time, until they are in nothing's way; see guard/guard.h.
// Gives the last report if it will do for the real run, and otherwise NULL.
static json_t *rehearse(CbRun *real) {
  CbRunOptions options = in_silence(real->options);
  options.trace = NULL;
  CbMuted out = mute_cards(&options, stdout), err = mute_cards(&options, stderr);
  json_t *report = NULL;
  for (bool again = true; again;) {
    CbFallback refusals = {.program = real->program};
    CbRun *run = create(&options, real->program, NULL, false);
    run->rehearsing = true;
    run->fallback = &refusals;
    run->guard_plan = real->guard_plan;
    run->earlier_errors = json_incref(real->earlier_errors);
    json_t *result = attempt(run, &(CbError){0});
    again = result && run->guard->stopped;
    if (again) {
      real->guard_plan = run->guard->next;
      json_decref(real->earlier_errors);
      real->earlier_errors = cb_errors_so_far(result);
    } else if (!was_missed(run, real->options)) {
      report = json_incref(result);
    }
    json_decref(result);
    destroy(run);
    cb_fallback_free(&refusals);
  }
  cb_unmute(out);
  cb_unmute(err);
  return report;
}

// Gives NULL with no error, too, when the built-in ROM's run is to be done again on AROS.
static json_t *run_on(const CbRunOptions *options, const CbProgram *program, const CbSystem *system,
                      CbFallback *fallback, CbError *error) {
  CbRun *run =
      create(options, program, system, options->trace && cb_trace_needs_scouting(options->trace));
  run->fallback = fallback;
  json_t *report = guards_heap(run) ? rehearse(run) : NULL;
  if (!report) report = attempt(run, error);
  if (fallback && !fallback->begun) {
    if (report && cb_fallback_begin(fallback, report, options)) {
      json_decref(report);
      report = NULL;
    } else {
      cb_console_catch_up(&run->console);
    }
  }
  if (report && run->scouting && cb_scout_place_window(&run->scout, report)) replay(run, report);
  destroy(run);
  return report;
}

// If AROS gives no report, the built-in ROM's is made again, with its outputs.
static json_t *run_with_fallback(const CbRunOptions *options, const CbProgram *program,
                                 CbError *error) {
  CbFallback fallback = {.program = program};
  json_t *report = NULL;
  bool needs_system = cb_program_needs_system(program);
  if (needs_system) {
    cb_fallback_begin(&fallback, NULL, options);
  } else {
    report = run_on(options, program, NULL, &fallback, error);
  }
  if (fallback.begun) {
    cb_fallback_restart(&fallback, options);
    report = run_on(options, program, fallback.aros, &fallback, &fallback.obstacle);
  }
  if (!report && needs_system) {
    cb_fallback_explain(&fallback, error);
  } else if (!report && fallback.begun) {
    cb_fallback_restart(&fallback, options);
    report = run_on(options, program, NULL, &fallback, error);
  }
  if (report) cb_fallback_note(&fallback, report);
  cb_fallback_free(&fallback);
  return report;
}

static json_t *run_program(const CbRunOptions *options, const CbProgram *program, CbError *error) {
  if (!options->os && !options->rom) return run_with_fallback(options, program, error);
  if (options->rom || strcasecmp(options->os, CB_OS_BUILTIN) == 0) {
    const char *need = program ? cb_program_needs_system(program) : NULL;
    if (!need || options->rom) return run_on(options, program, NULL, NULL, error);
    cb_fail(error, "%s: %s, which the built-in ROM cannot start; use --os aros", options->program,
            need);
    return NULL;
  }
  CbSystem *system = cb_system_open(options->os, error);
  json_t *report = system ? run_on(options, program, system, NULL, error) : NULL;
  cb_system_free(system);
  return report;
}

json_t *cb_run(const CbRunOptions *options, CbError *error) {
  if (!cb_machine_check(&options->machine, error)) return NULL;
  if (options->os && options->rom) {
    cb_fail(error, "--rom and --os both say what to boot; give one of them");
    return NULL;
  }
  if (options->guard_heap &&
      (options->rom || (options->os && strcasecmp(options->os, CB_OS_BUILTIN) != 0))) {
    cb_fail(error, CB_UNGUARDED_TEXT ", so it does not go with --%s", options->rom ? "rom" : "os");
    return NULL;
  }
  const char *name = cb_run_program_name(options);
  CbProgram *program = name ? cb_run_open_program(name, error) : NULL;
  json_t *report = program || !name ? run_program(options, program, error) : NULL;
  cb_program_free(program);
  return report;
}
