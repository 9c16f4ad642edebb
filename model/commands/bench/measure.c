#include "commands/bench/measure.h"

#include <stdlib.h>
#include <string.h>

#include "chipbus/cards.h"
#include "commands/bench/tables.h"
#include "core/alloc.h"
#include "core/json.h"
#include "core/text.h"
#include "core/words.h"
#include "output/report/verdict.h"

json_t *cb_bench_report_create(const CbRunOptions *options) {
  json_t *report = cb_report_create();
  json_object_set_new(report, "machine", cb_run_machine(options));
  json_object_set_new(report, "figures", json_object());
  json_object_set_new(report, "benches", json_object());
  return report;
}

static bool can_run(const CbBenchRun *run, const CbRunOptions *options) {
  if (run->setting && options->cards) return false;  // it would set the built-in card
  if (run->home == CB_HOME_SLOW) return options->machine.slow_bytes > 0;
  if (run->home == CB_HOME_FAST) return options->machine.fast_bytes > 0 || options->cards;
  return true;
}

const char *cb_bench_lacks(const CbBench *bench, const CbRunOptions *options) {
  if (bench->needs_aga && options->machine.agnus != CB_AGNUS_AGA) {
    return "AGA, as in --machine " CB_AGA_BENCH_MACHINE;
  }
  if (bench->needs_dma_card && !options->cards) return "--card with rtl/examples/dma_card.sv";
  for (const CbBenchRun *run = bench->runs; run->home != CB_HOME_NONE; run++) {
    if (can_run(run, options)) return NULL;
  }
  return "fast RAM or a --card";
}

static void add_option(CbWords *words, const char *name, const char *value) {
  if (value) cb_words_add_all(words, &(CbWords){(const char *[]){name, value}, 2});
}

// The command that repeats a run by itself, with a waveform.
static json_t *waveform_command(const CbRunOptions *options) {
  const CbMachineLabel machine = cb_machine_label(&options->machine);
  char *seconds = cb_format("%g", options->time_limit);
  CbWords words = {0};
  if (options->rom) cb_words_add(&words, "--rom");
  cb_words_add(&words, options->rom ? options->rom : options->program);
  add_option(&words, "--machine", machine.text);
  for (size_t i = 0; options->cards && i < options->cards->count; i++) {
    add_option(&words, "--card", options->cards->items[i].module);
  }
  if (options->time_limit > 0) add_option(&words, "--time-limit", seconds);
  add_option(&words, "--vcd", "bench.vcd");
  if (options->cards) add_option(&words, "--trace-signals", "all");
  if (options->argument_count) add_option(&words, "--", options->arguments[0]);
  char *command = cb_run_command_of(&words);
  json_t *text = cb_json_text(command);
  free(command);
  free(seconds);
  return text;
}

// The run's report, with such a `command`.
static json_t *run_firmware(const CbBench *bench, const CbBenchRun *run, const json_t *figures,
                            CbRunOptions options, CbError *error) {
  char figure[sizeof "-9223372036854775808"];
  const char *argument = run->figure ? figure : run->argument;
  if (run->figure) {
    snprintf(figure, sizeof figure, "%lld", (long long)cb_json_integer(figures, run->figure));
  }
  options.rom = run->rom;
  if (!run->rom) {
    options.program = bench->program;
    options.arguments = &argument;
    options.argument_count = argument != NULL;
  }
  if (run->home == CB_HOME_CHIP || run->home == CB_HOME_SLOW) {
    options.cards = NULL;
    options.machine.fast_bytes = 0;
    options.machine.fast_wait_states = 0;
  }
  if (run->home == CB_HOME_CHIP) options.machine.slow_bytes = 0;
  if (run->setting && !cb_machine_set(&options.machine, run->setting, run->argument, error)) {
    return NULL;
  }
  json_t *report = cb_run(&options, error);
  if (report) json_object_set_new(report, "command", waveform_command(&options));
  return report;
}

// Only a card file makes a finding about a card a warning.
static bool are_all_allowed(const json_t *findings) {
  size_t index;
  const json_t *finding;
  json_array_foreach(findings, index, finding) {
    if (strncmp(cb_json_string(finding, "kind"), "card-", strlen("card-")) != 0) return false;
  }
  return true;
}

// A bench's firmware is correct, so any other warning means that its figures cannot be trusted.
static void note_failure(json_t *failures, json_t *allowed, const json_t *run) {
  json_t *findings = json_object_get(run, "findings");
  if (cb_report_passed(run) && are_all_allowed(findings)) {
    json_array_extend(allowed, findings);
    return;
  }
  json_t *reason = cb_json_format(
      "%s on %s", cb_report_passed(run) ? "warnings" : cb_json_string(run, "reasons.0"),
      cb_json_string(run, "machine.description"));
  json_array_append_new(failures, json_pack("{so sO sO sO}", "reason", reason,              //
                                            "output", cb_json_find(run, "program.output"),  //
                                            "findings", cb_json_find(run, "findings"),      //
                                            "command", cb_json_find(run, "command")));
}

// Of several benches, the picture shows the first, unless one is about its frame.
static void keep_frame(const CbBench *bench, const json_t *run, json_t *report) {
  json_t *map = json_object_get(run, "frame_map");
  if (!json_is_object(map) || (cb_json_has(report, "frame_map") && !bench->tallies_frame)) return;
  json_object_set_new(map, "bench", json_string(bench->name));
  json_object_set(report, "frame_map", map);
}

bool cb_bench_measure(const CbBench *bench, const CbRunOptions *options, json_t *report,
                      CbError *error) {
  json_t *figures = json_object(), *failures = json_array(), *allowed = json_array();
  json_t *about = json_pack("{ss ss? so so}", "summary", bench->summary, "note", bench->note,
                            "failures", failures, "allowed", allowed);
  json_object_set_new(json_object_get(report, "figures"), bench->name, figures);
  json_object_set_new(json_object_get(report, "benches"), bench->name, about);

  double seconds = 0;
  for (const CbBenchRun *run = bench->runs; run->home != CB_HOME_NONE; run++) {
    if (!can_run(run, options)) continue;
    const bool first = run == bench->runs;
    const bool pictured = first && options->monitor.frame_map != CB_FRAME_MAP_NONE;
    const bool tallied = first && bench->tallies_frame;
    CbRunOptions these = *options;
    these.monitor.frame_map = pictured || tallied ? CB_FRAME_MAP_TELLING : CB_FRAME_MAP_NONE;

    json_t *result = run_firmware(bench, run, figures, these, error);
    if (!result) return false;
    json_object_update_recursive(figures, json_object_get(result, "measurements"));
    note_failure(failures, allowed, result);
    seconds += cb_report_seconds(result);
    if (tallied) json_object_set_new(figures, "bus", cb_bus_table(result, &options->machine));
    if (pictured) keep_frame(bench, result, report);
    json_decref(result);
    if (run->rom && json_array_size(failures) > 0) break;
  }
  json_object_set_new(about, "seconds", json_real(seconds));
  json_object_set_new(about, "tables", cb_finish_tables(bench, figures));
  if (json_array_size(failures) > 0) cb_report_fail(report, "%s did not run cleanly", bench->name);
  return true;
}
