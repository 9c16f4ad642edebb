// `chipbus sweep`: runs a sweep, prints its jobs, or merges their reports.
#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "chipbus/cards.h"
#include "cli/commands.h"
#include "cli/gate_options.h"
#include "cli/input_options.h"
#include "cli/machine_options.h"
#include "cli/outputs.h"
#include "cli/prepare_cards.h"
#include "cli/run_options.h"
#include "commands/sweep/sweep.h"
#include "core/array.h"
#include "core/json.h"
#include "core/progress.h"
#include "output/page/page.h"
#include "output/report/verdict.h"

enum { JSON_FILE, JUNIT_FILE, HTML_FILE, FILE_COUNT };

typedef struct Settings {
  CbSweepPlan plan;
  CbWords machine_lists;
  CbMachineChoice changes;
  CbGates gates;
  CbOutputFile files[FILE_COUNT];
  const char *fail_alloc, *job;
  bool print_jobs, merge;
  // Parsed here only to refuse a bad value at once; the runs get the words.
  CbRunOptions run;
  CbCards cards;

  CB_ARRAY(CbMachineLabel) labels;  // what plan.machines points to
} Settings;

#define FIELD(name) offsetof(Settings, name)

static bool set_fail_alloc(void *field, const char *value, CbError *error) {
  uint32_t number;
  *(const char **)field = value;
  return strcmp(value, "each") == 0 || cb_option_positive(&number, value, error) ||
         cb_fail(error, "expected 'each' or a number from 1, not '%s'", value);
}

static const CbOption machine_options[] = {
    {"machine", "PRESET,...",
     "sweep these, or 'all' for every preset, and not the five\n"
     "with a 68000; may be repeated.\n"
     "One can have changes of its own: a600+fast=4M+video=ntsc",
     cb_option_words, FIELD(machine_lists)},
    {0},
};

static const CbOption failure_options[] = {
    {"fail-alloc", "N|each",
     "make the Nth allocation return 0; or each in turn, to\n"
     "find results that are used unchecked",
     set_fail_alloc, FIELD(fail_alloc)},
    {"everything", NULL,
     "--fail-alloc each, and all again with --guard-heap and\n"
     "--dirty-ram; name the least that each bug needs",
     cb_option_flag, FIELD(plan.everything)},
    {"max-trials", "N", "with either, fail only the first N (default 100)", cb_option_positive,
     FIELD(plan.max_trials)},
    {0},
};

static const CbOption sharing_options[] = {
    {"jobs", "N", "runs at once (default: one for each core)", cb_option_positive,
     FIELD(plan.workers)},
    {"print-jobs", NULL, "run nothing, and print a shell command for each run", cb_option_flag,
     FIELD(print_jobs)},
    {"job", "K/N", "in those commands: print only JSON, marked as job K of N", cb_option_text,
     FIELD(job)},
    {"merge", NULL, "join JSON reports, from the files named or standard input", cb_option_flag,
     FIELD(merge)},
    {0},
};

static const CbOption output_options[] = {
    {"json", "FILE", "the matrix, with each run's report", cb_option_text,
     FIELD(files[JSON_FILE].path)},
    {"junit", "FILE", "JUnit XML with a suite for each run", cb_option_text,
     FIELD(files[JUNIT_FILE].path)},
    {"html", "FILE", "the matrix as one page that works offline", cb_option_text,
     FIELD(files[HTML_FILE].path)},
    {0},
};

static const CbOptionGroup groups[] = {
    {"Machines (the other options change them all)", machine_options, 0},
    {NULL, CB_MACHINE_CHANGE_OPTIONS, FIELD(changes)},
    {NULL, cb_card_options, FIELD(cards)},
    {"Running", cb_running_options, FIELD(run)},
    {NULL, cb_input_options, FIELD(run)},
    {"Bringing out bugs", cb_sanitizer_options, FIELD(run)},
    {NULL, failure_options, 0},
    {"What fails a run", cb_checking_options, FIELD(run)},
    {NULL, cb_budget_options, FIELD(gates)},
    {NULL, cb_baseline_options, FIELD(gates)},
    {"Sharing out the work", sharing_options, 0},
    {"Output (a FILE of - is standard output)", output_options, 0},
    {0},
};

// ---- The plan ----

static bool add_machine(Settings *settings, const char *preset, CbError *error) {
  CbMachineChoice choice = settings->changes;
  choice.preset = preset;
  CbMachine machine;
  CbError reason;
  if (!cb_machine_parse(preset, &machine, error)) return false;
  if (!cb_machine_choose(&choice, &machine, &reason)) {
    return cb_fail(error, "%s: %s", preset, reason.message);
  }
  CB_APPEND(settings->labels, cb_machine_label(&machine));
  return true;
}

static bool add_presets(Settings *settings, bool all, CbError *error) {
  for (size_t i = 0; cb_machine_preset(i); i++) {
    const CbMachine *preset = cb_machine_preset(i);
    bool wanted = all || preset->cpu == CB_CPU_68000;
    if (wanted && !add_machine(settings, preset->name, error)) return false;
  }
  return true;
}

static void add_once(CbWords *words, const char *word) {
  for (size_t i = 0; i < words->count; i++) {
    if (strcmp(words->items[i], word) == 0) return;
  }
  cb_words_add(words, word);
}

static bool plan_machines(Settings *settings, CbError *error) {
  bool ok = true;
  for (size_t i = 0; ok && i < settings->machine_lists.count; i++) {
    char *list = cb_format("%s", settings->machine_lists.items[i]), *rest = list;
    while (ok && rest) {
      const char *name = strsep(&rest, ",");
      ok = strcasecmp(name, "all") == 0 ? add_presets(settings, true, error)
                                        : add_machine(settings, name, error);
    }
    free(list);
  }
  if (settings->machine_lists.count == 0) ok = add_presets(settings, false, error);
  for (size_t i = 0; i < settings->labels.count; i++) {
    add_once(&settings->plan.machines, settings->labels.items[i].text);
  }
  return ok;
}

// A file that is no program is refused now, once, and not later on every machine.
static bool plan_programs(CbSweepPlan *plan, const CbWords *names, CbError *error) {
  for (size_t i = 0; i < names->count; i++) {
    CbProgram *program = cb_run_open_program(names->items[i], error);
    if (!program) return false;
    cb_program_free(program);
    add_once(&plan->programs, names->items[i]);
  }
  return names->count > 0 ||
         cb_fail(error, "sweep needs a PROGRAM; 'chipbus sweep builtin:demo' shows what it does");
}

static bool plan_trials(Settings *settings, CbError *error) {
  CbSweepPlan *plan = &settings->plan;
  bool fails_one = settings->fail_alloc && strcmp(settings->fail_alloc, "each") != 0;
  if (fails_one && plan->everything) {
    return cb_fail(error, "--everything fails each allocation, so leave out --fail-alloc %s",
                   settings->fail_alloc);
  }
  if (fails_one) {
    cb_words_add(&plan->options, "--fail-alloc");
    cb_words_add(&plan->options, settings->fail_alloc);
  }
  plan->trials = plan->everything || (settings->fail_alloc && !fails_one);
  plan->seed = settings->run.dirty_ram ? settings->run.dirty_seed : CB_DEFAULT_DIRTY_SEED;
  return plan->trials || !plan->max_trials ||
         cb_fail(error, "--max-trials needs --fail-alloc each or --everything");
}

static bool make_plan(Settings *settings, const CbArguments *arguments, CbError *error) {
  CbSweepPlan *plan = &settings->plan;
  for (size_t i = 0; i < arguments->given_count; i++) {
    const CbGivenOption *given = &arguments->given[i];
    size_t field = given->group->offset;
    if (field != FIELD(run) && field != FIELD(cards) && field != FIELD(gates)) continue;
    if (plan->everything && given->group->options == cb_sanitizer_options) continue;
    CbWords *words = field == FIELD(gates) ? &plan->gates : &plan->options;
    for (size_t j = 0; j < given->count; j++) cb_words_add(words, given->words[j]);
  }
  if (!plan_trials(settings, error)) return false;
  plan->run = cb_run_for_sweep;
  plan->arguments = arguments->passed;
  plan->progress = settings->job ? NULL : cb_progress_stream();
  // Each run reads the baseline for itself; this only refuses a bad one at once.
  static const char *const any_run[] = {"runs", NULL};
  return cb_gates_open(&settings->gates, any_run, error) &&
         cb_fit_cards(&settings->cards, &settings->changes, &settings->run, error) &&
         plan_machines(settings, error) && plan_programs(plan, &arguments->operands, error);
}

// ---- The three things it can do ----

// A card takes long to build, so what each run would refuse is refused before that.
static bool prepare_cards(const CbRunOptions *run, CbError *error) {
  return !run->cards || (cb_run_check_firmware(run, error) && cb_prepare_cards(run->cards, error));
}

static bool print_jobs(const Settings *settings, CbError *error) {
  for (size_t i = 0; i < FILE_COUNT; i++) {
    if (settings->files[i].path) {
      return cb_fail(error, "--print-jobs writes no report; ask 'chipbus sweep --merge' for it");
    }
  }
  if (!prepare_cards(&settings->run, error)) return false;
  cb_sweep_print_jobs(&settings->plan, program_invocation_name, stdout);
  return true;
}

static json_t *merge(const CbArguments *arguments, CbError *error) {
  for (size_t i = 0; i < arguments->given_count; i++) {
    const CbGivenOption *given = &arguments->given[i];
    if (given->group->options == output_options || strcmp(given->words[0], "--merge") == 0) {
      continue;
    }
    cb_fail(error, "--merge runs nothing, so %s does not go with it", given->words[0]);
    return NULL;
  }
  if (arguments->operands.count > 0) return cb_sweep_merge(&arguments->operands, error);
  if (!isatty(STDIN_FILENO)) return cb_sweep_merge(&(CbWords){(const char *[]){"-"}, 1}, error);
  cb_fail(error, "--merge needs JSON reports, as files or from a pipe");
  return NULL;
}

static json_t *sweep(const Settings *settings, CbError *error) {
  json_t *tag = settings->job ? cb_sweep_job_tag(settings->job, error) : NULL;
  bool ok = (tag || !settings->job) && prepare_cards(&settings->run, error);
  json_t *report = ok ? cb_sweep(&settings->plan, error) : NULL;
  if (tag) json_object_set_new(report, "job", tag);
  return report;
}

// A program that does not fit one machine fails the sweep. If nothing ran anywhere, the input is
// bad.
static CbExitStatus sweep_status(const json_t *report, CbError *error) {
  size_t index;
  json_t *entry;
  json_array_foreach(json_object_get(report, "runs"), index, entry) {
    if (!cb_json_has(entry, "error")) return cb_report_status(report);
  }
  cb_fail(error, "%s", cb_json_string(report, "runs.0.error"));
  return CB_EXIT_ERROR;
}

static CbExitStatus execute(Settings *settings, const CbArguments *arguments, CbError *error) {
  CbOutputFile *files = settings->files;
  files[JSON_FILE].write = cb_write_json;
  files[JUNIT_FILE].write = cb_write_sweep_junit;
  files[HTML_FILE].write = cb_write_html;
  if (settings->job && !files[JSON_FILE].path) files[JSON_FILE].path = "-";
  CbWords inputs = {0};
  cb_words_add_all(&inputs, &arguments->operands);
  cb_words_add_all(&inputs, &settings->run.input.files);
  cb_words_add(&inputs, settings->run.rom);
  cb_words_add(&inputs, settings->gates.baseline_path);
  bool ok = cb_outputs_open(files, FILE_COUNT, &inputs, &settings->cards, error);
  cb_words_free(&inputs);
  if (!ok) return CB_EXIT_ERROR;

  CbTerminal terminal = cb_terminal(cb_outputs_text_stream(files, FILE_COUNT, stdout));
  json_t *report = settings->merge ? merge(arguments, error) : sweep(settings, error);
  ok = cb_outputs_finish(files, FILE_COUNT, report, error) && report;
  CbExitStatus status = ok ? sweep_status(report, error) : CB_EXIT_ERROR;
  if (report && !settings->job) cb_print_sweep(&terminal, report);
  json_decref(report);
  return status;
}

static CbExitStatus run(size_t count, const char *const *words, CbError *error) {
  Settings settings = {0};
  CbArguments arguments;
  CbExitStatus status = CB_EXIT_PASS;
  bool ok = cb_parse_options(&cb_sweep_command, count, words, &settings, &arguments, error);
  if (ok && arguments.help) {
    cb_print_help(&cb_sweep_command, stdout);
  } else if (!ok || (!settings.merge && !make_plan(&settings, &arguments, error))) {
    status = CB_EXIT_ERROR;
  } else if (settings.print_jobs && !settings.merge) {
    status = print_jobs(&settings, error) ? CB_EXIT_PASS : CB_EXIT_ERROR;
  } else {
    status = execute(&settings, &arguments, error);
  }
  cb_words_free(&settings.plan.programs);
  cb_words_free(&settings.plan.machines);
  cb_words_free(&settings.plan.options);
  cb_words_free(&settings.plan.gates);
  cb_words_free(&settings.machine_lists);
  free(settings.labels.items);
  cb_gates_free(&settings.gates);
  cb_script_free(&settings.run.input);
  cb_arguments_free(&arguments);
  return status;
}

const CbCommand cb_sweep_command = {
    .name = "sweep",
    .operands = "PROGRAM... [-- ARGUMENT...]",
    .summary = "Run programs on every memory layout, and print a matrix of verdicts",
    .groups = groups,
    .notes =
        "Examples:\n"
        "  chipbus sweep game editor --frames 100 --junit sweep.xml\n"
        "  chipbus sweep game --machine a500,a2000 --fail-alloc each\n"
        "  chipbus sweep game --frames 100 --everything\n"
        "  chipbus sweep --print-jobs tests/* | parallel | chipbus sweep --merge\n",
    .run = run,
};
