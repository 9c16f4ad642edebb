#include "commands/run/fallback.h"

#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "commands/run/passes.h"
#include "core/json.h"
#include "output/trace/trace.h"

typedef struct Fallback {
  const CbRunOptions *options;
  CbWants wants;
  CbTranscript transcript;
  char *reason;  // for a run on AROS, or NULL if there is none
  bool chosen;   // and nothing stands in its way
} Fallback;

// A program that got on without what it was refused has been judged as it is.
static bool gave_up(const json_t *report) {
  return cb_json_integer(report, "errors") || cb_json_integer(report, "program.return_code") ||
         !cb_json_integer(report, "checked.dma_buffers");
}

static bool can_rewind(FILE *stream) {
  return !stream ||
         (stream != stdout && stream != stderr && fflush(stream) == 0 && ftell(stream) >= 0);
}

static bool can_start_again(const CbRunOptions *options) {
  const CbTrace *trace = options->trace && options->trace->result.captured ? options->trace : NULL;
  return can_rewind(options->bus_log) &&
         (!trace || (can_rewind(trace->vcd) && can_rewind(trace->fst)));
}

static bool aros_would_help(Fallback *fallback) {
  fallback->reason = cb_wants_reason(&fallback->wants);
  return fallback->reason && fallback->wants.aros;
}

static bool calls_for_aros(Fallback *fallback, const json_t *report) {
  CbWants *wants = &fallback->wants;
  return (wants->unsupported || (wants->refused.count && gave_up(report))) &&
         aros_would_help(fallback) &&
         (can_start_again(fallback->options) ||
          cb_fail(&wants->obstacle, "its output has gone down a pipe; use --os aros"));
}

// Gives NULL with no error, too, if AROS is chosen.
static json_t *run_first(Fallback *fallback, CbError *error) {
  CbRun *run = cb_run_create(fallback->options, fallback->wants.program, NULL);
  run->wants = &fallback->wants;
  run->transcript = run->wants->transcript = &fallback->transcript;
  json_t *report = cb_run_rehearsed(run, error);
  fallback->chosen = report && calls_for_aros(fallback, report);
  if (fallback->chosen) {
    json_decref(report);
    report = NULL;
  } else {
    cb_console_catch_up(&run->console);
    cb_run_replay_window(run, report);
  }
  cb_run_destroy(run);
  return report;
}

static void empty(FILE *stream) {
  if (stream && can_rewind(stream) && ftruncate(fileno(stream), 0) == 0) rewind(stream);
}

static void empty_outputs(const CbRunOptions *options) {
  empty(options->bus_log);
  CbTrace *trace = options->trace;
  if (!trace || !trace->result.captured) return;
  empty(trace->vcd);
  empty(trace->fst);
  trace->result = (CbTraceResult){0};
}

static json_t *run_again(Fallback *fallback, const CbSystem *system, CbError *error) {
  empty_outputs(fallback->options);
  fallback->transcript.repeating = true;
  fallback->transcript.matched = 0;
  CbRun *run = cb_run_create(fallback->options, fallback->wants.program, system);
  run->transcript = &fallback->transcript;
  return cb_run_through(run, error);
}

static void add_note(const Fallback *fallback, json_t *report) {
  if (!fallback->reason) return;
  bool on_aros = strcmp(cb_json_string(report, "program.os"), CB_OS_AROS) == 0;
  json_t *note =
      on_aros ? cb_json_format("the built-in ROM %s, so this was run on AROS", fallback->reason)
              : cb_json_format("the built-in ROM %s, and this could not be run on AROS: %s",
                               fallback->reason, fallback->wants.obstacle.message);
  json_object_set_new(json_object_get(report, "program"), "os_note", note);
}

static void explain(const CbWants *wants, CbError *error) {
  if (wants->aros) {
    *error = wants->obstacle;
  } else {
    cb_fail(error, "%s: %s, which needs a real system. %s", cb_program_name(wants->program),
            cb_program_needs_system(wants->program), wants->obstacle.message);
  }
}

// If AROS gives no report, the built-in ROM's is made again, with its outputs.
json_t *cb_run_with_fallback(const CbRunOptions *options, const CbProgram *program,
                             CbError *error) {
  Fallback fallback = {.options = options, .wants.program = program};
  CbWants *wants = &fallback.wants;
  json_t *report = NULL;
  bool needs_system = cb_program_needs_system(program);
  if (needs_system) {
    fallback.chosen = aros_would_help(&fallback);
  } else {
    report = run_first(&fallback, error);
  }
  if (fallback.chosen) report = run_again(&fallback, wants->aros, &wants->obstacle);
  if (!report && needs_system) {
    explain(wants, error);
  } else if (!report && fallback.chosen) {
    report = run_again(&fallback, NULL, error);
  }
  if (report) add_note(&fallback, report);
  cb_wants_free(wants);
  free(fallback.transcript.bytes.items);
  free(fallback.reason);
  return report;
}
