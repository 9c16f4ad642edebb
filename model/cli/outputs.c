#include "cli/outputs.h"

#include <stdlib.h>
#include <string.h>

#include "core/alloc.h"
#include "core/json.h"
#include "machine/card/load.h"
#include "output/report/verdict.h"

bool cb_write_json(FILE *stream, const json_t *report, CbError *error) {
  (void)error;
  cb_json_write(stream, report);
  return true;
}

static bool replaces_card(const CbOutput *output, const char *module) {
  if (!module) return false;
  char *path = cb_card_module_path(module);
  bool replaces = cb_output_replaces(output, path);
  free(path);
  return replaces;
}

static bool replaces_input(const CbOutput *output, const CbWords *inputs, const CbCards *cards) {
  for (size_t i = 0; i < inputs->count; i++) {
    if (cb_output_replaces(output, inputs->items[i])) return true;
  }
  for (size_t i = 0; i < cards->count; i++) {
    if (replaces_card(output, cards->items[i].module)) return true;
  }
  return false;
}

static bool open_one(CbOutputFile *files, size_t index, const CbWords *inputs, const CbCards *cards,
                     CbError *error) {
  CbOutput *output = &files[index].output;
  if (!cb_output_open(output, files[index].path, error)) return false;
  if (replaces_input(output, inputs, cards)) {
    return cb_fail(error, "will not write %s: it is also an input", output->path);
  }
  for (size_t i = 0; i < index; i++) {
    if (output->stream == stdout && files[i].output.stream == stdout) {
      return cb_fail(error, "only one output can go to standard output");
    }
    if (cb_output_replaces(output, files[i].output.target)) {
      return cb_fail(error, "%s is named for two outputs", output->path);
    }
  }
  return true;
}

bool cb_outputs_open(CbOutputFile *files, size_t count, const CbWords *inputs, const CbCards *cards,
                     CbError *error) {
  for (size_t i = 0; i < count; i++) {
    if (open_one(files, i, inputs, cards, error)) continue;
    cb_outputs_finish(files, i + 1, NULL, error);
    return false;
  }
  return true;
}

FILE *cb_outputs_text_stream(const CbOutputFile *files, size_t count, FILE *usual) {
  for (size_t i = 0; i < count; i++) {
    if (usual == stdout && files[i].output.stream == stdout) return stderr;
  }
  return usual;
}

typedef bool Step(CbOutputFile *file, const json_t *report, CbError *error);

static bool write_whole(CbOutputFile *file, const json_t *report, CbError *error) {
  return (!file->write || file->write(file->output.stream, report, error)) &&
         cb_output_flush(&file->output, error);
}

static bool draft(CbOutputFile *file, const json_t *report, CbError *error) {
  if (!file->output.target) return true;
  return (!file->write || cb_output_restart(&file->output, error)) &&
         write_whole(file, report, error);
}

static bool write_in_place(CbOutputFile *file, const json_t *report, CbError *error) {
  return file->output.target || write_whole(file, report, error);
}

static bool commit(CbOutputFile *file, const json_t *report, CbError *error) {
  (void)report;
  return cb_output_commit(&file->output, error);
}

// A file for which the step fails is given up. The first, while `ok`, fails the report.
static bool take_step(Step *step, CbOutputFile *files, size_t count, json_t *report, bool ok,
                      CbError *error) {
  for (CbOutputFile *file = files; file < files + count; file++) {
    CbError reason;
    if (!file->output.stream || step(file, report, &reason)) continue;
    cb_output_discard(&file->output);
    if (!ok) continue;
    ok = cb_fail(error, "%s", reason.message);
    cb_report_fail(report, "an output was not written");
  }
  return ok;
}

// Files are drafted before anything is written that cannot be taken back, and drafted again if the
// verdict has changed meanwhile.
bool cb_outputs_finish(CbOutputFile *files, size_t count, json_t *report, CbError *error) {
  if (!report) {
    for (size_t i = 0; i < count; i++) cb_output_discard(&files[i].output);
    return true;
  }
  bool ok = take_step(draft, files, count, report, true, error);
  ok = take_step(write_in_place, files, count, report, ok, error);
  if (!ok) take_step(draft, files, count, report, ok, error);
  return take_step(commit, files, count, report, ok, error);
}

CbExitStatus cb_report_status(const json_t *report) {
  return cb_report_passed(report) ? CB_EXIT_PASS : CB_EXIT_FAIL;
}
