#include "cli/outputs.h"

#include <stdlib.h>
#include <string.h>

#include "core/alloc.h"
#include "core/json.h"

bool cb_write_json(FILE *stream, const json_t *report, CbError *error) {
  (void)error;
  cb_json_write(stream, report);
  return true;
}

static bool replaces_card(const CbOutput *output, const char *module) {
  if (!module) return false;
  const char *plusargs = strstr(module, ",+");
  char *path = cb_duplicate(module, plusargs ? (size_t)(plusargs - module) : strlen(module));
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

bool cb_outputs_finish(CbOutputFile *files, size_t count, const json_t *report, CbError *error) {
  bool ok = true;
  for (CbOutputFile *file = files; file < files + count; file++) {
    CbError reason;
    if (report && file->output.stream) {
      bool written = (!file->write || file->write(file->output.stream, report, &reason)) &&
                     cb_output_commit(&file->output, &reason);
      if (ok && !written) ok = cb_fail(error, "%s", reason.message);
    }
    cb_output_discard(&file->output);
  }
  return ok;
}
