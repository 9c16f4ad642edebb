// Checks a run's options, opens its program and chooses the system under it.
#include "commands/run/run.h"

#include <strings.h>

#include "commands/run/builtin.h"
#include "commands/run/fallback.h"
#include "commands/run/passes.h"
#include "output/report/sanitizers.h"

CbProgram *cb_run_open_program(const char *name, CbError *error) {
  if (!cb_is_builtin(name)) return cb_program_open(name, error);
  const CbFirmwareFile *file = cb_find_builtin(name, error);
  return file ? cb_program_from_bytes(file->name, file->bytes, file->size, error) : NULL;
}

const char *cb_run_program_name(const CbRunOptions *options) {
  return options->program || options->rom ? options->program : CB_BUILTIN_PREFIX "demo";
}

json_t *cb_run_opened(const CbRunOptions *options, const CbProgram *program, CbError *error) {
  if (!options->os && !options->rom) return cb_run_with_fallback(options, program, error);
  if (options->rom || strcasecmp(options->os, CB_OS_BUILTIN) == 0) {
    const char *need = program ? cb_program_needs_system(program) : NULL;
    if (!need || options->rom) return cb_run_through(cb_run_create(options, program, NULL), error);
    cb_fail(error, "%s: %s, which the built-in ROM cannot start; use --os aros", options->program,
            need);
    return NULL;
  }
  CbSystem *system = cb_system_open(options->os, error);
  json_t *report = system ? cb_run_through(cb_run_create(options, program, system), error) : NULL;
  cb_system_free(system);
  return report;
}

static bool check_options(const CbRunOptions *options, CbError *error) {
  if (options->os && options->rom) {
    return cb_fail(error, "--rom and --os both say what to boot; give one of them");
  }
  if (options->guard_heap &&
      (options->rom || (options->os && strcasecmp(options->os, CB_OS_BUILTIN) != 0))) {
    return cb_fail(error, CB_UNGUARDED_TEXT ", so it does not go with --%s",
                   options->rom ? "rom" : "os");
  }
  return true;
}

bool cb_run_open(const CbRunOptions *options, CbProgram **program, CbError *error) {
  const char *name = cb_run_program_name(options);
  bool ok = cb_machine_check(&options->machine, error) && check_options(options, error);
  *program = ok && name ? cb_run_open_program(name, error) : NULL;
  return ok && (*program || !name);
}

json_t *cb_run(const CbRunOptions *options, CbError *error) {
  CbProgram *program;
  json_t *report =
      cb_run_open(options, &program, error) ? cb_run_opened(options, program, error) : NULL;
  cb_program_free(program);
  return report;
}
