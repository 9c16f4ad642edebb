#include "commands/run/wants.h"

#include <stdlib.h>
#include <string.h>

#include "host_port.h"
#include "machine/host/call_names.h"
#include "machine/host/folder.h"
#include "machine/program/image.h"

enum { MAX_REFUSALS = 64 };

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

// With AROS absent nothing says what it has, so any refusal counts.
char *cb_wants_reason(CbWants *wants) {
  if (!wants->aros && !*wants->obstacle.message)
    wants->aros = cb_system_open(CB_OS_AROS, &wants->obstacle);
  const char *kind = cb_program_needs_system(wants->program);
  if (kind) return cb_format("cannot start %s", kind);
  for (size_t i = 0; i < wants->refused.count; i++) {
    const char *name = wants->refused.items[i];
    bool is_resource = strstr(name, ".resource");  // one module may make several
    if (!wants->aros || is_resource || cb_system_has_module(wants->aros, name) ||
        is_shipped(wants->program, name) || cb_program_format(wants->program) == CB_PROGRAM_ADF) {
      return cb_format("has no %s", name);
    }
  }
  return wants->unsupported ? cb_format("has no %s", wants->unsupported) : NULL;
}

static void stop_if_lost(CbWants *wants) {
  if (!wants->simulation || !wants->failed || !wants->refused.count) return;
  char *reason = cb_wants_reason(wants);
  if (reason && wants->aros) wants->simulation->stop = true;
  free(reason);
}

static void on_refused(void *context, const char *name, uint32_t version, uint32_t caller) {
  (void)version, (void)caller;
  CbWants *wants = context;
  if (wants->transcript) wants->transcript->holding = true;
  if (wants->refused.count < MAX_REFUSALS) CB_APPEND(wants->refused, cb_format("%s", name));
  stop_if_lost(wants);
}

static void on_unsupported(void *context, const char *library, int32_t offset, uint32_t caller) {
  (void)caller;
  const char *call = cb_library_call_name(library, offset);
  ((CbWants *)context)->unsupported =
      call ? cb_format("%s of %s", call, library) : cb_format("offset %d of %s", offset, library);
}

CbHostListener cb_wants_host_listener(CbWants *wants) {
  return (CbHostListener){
      .context = wants, .library_refused = on_refused, .unsupported_call = on_unsupported};
}

static void on_finding(void *context, size_t kind, CbSeverity severity, uint32_t address) {
  (void)kind, (void)address;
  CbWants *wants = context;
  if (wants->failed || severity != CB_SEVERITY_ERROR) return;
  wants->failed = true;
  stop_if_lost(wants);
}

CbMonitorListener cb_wants_monitor_listener(CbWants *wants, CbSimulation *simulation) {
  wants->simulation = simulation;
  return (CbMonitorListener){.context = wants, .finding = on_finding};
}

void cb_wants_free(CbWants *wants) {
  for (size_t i = 0; i < wants->refused.count; i++) free(wants->refused.items[i]);
  free(wants->refused.items);
  free(wants->unsupported);
  cb_system_free(wants->aros);
}
