// Checks a run's options, opens its program and chooses the system under it.
#include "commands/run/run.h"

#include <stdlib.h>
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

static bool names_a_system(const CbRunOptions *options) {
  return options->os && strcasecmp(options->os, CB_OS_BUILTIN) != 0;
}

static bool check_options(const CbRunOptions *options, CbError *error) {
  if (options->os && options->rom) {
    return cb_fail(error, "--rom and --os both say what to boot; give one of them");
  }
  if (options->guard_heap && (options->rom || names_a_system(options))) {
    return cb_fail(error, CB_UNGUARDED_TEXT ", so it does not go with --%s",
                   options->rom ? "rom" : "os");
  }
  return true;
}

static bool open_program(const CbRunOptions *options, CbRunFiles *files, CbError *error) {
  const char *name = cb_run_program_name(options);
  if (!name) return true;
  files->program = cb_run_open_program(name, error);
  if (!files->program) return false;
  const char *need = cb_program_needs_system(files->program);
  return !need || !options->os || names_a_system(options) ||
         cb_fail(error, "%s: %s, which the built-in ROM cannot start; use --os aros", name, need);
}

static bool open_firmware(const CbRunOptions *options, CbRunFiles *files, CbError *error) {
  if (options->rom) return cb_read_rom(options->rom, &files->rom, error);
  if (!names_a_system(options)) return true;
  files->system = cb_system_open(options->os, error);
  return files->system;
}

bool cb_run_open(const CbRunOptions *options, CbRunFiles *files, CbError *error) {
  *files = (CbRunFiles){0};
  return cb_machine_check(&options->machine, error) && check_options(options, error) &&
         open_program(options, files, error) && open_firmware(options, files, error);
}

json_t *cb_run_opened(const CbRunOptions *options, const CbRunFiles *files, CbError *error) {
  if (!options->os && !options->rom) return cb_run_with_fallback(options, files->program, error);
  CbRunOptions whole = *options;
  whole.rom_image = files->rom;
  return cb_run_through(cb_run_create(&whole, files->program, files->system), error);
}

void cb_run_close(CbRunFiles *files) {
  cb_program_free(files->program);
  cb_system_free(files->system);
  free(files->rom.bytes);
}

bool cb_run_check_firmware(const CbRunOptions *options, CbError *error) {
  CbRunFiles files = {0};
  bool ok = check_options(options, error) && open_firmware(options, &files, error);
  cb_run_close(&files);
  return ok;
}

json_t *cb_run(const CbRunOptions *options, CbError *error) {
  CbRunFiles files;
  json_t *report =
      cb_run_open(options, &files, error) ? cb_run_opened(options, &files, error) : NULL;
  cb_run_close(&files);
  return report;
}
