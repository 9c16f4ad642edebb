#include "commands/run/fallback.h"

#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "core/json.h"
#include "host_port.h"
#include "machine/host/call_names.h"
#include "machine/host/folder.h"
#include "machine/program/image.h"
#include "output/trace/trace.h"

enum { MAX_REFUSALS = 64 };

static void stop_if_lost(CbFallback *fallback);

static void on_refused(void *context, const char *name, uint32_t version, uint32_t caller) {
  (void)version, (void)caller;
  CbFallback *fallback = context;
  fallback->transcript.holding = true;
  if (fallback->refused.count < MAX_REFUSALS) CB_APPEND(fallback->refused, cb_format("%s", name));
  stop_if_lost(fallback);
}

static void on_unsupported(void *context, const char *library, int32_t offset, uint32_t caller) {
  (void)caller;
  const char *call = cb_library_call_name(library, offset);
  ((CbFallback *)context)->unsupported =
      call ? cb_format("%s of %s", call, library) : cb_format("offset %d of %s", offset, library);
}

CbHostListener cb_fallback_host_listener(CbFallback *fallback) {
  return (CbHostListener){
      .context = fallback, .library_refused = on_refused, .unsupported_call = on_unsupported};
}

// Where the system would look for a library or a device on disk.
static bool is_shipped(const CbProgram *program, const char *name) {
  static const char *const places[] = {"", "libs/", "devs/"};
  const char *colon = strchr(name, ':');
  CbFolder *folder = cb_folder_create(program->folder);
  bool found = false;
  for (size_t i = 0; i < CB_COUNT_OF(places) && *name && !found; i++) {
    char *path = cb_format("%s%s", places[i], colon ? colon + 1 : name);
    found = cb_folder_find(folder, HOST_PROGRAM_FOLDER, path) > 0;
    free(path);
  }
  cb_folder_free(folder);
  return found;
}

// A program that got on without what it was refused has been judged as it is.
static bool gave_up(const json_t *report) {
  return cb_json_integer(report, "errors") || cb_json_integer(report, "program.return_code") ||
         !cb_json_integer(report, "checked.dma_buffers");
}

// With AROS absent nothing says what it has, so any refusal counts.
static char *find_reason(const CbFallback *fallback) {
  const char *kind = cb_program_needs_system(fallback->program);
  if (kind) return cb_format("cannot start %s", kind);
  for (size_t i = 0; i < fallback->refused.count; i++) {
    const char *name = fallback->refused.items[i];
    bool is_resource = strstr(name, ".resource");  // one module may make several
    if (!fallback->aros || is_resource || cb_system_has_module(fallback->aros, name) ||
        is_shipped(fallback->program, name) ||
        cb_program_format(fallback->program) == CB_PROGRAM_ADF) {
      return cb_format("has no %s", name);
    }
  }
  return fallback->unsupported ? cb_format("has no %s", fallback->unsupported) : NULL;
}

static void open_aros(CbFallback *fallback) {
  if (!fallback->aros && !*fallback->obstacle.message)
    fallback->aros = cb_system_open(CB_OS_AROS, &fallback->obstacle);
}

static void stop_if_lost(CbFallback *fallback) {
  if (!fallback->simulation || !fallback->failed || !fallback->refused.count) return;
  open_aros(fallback);
  char *reason = fallback->aros ? find_reason(fallback) : NULL;
  if (reason) fallback->simulation->stop = true;
  free(reason);
}

static void on_finding(void *context, size_t kind, CbSeverity severity, uint32_t address) {
  (void)kind, (void)address;
  CbFallback *fallback = context;
  if (fallback->failed || severity != CB_SEVERITY_ERROR) return;
  fallback->failed = true;
  stop_if_lost(fallback);
}

CbMonitorListener cb_fallback_monitor_listener(CbFallback *fallback, CbSimulation *simulation) {
  fallback->simulation = simulation;
  return (CbMonitorListener){.context = fallback, .finding = on_finding};
}

static bool can_rewind(FILE *stream) {
  return !stream ||
         (stream != stdout && stream != stderr && fflush(stream) == 0 && ftell(stream) >= 0);
}

bool cb_fallback_begin(CbFallback *fallback, const json_t *report, const CbRunOptions *options) {
  if (report && !fallback->unsupported && !(fallback->refused.count && gave_up(report)))
    return false;
  open_aros(fallback);
  fallback->reason = find_reason(fallback);
  if (!fallback->aros || !fallback->reason) return false;
  const CbTrace *trace = options->trace && options->trace->result.captured ? options->trace : NULL;
  if (report && !(can_rewind(options->bus_log) &&
                  (!trace || (can_rewind(trace->vcd) && can_rewind(trace->fst))))) {
    return cb_fail(&fallback->obstacle, "its output has gone down a pipe; use --os aros");
  }
  return fallback->begun = true;
}

static void empty(FILE *stream) {
  if (stream && can_rewind(stream) && ftruncate(fileno(stream), 0) == 0) rewind(stream);
}

void cb_fallback_restart(CbFallback *fallback, const CbRunOptions *options) {
  fallback->transcript.repeating = true;
  fallback->transcript.matched = 0;
  empty(options->bus_log);
  CbTrace *trace = options->trace;
  if (!trace || !trace->result.captured) return;
  empty(trace->vcd);
  empty(trace->fst);
  trace->result = (CbTraceResult){0};
}

void cb_fallback_note(const CbFallback *fallback, json_t *report) {
  if (!fallback->reason) return;
  bool on_aros = strcmp(cb_json_string(report, "program.os"), CB_OS_AROS) == 0;
  json_t *note =
      on_aros ? cb_json_format("the built-in ROM %s, so this was run on AROS", fallback->reason)
              : cb_json_format("the built-in ROM %s, and this could not be run on AROS: %s",
                               fallback->reason, fallback->obstacle.message);
  json_object_set_new(json_object_get(report, "program"), "os_note", note);
}

void cb_fallback_explain(const CbFallback *fallback, CbError *error) {
  if (fallback->aros) {
    *error = fallback->obstacle;
  } else {
    cb_fail(error, "%s: %s, which needs a real system. %s", cb_program_name(fallback->program),
            cb_program_needs_system(fallback->program), fallback->obstacle.message);
  }
}

void cb_fallback_free(CbFallback *fallback) {
  for (size_t i = 0; i < fallback->refused.count; i++) free(fallback->refused.items[i]);
  free(fallback->refused.items);
  free(fallback->transcript.bytes.items);
  free(fallback->unsupported);
  free(fallback->reason);
  cb_system_free(fallback->aros);
}
