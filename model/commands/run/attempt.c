// Puts one simulation together from a run's options, runs it and takes it apart.
#include <stdlib.h>
#include <string.h>

#include "chipbus/cards.h"
#include "commands/run/state.h"
#include "core/alloc.h"
#include "core/noise.h"
#include "core/number.h"
#include "machine/firmware/firmware.h"
#include "output/trace/events.h"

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
    const CbFirmwareFile *rom =
        cb_run_guards_heap(run) ? cb_firmware_guarded_rom() : cb_firmware_rom();
    const CbFirmwareFile *elf =
        cb_run_guards_heap(run) ? cb_firmware_guarded_rom_elf() : cb_firmware_rom_elf();
    run->symbols = cb_symbols_create(elf->bytes, elf->size);
    return cb_memory_init(&simulation->memory, &simulation->machine, rom->bytes, rom->size, error);
  }
  run->symbols = cb_symbols_create(NULL, 0);
  const CbRomImage *rom = &run->options->rom_image;
  return cb_memory_init(&simulation->memory, &simulation->machine, rom->bytes, rom->size, error);
}

static bool start_host(CbRun *run, CbError *error) {
  const CbRunOptions *options = run->options;
  if (cb_run_guards_heap(run)) run->guard = cb_guard_create(&run->simulation, &run->guard_plan);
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
  if (run->wants && !run->rehearsing && !options->trace && !options->bus_log) {
    monitor.listener = cb_wants_monitor_listener(run->wants, &run->simulation);
  }
  run->monitor = cb_monitor_create(&run->simulation, &monitor);
  cb_monitor_fail_allocation(run->monitor, options->failure, &run->simulation.cpu);
  run->time_limit = time_limit(options);
  cb_console_begin(&run->console, options->console, run->transcript);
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
    own.fast_bytes = cb_builtin_fast_bytes(&own, options->cards);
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

CbRun *cb_run_create(const CbRunOptions *options, const CbProgram *program,
                     const CbSystem *system) {
  CbRun *run = cb_alloc(1, sizeof *run);
  run->options = options;
  run->program = program;
  run->system = system;
  run->measurements = json_object();
  run->simulation.machine = options->machine;
  run->simulation.cards = options->cards;
  run->scouting = options->trace && cb_trace_needs_scouting(options->trace);
  run->scout = (CbScout){.trace = options->trace, .simulation = &run->simulation};
  run->simulation.trace = run->scouting ? NULL : options->trace;
  run->simulation.quantum = options->quantum;
  return run;
}

void cb_run_destroy(CbRun *run) {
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

json_t *cb_run_attempt(CbRun *run, CbError *error) {
  bool ok = load_rom(run, error) && start_host(run, error) && simulate(run, error) &&
            check_ending(run, error);
  return ok ? cb_run_report(run) : NULL;
}

// The ROM is not read again, since its file may be a pipe.
void cb_run_repeat(const CbRun *first, const CbRunOptions *options, CbError *error) {
  CbRun *run = cb_run_create(options, first->program, first->system);
  run->scouting = false;
  run->simulation.trace = options->trace;
  run->guard_plan = first->guard_plan;
  const uint8_t *rom = first->simulation.memory.bytes + CB_ROM_BASE;
  bool loaded = run->system ? load_rom(run, error)
                            : cb_memory_init(&run->simulation.memory, &options->machine, rom,
                                             CB_ROM_BYTES, error);
  if (loaded && start_host(run, error)) simulate(run, error);
  cb_run_destroy(run);
}
