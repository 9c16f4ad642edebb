// `chipbus run`: one program on one machine.
#include <stdlib.h>
#include <string.h>

#include "chipbus/cards.h"
#include "cli/commands.h"
#include "cli/gate_options.h"
#include "cli/input_options.h"
#include "cli/machine_options.h"
#include "cli/outputs.h"
#include "cli/prepare_cards.h"
#include "cli/run_options.h"
#include "cli/trace_options.h"
#include "commands/sweep/sweep.h"
#include "core/alloc.h"
#include "core/json.h"
#include "core/progress.h"
#include "core/text.h"
#include "output/page/page.h"
#include "output/picture/encode.h"
#include "output/report/junit.h"
#include "output/report/labels.h"
#include "output/report/print.h"
#include "output/report/verdict.h"
#include "output/trace/outcome.h"

enum {
  JSON_FILE,
  JUNIT_FILE,
  HTML_FILE,
  PNG_FILE,
  SCREENSHOT_FILE,
  BUS_LOG_FILE,
  VCD_FILE,
  FST_FILE,
  FILE_COUNT
};

typedef struct Settings {
  CbMachineChoice machine;
  CbCards cards;
  CbRunOptions run;
  CbForcedFailure failure;
  CbGates gates;
  CbTrace trace;
  CbOutputFile files[FILE_COUNT];
  bool quiet, verbose;
  bool in_sweep;  // which has prepared the cards
} Settings;

#define FIELD(name) offsetof(Settings, name)

static const CbOption failure_options[] = {
    {"fail-alloc", "N", "make the program's Nth allocation return 0", cb_option_positive,
     FIELD(failure.number)},
    {0},
};

static bool choose_frame(void *field, const char *value, CbError *error) {
  CbMonitorOptions *monitor = field;
  monitor->frame_map = CB_FRAME_MAP_CHOSEN;
  return cb_option_count(&monitor->map_frame, value, error);
}

static const CbOption output_options[] = {
    {"json", "FILE", "the whole report", cb_option_text, FIELD(files[JSON_FILE].path)},
    {"junit", "FILE", "findings and gates as JUnit XML", cb_option_text,
     FIELD(files[JUNIT_FILE].path)},
    {"html", "FILE", "the report as one page that works offline", cb_option_text,
     FIELD(files[HTML_FILE].path)},
    {"png", "FILE", "a map of one frame, line by slot", cb_option_text,
     FIELD(files[PNG_FILE].path)},
    {"screenshot", "FILE", "the screen in the last whole frame, as a PNG", cb_option_text,
     FIELD(files[SCREENSHOT_FILE].path)},
    {"map-frame", "N", "the frame to map, from 0 (default: the most stalled)", choose_frame,
     FIELD(run.monitor)},
    {"bus-log", "FILE", "CSV with a row for each chip-bus slot in use", cb_option_text,
     FIELD(files[BUS_LOG_FILE].path)},
    {"quiet", NULL, "print only what is wrong, and the verdict", cb_option_flag, FIELD(quiet)},
    {"verbose", NULL, "cut no list short", cb_option_flag, FIELD(verbose)},
    {0},
};

static const CbOption waveform_options[] = {
    {"vcd", "FILE", "a waveform of a few lines, as a Value Change Dump", cb_option_text,
     FIELD(files[VCD_FILE].path)},
    {"fst", "FILE", "the same in GTKWave's compressed format", cb_option_text,
     FIELD(files[FST_FILE].path)},
    {0},
};

static const CbOptionGroup groups[] = {
    {"Machine", cb_machine_options, FIELD(machine)},
    {NULL, cb_card_options, FIELD(cards)},
    {"Running", cb_running_options, FIELD(run)},
    {NULL, cb_input_options, FIELD(run)},
    {"Bringing out bugs", cb_sanitizer_options, FIELD(run)},
    {NULL, failure_options, 0},
    {"What fails a run", cb_checking_options, FIELD(run)},
    {NULL, cb_budget_options, FIELD(gates)},
    {NULL, cb_baseline_options, FIELD(gates)},
    {"Output (a FILE of - is standard output)", output_options, 0},
    {"Waveforms", waveform_options, 0},
    {NULL, cb_trace_options, FIELD(trace)},
    {0},
};

// The figures that a baseline holds. Addresses and lists of places move with every edit.
static const char *const baseline_scope[] = {"machine.name",
                                             "program.return_code",
                                             "errors",
                                             "warnings",
                                             "frames",
                                             "cpu",
                                             "slots",
                                             "stalls.by_owner",
                                             "allocations.count",
                                             "allocations.failed",
                                             "allocations.peak_bytes",
                                             "allocations.peak_blocks",
                                             "measurements",
                                             NULL};

static bool choose_cards(Settings *settings, const CbCards *attached, CbError *error) {
  for (size_t i = 0; attached && i < attached->count; i++) {
    if (!cb_cards_add(&settings->cards, attached->items[i], error)) return false;
  }
  return cb_fit_cards(&settings->cards, &settings->machine, &settings->run, error);
}

static bool choose_program(CbRunOptions *run, const CbArguments *arguments, CbError *error) {
  const CbWords *operands = &arguments->operands;
  if (operands->count > 1) {
    return cb_fail(error,
                   "unexpected '%s': a program's arguments go after --, and 'chipbus sweep' runs "
                   "several programs",
                   operands->items[1]);
  }
  if (operands->count == 0 && arguments->passed.count > 0) {
    return cb_fail(error, "what follows -- is for a PROGRAM, which must come before it");
  }
  run->program = operands->count ? operands->items[0] : NULL;
  run->arguments = arguments->passed.items;
  run->argument_count = arguments->passed.count;
  return true;
}

// Copies of a process would share the files that a user's card has open, so it has no branches.
static void choose_failure(Settings *settings) {
  if (settings->failure.number) settings->run.failure = &settings->failure;
  if (settings->run.cards) settings->failure.branch = (CbBranchPoint){0};
}

static bool choose_trace(Settings *settings, CbError *error) {
  bool wanted = settings->files[VCD_FILE].path || settings->files[FST_FILE].path;
  if (wanted) settings->run.trace = &settings->trace;
  return cb_trace_check_options(&settings->trace, wanted, &settings->run, error);
}

// A waveform that was not captured replaces no file.
static bool keep_trace(Settings *settings, json_t *report, CbError *error) {
  if (!settings->run.trace || cb_trace_check_result(&settings->trace, report, error)) return true;
  cb_output_discard(&settings->files[VCD_FILE].output);
  cb_output_discard(&settings->files[FST_FILE].output);
  cb_report_fail(report, "no waveform was written");
  return false;
}

// Of a sweep's report, only the entry for this run is the baseline.
static bool narrow_baseline(CbGates *gates, const CbRunOptions *run, CbError *error) {
  const json_t *runs = json_object_get(gates->baseline, "runs");
  const char *name = cb_run_program_name(run);
  if (!runs || !name) return true;
  CbMachineLabel machine = cb_machine_label(&run->machine);
  char *program = cb_utf8(name, strlen(name));
  const json_t *entry = cb_sweep_find(runs, program, machine.text);
  if (!entry) entry = cb_sweep_find(runs, program, cb_label_with_other_quirks(&run->machine).text);
  json_t *report = json_object_get(entry, "report");
  free(program);
  if (!json_is_object(report)) {
    return cb_fail(error, "%s: has no run of %s on %s; save the baseline again",
                   gates->baseline_path, name, machine.text);
  }
  json_incref(report);
  json_decref(gates->baseline);
  gates->baseline = report;
  return true;
}

static bool read_baseline(CbGates *gates, const CbRunOptions *run, CbError *error) {
  if (!cb_gates_read(gates, error)) return false;
  cb_relabel_machines(gates->baseline);
  if (!narrow_baseline(gates, run, error)) return false;
  cb_overlook_quirks(gates->baseline, &run->machine);
  return true;
}

static bool open_files(Settings *settings, CbError *error) {
  settings->files[JSON_FILE].write = cb_write_json;
  settings->files[JUNIT_FILE].write = cb_write_run_junit;
  settings->files[HTML_FILE].write = cb_write_html;
  settings->files[PNG_FILE].write = cb_write_png;
  settings->files[SCREENSHOT_FILE].write = cb_write_screenshot;
  settings->run.screens = settings->files[HTML_FILE].path || settings->files[SCREENSHOT_FILE].path;
  bool pictured = settings->files[HTML_FILE].path || settings->files[PNG_FILE].path;
  if (pictured && settings->run.monitor.frame_map == CB_FRAME_MAP_NONE) {
    settings->run.monitor.frame_map = CB_FRAME_MAP_TELLING;
  }
  const char *paths[] = {settings->run.program, settings->run.rom, settings->gates.baseline_path};
  CbWords inputs = {0};
  cb_words_add_all(&inputs, &(CbWords){paths, CB_COUNT_OF(paths)});
  cb_words_add_all(&inputs, &settings->run.input.files);
  CbGates *gates = &settings->gates;
  bool ok = read_baseline(gates, &settings->run, error) &&
            cb_gates_set_scope(gates, baseline_scope, error) &&
            cb_outputs_open(settings->files, FILE_COUNT, &inputs, &settings->cards, error);
  cb_words_free(&inputs);
  return ok;
}

static void print(const Settings *settings, const json_t *report, double seconds, FILE *stream) {
  CbTerminal terminal = cb_terminal(stream);
  const char *output = cb_json_string(report, "program.output");
  if (*output && output[strlen(output) - 1] != '\n') fputc('\n', stream);
  if (*output && !settings->quiet) fputc('\n', stream);
  CbDetail usual = settings->verbose ? CB_DETAIL_FULL : CB_DETAIL_NORMAL;
  cb_print_report(&terminal, report, settings->quiet ? CB_DETAIL_BRIEF : usual);
  if (!settings->quiet) cb_print_speed(&terminal, report, seconds);
}

static CbExitStatus execute(Settings *settings, CbInvocation *invocation) {
  CbError *error = &invocation->error;
  CbOutputFile *files = settings->files;
  FILE *text = cb_outputs_text_stream(files, FILE_COUNT, invocation->text);
  settings->run.console = cb_outputs_text_stream(files, FILE_COUNT, invocation->console);
  settings->run.bus_log = files[BUS_LOG_FILE].output.stream;
  settings->trace.vcd = files[VCD_FILE].output.stream;
  settings->trace.fst = files[FST_FILE].output.stream;
  settings->run.progress = invocation->progress;
  settings->run.observer = invocation->observer;

  CbRunFiles inputs;
  bool ready = cb_run_open(&settings->run, &inputs, error) &&
               (settings->in_sweep || cb_prepare_cards(settings->run.cards, error));
  double start = cb_wall_seconds();
  json_t *report = invocation->report =
      ready ? cb_run_opened(&settings->run, &inputs, error) : NULL;
  double seconds = cb_wall_seconds() - start - settings->trace.result.replay_seconds;
  cb_run_close(&inputs);

  bool ok = report && cb_gates_apply(&settings->gates, report, error);
  ok = report && keep_trace(settings, report, error) && ok;
  // The files come first, so that a reader who closes the pipe early does not lose them.
  ok = cb_outputs_finish(files, FILE_COUNT, report, error) && ok;
  if (report && text) print(settings, report, seconds, text);
  if (ok && text && settings->run.trace && (!settings->quiet || settings->trace.result.cut)) {
    CbTerminal terminal = cb_terminal(text);
    cb_trace_print(&terminal, &settings->trace, files[VCD_FILE].path, files[FST_FILE].path);
  }
  return ok ? cb_report_status(report) : CB_EXIT_ERROR;
}

static CbExitStatus invoke(Settings settings, size_t count, const char *const *words,
                           CbInvocation *invocation) {
  CbArguments arguments;
  CbError *error = &invocation->error;
  CbExitStatus status = CB_EXIT_ERROR;
  bool ok = cb_parse_options(&cb_run_command, count, words, &settings, &arguments, error);
  if (ok && arguments.help) {
    if (invocation->text) cb_print_help(&cb_run_command, invocation->text);
    status = CB_EXIT_PASS;
  } else if (ok && choose_program(&settings.run, &arguments, error) &&
             cb_machine_choose(&settings.machine, &settings.run.machine, error) &&
             choose_cards(&settings, invocation->cards, error) && choose_trace(&settings, error) &&
             open_files(&settings, error)) {
    choose_failure(&settings);
    status = execute(&settings, invocation);
  }
  cb_gates_free(&settings.gates);
  cb_script_free(&settings.run.input);
  cb_arguments_free(&arguments);
  return status;
}

CbExitStatus cb_cli_run(size_t count, const char *const *words, CbInvocation *invocation) {
  return invoke((Settings){0}, count, words, invocation);
}

bool cb_run_for_sweep(const CbWords *words, CbBranchPoint branch, json_t **report, CbError *error) {
  Settings settings = {.in_sweep = true, .failure.branch = branch};
  CbInvocation invocation = {0};
  bool ok = invoke(settings, words->count, words->items, &invocation) != CB_EXIT_ERROR;
  *report = invocation.report;
  *error = invocation.error;
  return ok;
}

static CbExitStatus run(size_t count, const char *const *words, CbError *error) {
  CbInvocation invocation = {.console = stdout, .text = stdout, .progress = cb_progress_stream()};
  CbExitStatus status = cb_cli_run(count, words, &invocation);
  json_decref(invocation.report);
  *error = invocation.error;
  return status;
}

const CbCommand cb_run_command = {
    .name = "run",
    .operands = "[PROGRAM] [-- ARGUMENT...]",
    .summary = "Run a program on one machine, and judge its use of memory",
    .groups = groups,
    .notes =
        "PROGRAM is an Amiga hunk executable, an ELF file from the SDK or a bootable ADF.\n"
        "With no PROGRAM and no --rom, the demonstration runs; its name is builtin:demo.\n\n"
        "Examples:\n"
        "  chipbus run game --machine a500 --frames 100\n"
        "  chipbus run tool --budget 'cpu.stall_clocks<=50000' --junit out.xml -- in.txt\n"
        "  chipbus run --rom test.rom --frames 10 --bus-log bus.csv\n",
    .run = run,
};
