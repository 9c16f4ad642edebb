// Hands each event of a run to the monitors, the bus log, the console and the caller, and ends the
// run at its limits.
#include <stdlib.h>
#include <string.h>

#include "commands/run/state.h"
#include "core/alloc.h"
#include "machine/host/foreign.h"
#include "output/report/verdict.h"

// Limits are checked by slots and not by frames, which a program that moves the beam can hold off.
enum { SLOTS_BETWEEN_LOOKS = 1 << 14 };

// Passes an event to the caller's observer, if that listens for it.
#define FORWARD(run, event, ...)                                          \
  do {                                                                    \
    const CbObserver *observer = &(run)->options->observer;               \
    if (observer->event) observer->event(observer->context, __VA_ARGS__); \
  } while (0)

static void end(CbRun *run, CbEnding ending) {
  run->ending = ending;
  run->simulation.stop = true;
}

static void show_progress(CbRun *run, double seconds) {
  if (cb_console_is_mid_line(&run->console)) return;
  if (run->options->frames) {
    cb_progress_show(&run->progress, "frame %u of %u", run->whole_frames, run->options->frames);
  } else {
    cb_progress_show(&run->progress, "frame %u, %.1f of at most %g simulated seconds",
                     run->whole_frames, seconds, run->time_limit);
  }
}

__attribute__((cold)) static void look_at_limits(CbRun *run) {
  const CbSimulation *simulation = &run->simulation;
  double seconds = (double)(simulation->slots - run->first_slot) * CB_CLOCKS_PER_SLOT /
                   cb_machine_bus_hz(&simulation->machine);
  bool log_too_long = !run->options->frames && run->bus_log.written > CB_MAX_BUS_LOG_BYTES;
  run->next_look = simulation->slots + SLOTS_BETWEEN_LOOKS;
  if (simulation->stop) return;
  if (run->bus_log.failure || log_too_long) {
    end(run, CB_ENDING_BUS_LOG);
  } else if (simulation->cpu.halted) {
    cb_monitor_add_finding(run->monitor, "cpu-exception",
                           "the CPU halted on a double fault: its supervisor stack pointer or an "
                           "exception vector is odd",
                           NULL);
    end(run, CB_ENDING_HALTED);
  } else if (seconds >= run->time_limit + (run->input.player.quitting ? CB_QUIT_SECONDS : 0) &&
             !cb_run_begin_quitting(run)) {
    cb_run_explain_time_limit(run);
    end(run, CB_ENDING_TIME_LIMIT);
  } else {
    show_progress(run, seconds);
  }
}

// The three frequent events each come in two forms, so that a plain run tests for no listener.

static void on_slot(void *context, const CbSlot *slot) {
  CbRun *run = context;
  if (run->simulation.slots >= run->next_look) look_at_limits(run);
  cb_monitor_slot(run->monitor, slot);
}

static void on_shared_slot(void *context, const CbSlot *slot) {
  CbRun *run = context;
  on_slot(run, slot);
  if (run->bus_log.stream) cb_bus_log_slot(&run->bus_log, slot);
  if (run->screens.picture) cb_picture_slot(run->screens.picture, slot);
  if (run->scouting) cb_scout_slot(&run->scout, slot);
  FORWARD(run, slot, slot);
}

// Apart, so that other cycles save no registers.
static __attribute__((noinline)) void on_poll(CbRun *run, const CbCycle *cycle) {
  cb_run_note_poll(run, cycle);
  cb_monitor_cycle(run->monitor, cycle);
}

static void on_cycle(void *context, const CbCycle *cycle) {
  CbRun *run = context;
  if (cb_holds_a_button(cycle->address)) {
    on_poll(run, cycle);
  } else {
    cb_monitor_cycle(run->monitor, cycle);
  }
}

static void on_shared_cycle(void *context, const CbCycle *cycle) {
  CbRun *run = context;
  on_cycle(run, cycle);
  if (run->guard) cb_guard_watch_cycle(run->guard, cycle);
  FORWARD(run, cycle, cycle);
}

static void on_instruction(void *context, const CbM68k *cpu) {
  cb_monitor_instruction(((CbRun *)context)->monitor, cpu);
}

static void on_shared_instruction(void *context, const CbM68k *cpu) {
  on_instruction(context, cpu);
  FORWARD((CbRun *)context, instruction, cpu);
}

static void on_reload(void *context, uint16_t pointer) {
  CbRun *run = context;
  cb_monitor_reload(run->monitor, pointer);
  FORWARD(run, reload, pointer);
}

static void on_exception(void *context, const CbException *exception) {
  CbRun *run = context;
  cb_host_note_exception(run->host, exception);
  cb_monitor_exception(run->monitor, exception);
  FORWARD(run, exception, exception);
}

static void on_stale_code(void *context, const CbStaleCode *stale) {
  CbRun *run = context;
  cb_monitor_stale_code(run->monitor, stale);
  FORWARD(run, stale_code, stale);
}

static void on_card_fault(void *context, const CbCardFault *fault) {
  CbRun *run = context;
  cb_monitor_card_fault(run->monitor, fault);
  FORWARD(run, card_fault, fault);
  if (fault->fatal) end(run, CB_ENDING_CARD);
}

static bool frames_are_up(CbRun *run) {
  const CbRunOptions *options = run->options;
  if (options->watch && !run->watch_ends && cb_monitor_has_seen_dma(run->monitor)) {
    run->watch_ends = (uint64_t)run->whole_frames + options->watch;
  }
  return run->whole_frames == options->frames || run->whole_frames == run->watch_ends;
}

static void on_master(void *context, const CbMasterCycle *cycle) {
  CbRun *run = context;
  cb_monitor_master(run->monitor, cycle);
  FORWARD(run, master, cycle);
}

static void on_bus_lent(void *context, uint32_t clocks) {
  CbRun *run = context;
  cb_monitor_bus_lent(run->monitor, clocks);
  FORWARD(run, bus_lent, clocks);
}

static void on_frame(void *context, uint32_t frame) {
  CbRun *run = context;
  cb_monitor_frame(run->monitor, frame);
  if (run->screens.picture) cb_screens_frame(&run->screens, run->monitor, frame);
  FORWARD(run, frame, frame);
  cb_host_note_frame(run->host);
  if (run->console.stream) fflush(run->console.stream);
  if (run->simulation.cpu.halted) look_at_limits(run);
  run->whole_frames++;
  if (!run->simulation.stop && cb_run_play_input(run, frames_are_up(run)))
    end(run, CB_ENDING_FRAMES);
}

static void on_output(void *context, const char *text, size_t length) {
  CbRun *run = context;
  cb_progress_clear(&run->progress);
  cb_console_write(&run->console, text, length);
}

static void on_serial(void *context, uint16_t word) {
  char byte = (char)word;
  on_output(context, &byte, 1);
  FORWARD((CbRun *)context, serial, word);
}

static void on_program_started(void *context, const CbProgramStart *start) {
  (void)start;
  ((CbRun *)context)->program_started = true;
}

static json_t *member(json_t *parent, const char *key) {
  if (!json_object_get(parent, key)) json_object_set_new(parent, key, json_object());
  return json_object_get(parent, key);
}

static void on_measurement(void *context, const CbMeasurement *measurement) {
  CbRun *run = context;
  char *table = cb_utf8(measurement->table, strlen(measurement->table));
  char *row = cb_utf8(measurement->row, strlen(measurement->row));
  char *column = cb_utf8(measurement->column, strlen(measurement->column));
  bool is_new =
      !json_object_get(json_object_get(json_object_get(run->measurements, table), row), column);
  if (is_new && run->measurement_count == CB_MAX_MEASUREMENTS) {
    run->measurements_omitted++;
  } else {
    run->measurement_count += is_new;
    json_t *value = measurement->is_integer ? json_integer((json_int_t)measurement->value)
                                            : json_real(measurement->value);
    json_object_set_new(member(member(run->measurements, table), row), column,
                        value ? value : json_null());
  }
  free(table);
  free(row);
  free(column);
}

void cb_run_connect(CbRun *run) {
  const CbObserver *extra = &run->options->observer;
  if (run->options->screens) run->screens.picture = cb_picture_create(run->options->machine.agnus);
  bool shares_slots = extra->slot || run->bus_log.stream || run->scouting || run->screens.picture;
  bool shares_cycles = extra->cycle || run->guard;
  run->simulation.quiet_fetches = !shares_cycles;
  run->simulation.observer = (CbObserver){
      .context = run,
      .slot = shares_slots ? on_shared_slot : on_slot,
      .cycle = shares_cycles ? on_shared_cycle : on_cycle,
      .instruction = extra->instruction ? on_shared_instruction : on_instruction,
      .reload = on_reload,
      .exception = on_exception,
      .frame = on_frame,
      .serial = on_serial,
      .card_fault = on_card_fault,
      .stale_code = on_stale_code,
      .master = on_master,
      .bus_lent = on_bus_lent,
  };
  cb_run_connect_input(run);
  CbHostListener monitor = cb_monitor_host_listener(run->monitor);
  cb_host_listen(run->host, &monitor);
  CbHostListener wants = cb_wants_host_listener(run->wants);
  if (run->wants) cb_host_listen(run->host, &wants);
  CbHostListener scout = cb_scout_host_listener(&run->scout);
  if (run->scouting) cb_host_listen(run->host, &scout);
  cb_host_listen(run->host, &(CbHostListener){.context = run,
                                              .output = on_output,
                                              .measurement = on_measurement,
                                              .program_started = on_program_started});
}
