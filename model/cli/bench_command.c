// `chipbus bench`: lists the benches, or runs those named.
#include <stdlib.h>
#include <string.h>

#include "chipbus/cards.h"
#include "cli/commands.h"
#include "cli/gate_options.h"
#include "cli/machine_options.h"
#include "cli/outputs.h"
#include "cli/prepare_cards.h"
#include "cli/run_options.h"
#include "commands/bench/measure.h"
#include "commands/bench/print.h"
#include "core/alloc.h"
#include "core/json.h"
#include "core/progress.h"
#include "core/suggest.h"
#include "output/page/page.h"
#include "output/report/verdict.h"

enum { JSON_FILE, JUNIT_FILE, CSV_FILE, HTML_FILE, PNG_FILE, FILE_COUNT };
enum { EVERY_WORD_SECONDS = 3600 };  // simulated; ample for 8M with many wait states

typedef struct Settings {
  CbMachineChoice machine;
  CbCards cards;
  bool every_word;
  CbGates gates;
  CbOutputFile files[FILE_COUNT];

  CbRunOptions run;
  const CbBench *benches[CB_MAX_BENCHES + 1];  // NULL ends both lists
  char *baseline_scope[CB_MAX_BENCHES + 1];
} Settings;

#define FIELD(name) offsetof(Settings, name)

static const CbOption output_options[] = {
    {"json", "FILE", "the whole report", cb_option_text, FIELD(files[JSON_FILE].path)},
    {"junit", "FILE", "JUnit XML with a case for each bench and gate", cb_option_text,
     FIELD(files[JUNIT_FILE].path)},
    {"csv", "FILE", "a row for each figure", cb_option_text, FIELD(files[CSV_FILE].path)},
    {"html", "FILE", "one page of charts that works offline", cb_option_text,
     FIELD(files[HTML_FILE].path)},
    {"png", "FILE", "a map of the bench's most stalled frame", cb_option_text,
     FIELD(files[PNG_FILE].path)},
    {0},
};

static const CbOption march_options[] = {
    {"every-word", NULL, "the card bench marches over all of a card, not a sample", cb_option_flag,
     FIELD(every_word)},
    {0},
};

static const CbOptionGroup groups[] = {
    {"Machine", cb_machine_options, FIELD(machine)},
    {NULL, cb_card_options, FIELD(cards)},
    {NULL, march_options, 0},
    {"What fails a bench", cb_budget_options, FIELD(gates)},
    {NULL, cb_baseline_options, FIELD(gates)},
    {"Output (a FILE of - is standard output)", output_options, 0},
    {0},
};

static void choose_once(Settings *settings, const CbBench *bench) {
  size_t index = 0;
  for (; settings->benches[index]; index++) {
    if (settings->benches[index] == bench) return;
  }
  settings->benches[index] = bench;
  settings->baseline_scope[index] = cb_format("figures.%s", bench->name);
}

static bool choose_all(Settings *settings) {
  for (size_t index = 0; cb_bench(index); index++) {
    const CbBench *bench = cb_bench(index);
    if (!bench->needs_dma_card && !cb_bench_lacks(bench, &settings->run))
      choose_once(settings, bench);
  }
  return true;
}

static bool choose_bench(Settings *settings, const char *name, CbError *error) {
  if (strcmp(name, "all") == 0) return choose_all(settings);
  CbSuggestion suggestion = {.typed = name};
  for (size_t index = 0; cb_bench(index); index++) {
    const CbBench *bench = cb_bench(index);
    cb_suggestion_offer(&suggestion, bench->name);
    if (strcmp(name, bench->name) != 0) continue;
    choose_once(settings, bench);
    const char *lacking = cb_bench_lacks(bench, &settings->run);
    return !lacking || cb_fail(error, "the %s bench needs %s", name, lacking);
  }
  if (suggestion.best) {
    return cb_fail(error, "unknown bench '%s'; did you mean '%s'?", name, suggestion.best);
  }
  return cb_fail(error, "unknown bench '%s'; 'chipbus bench' lists them", name);
}

static bool choose_benches(Settings *settings, const CbArguments *arguments, CbError *error) {
  if (arguments->passed.count > 0) return cb_fail(error, "a bench takes no arguments after --");
  if (arguments->operands.count == 0) {
    return cb_fail(error, "name a bench, or 'all'; 'chipbus bench' alone lists them");
  }
  for (size_t index = 0; index < arguments->operands.count; index++) {
    if (!choose_bench(settings, arguments->operands.items[index], error)) return false;
  }
  return true;
}

static const char *default_machine(const CbWords *names) {
  for (size_t index = 0; cb_bench(index); index++) {
    for (size_t name = 0; cb_bench(index)->needs_aga && name < names->count; name++) {
      if (strcmp(names->items[name], cb_bench(index)->name) == 0) return CB_AGA_BENCH_MACHINE;
    }
  }
  return CB_USUAL_BENCH_MACHINE;
}

static bool choose_machine(Settings *settings, const CbArguments *arguments, CbError *error) {
  if (!settings->machine.preset) settings->machine.preset = default_machine(&arguments->operands);
  return cb_machine_choose(&settings->machine, &settings->run.machine, error) &&
         cb_fit_cards(&settings->cards, &settings->machine, &settings->run, error);
}

static bool open_files(Settings *settings, CbError *error) {
  CbOutputFile *files = settings->files;
  files[JSON_FILE].write = cb_write_json;
  files[JUNIT_FILE].write = cb_write_bench_junit;
  files[CSV_FILE].write = cb_write_bench_csv;
  files[HTML_FILE].write = cb_write_html;
  files[PNG_FILE].write = cb_write_png;
  if (files[HTML_FILE].path || files[PNG_FILE].path) {
    settings->run.monitor.frame_map = CB_FRAME_MAP_TELLING;
  }
  const CbWords inputs = {&settings->gates.baseline_path, 1};
  return cb_gates_open(&settings->gates, (const char *const *)settings->baseline_scope, error) &&
         cb_outputs_open(files, FILE_COUNT, &inputs, &settings->cards, error);
}

static void ask_for_every_word(CbRunOptions *run) {
  static const char *const argument = "every-word";
  run->arguments = &argument;
  run->argument_count = 1;
  run->time_limit = EVERY_WORD_SECONDS;
}

// Most of a bench's runs are too short to show progress of their own.
static bool measure_all(const Settings *settings, json_t *report, CbError *error) {
  size_t count = 0;
  while (settings->benches[count]) count++;
  CbProgress progress = cb_progress(settings->run.progress);
  bool ok = true;
  for (size_t index = 0; ok && index < count; index++) {
    const CbBench *bench = settings->benches[index];
    cb_progress_show(&progress, "bench %zu of %zu: %s", index + 1, count, bench->name);
    ok = cb_bench_measure(bench, &settings->run, report, error);
  }
  cb_progress_clear(&progress);
  return ok;
}

static CbExitStatus execute(Settings *settings, CbError *error) {
  const CbTerminal terminal =
      cb_terminal(cb_outputs_text_stream(settings->files, FILE_COUNT, stdout));
  settings->run.progress = cb_progress_stream();
  if (settings->every_word) ask_for_every_word(&settings->run);
  json_t *report = cb_bench_report_create(&settings->run);
  const bool measured =
      cb_prepare_cards(settings->run.cards, error) && measure_all(settings, report, error);

  bool ok = measured && cb_gates_apply(&settings->gates, report, error);
  ok = cb_outputs_finish(settings->files, FILE_COUNT, measured ? report : NULL, error) && ok;
  if (measured) cb_print_benches(&terminal, report);
  const CbExitStatus status = ok ? cb_report_status(report) : CB_EXIT_ERROR;
  json_decref(report);
  return status;
}

static CbExitStatus run(size_t count, const char *const *words, CbError *error) {
  if (count == 0) {
    const CbTerminal terminal = cb_terminal(stdout);
    cb_print_bench_list(&terminal);
    return CB_EXIT_PASS;
  }
  Settings settings = {0};
  CbArguments arguments;
  CbExitStatus status = CB_EXIT_ERROR;
  const bool parsed =
      cb_parse_options(&cb_bench_command, count, words, &settings, &arguments, error);
  if (parsed && arguments.help) {
    cb_print_help(&cb_bench_command, stdout);
    status = CB_EXIT_PASS;
  } else if (parsed && choose_machine(&settings, &arguments, error) &&
             choose_benches(&settings, &arguments, error) && open_files(&settings, error)) {
    status = execute(&settings, error);
  }
  for (char **path = settings.baseline_scope; *path; path++) free(*path);
  cb_gates_free(&settings.gates);
  cb_arguments_free(&arguments);
  return status;
}

const CbCommand cb_bench_command = {
    .name = "bench",
    .operands = "[NAME... | all]",
    .summary = "Measure what contention and the allocator cost, or list the benches",
    .groups = groups,
    .notes =
        "'chipbus bench' alone lists the NAMEs. A bench measures each kind of RAM that the\n"
        "machine has, so here the default machine is " CB_USUAL_BENCH_MACHINE
        ",\nor " CB_AGA_BENCH_MACHINE
        " if fetch is named.\n\n"
        "Examples:\n"
        "  chipbus bench bandwidth --video ntsc --csv bandwidth.csv\n"
        "  chipbus bench frame --budget 'figures.frame.lines.lores5.chip<=313' --png frame.png\n"
        "  chipbus bench card --card my_card.so\n"
        "  chipbus bench all --html benches.html\n",
    .run = run,
};
