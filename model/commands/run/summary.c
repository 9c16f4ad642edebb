// The part of the report that says what ran, on what, and how it ended.
#include <stdlib.h>
#include <string.h>

#include "chipbus/cards.h"
#include "commands/run/state.h"
#include "core/alloc.h"
#include "core/json.h"
#include "core/number.h"
#include "output/report/findings.h"
#include "output/report/verdict.h"

// Folders differ from one computer to the next, and reports should not.
static json_t *file_name(const char *path) { return cb_json_text(path ? basename(path) : NULL); }

static json_t *card_names(const CbCards *cards) {
  json_t *names = json_array();
  for (size_t i = 0; cards && i < cards->count; i++) {
    const char *module = cards->items[i].module;
    json_array_append_new(names, module ? file_name(module) : json_string("TLM model"));
  }
  return names;
}

static json_t *describe(const CbMachine *machine, const json_t *cards) {
  char *text;
  size_t size;
  FILE *stream = cb_allocated(open_memstream(&text, &size));
  static const char *const chips[] = {"OCS", "ECS", "AGA"};
  if (machine->cpu == CB_CPU_68020) fputs("68EC020, ", stream);
  fprintf(stream, "%s %s, %s chip", chips[machine->agnus],
          machine->video == CB_VIDEO_PAL ? "PAL" : "NTSC", cb_size_text(machine->chip_bytes).text);
  if (machine->slow_bytes) fprintf(stream, ", %s slow", cb_size_text(machine->slow_bytes).text);
  if (machine->fast_bytes) {
    fprintf(stream, ", %s fast", cb_size_text(machine->fast_bytes).text);
    if (machine->fast_wait_states) {
      fprintf(stream, " with %s", cb_plural(machine->fast_wait_states, "wait state").text);
    }
  }
  for (size_t i = 0; i < json_array_size(cards); i++) {
    fprintf(stream, ", card %s", json_string_value(json_array_get(cards, i)));
  }
  fclose(stream);
  json_t *description = json_string(text);
  free(text);
  return description;
}

json_t *cb_run_machine(const CbRunOptions *options) {
  const CbMachine *machine = &options->machine;
  CbMachine fitted = *machine;
  fitted.fast_bytes = cb_builtin_fast_bytes(machine, options->cards);
  json_t *cards = card_names(options->cards);
  return json_pack("{ss so ss ss ss ss sI sI sI sI sI so}",                    //
                   "name", cb_machine_label(machine).text,                     //
                   "description", describe(&fitted, cards),                    //
                   "cpu", cb_cpu_name(machine->cpu),                           //
                   "agnus", cb_agnus_name(machine->agnus),                     //
                   "video", cb_video_name(machine->video),                     //
                   "quirks", cb_quirks_name(machine->quirks),                  //
                   "clock_hz", (json_int_t)cb_machine_clock_hz(machine),       //
                   "chip_bytes", (json_int_t)machine->chip_bytes,              //
                   "slow_bytes", (json_int_t)machine->slow_bytes,              //
                   "fast_bytes", (json_int_t)fitted.fast_bytes,                //
                   "fast_wait_states", (json_int_t)machine->fast_wait_states,  //
                   "cards", cards);
}

static json_t *program_summary(const CbRun *run) {
  const CbRunOptions *options = run->options;
  const CbProgram *program = run->program;
  json_t *summary = json_object(), *arguments = json_array();
  for (size_t i = 0; i < options->argument_count; i++) {
    json_array_append_new(arguments, cb_json_text(options->arguments[i]));
  }
  int32_t code;
  bool returned = cb_host_return_code(run->host, &code);
  json_object_set_new(summary, "name",
                      program ? cb_json_text(cb_program_name(program)) : file_name(options->rom));
  json_object_set_new(
      summary, "format",
      json_string(program ? cb_program_format_name(cb_program_format(program)) : "rom"));
  json_object_set_new(summary, "arguments", arguments);
  json_object_set_new(summary, "rom", file_name(options->rom));
  const char *own = options->rom ? NULL : CB_OS_BUILTIN;
  json_object_set_new(summary, "os", cb_json_text(run->system ? run->system->name : own));
  // fallback.c may have more to say.
  json_object_set_new(summary, "os_note", cb_json_text(run->system ? run->system->doubt : NULL));
  json_object_set_new(summary, "boot_frames", json_integer(run->boot.frames));
  json_object_set_new(summary, "fail_alloc",
                      options->failure ? json_integer(options->failure->number) : json_null());
  json_object_set_new(summary, "guard_heap", json_boolean(options->guard_heap));
  json_object_set_new(summary, "dirty_ram",
                      options->dirty_ram ? json_integer(options->dirty_seed) : json_null());
  json_object_set_new(summary, "started", json_boolean(!program || run->program_started));
  json_object_set_new(summary, "return_code", returned ? json_integer(code) : json_null());
  json_object_set_new(summary, "return_code_allowed", json_boolean(options->allow_return_code));
  json_object_set_new(summary, "output", cb_console_tail(&run->console));
  json_object_set_new(summary, "output_bytes", json_integer((json_int_t)run->console.total));
  return summary;
}

static const char *ending_name(const CbRun *run) {
  switch (run->ending) {
    case CB_ENDING_FRAMES: return "frames";
    case CB_ENDING_TIME_LIMIT: return "time-limit";
    case CB_ENDING_HALTED: return "halted";
    case CB_ENDING_CARD: return "card";
    default: return cb_host_state(run->host) == CB_HOST_CRASHED ? "crashed" : "returned";
  }
}

static void judge(json_t *report) {
  int64_t errors = cb_json_integer(report, "errors");
  int64_t code = cb_json_integer(report, "program.return_code");
  if (errors) cb_report_fail(report, "%s", cb_plural(errors, "error").text);
  if (cb_return_code_fails(report)) cb_report_fail(report, "return code %d", (int)code);
  // --allow cannot make a pass of a run that never finished.
  if (!errors && strcmp(cb_json_string(report, "ended"), "card") == 0) {
    cb_report_fail(report, "a card hung the bus");
  }
}

json_t *cb_run_report(CbRun *run) {
  json_t *report = cb_report_create();
  json_int_t frames = (json_int_t)run->whole_frames + (run->ending != CB_ENDING_FRAMES);
  json_object_set_new(report, "ended", json_string(ending_name(run)));
  json_object_set_new(report, "frames", json_integer(frames));
  json_object_set_new(report, "machine", cb_run_machine(run->options));
  json_object_set_new(report, "program", program_summary(run));
  json_object_set_new(report, "guards", run->guard ? cb_guard_report(run->guard) : json_null());
  json_object_set_new(report, "input", cb_run_input_report(run));
  json_object_set(report, "measurements", run->measurements);
  json_object_set_new(report, "measurements_omitted",
                      json_integer((json_int_t)run->measurements_omitted));
  cb_monitor_report(run->monitor, report);
  if (run->screens.picture) cb_screens_report(&run->screens, report);
  cb_add_errors(report, run->earlier_errors);
  judge(report);
  return report;
}
