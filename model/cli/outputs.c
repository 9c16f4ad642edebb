#include "cli/outputs.h"

#include "core/json.h"

bool cb_write_json(FILE *stream, const json_t *report, CbError *error) {
  (void)error;
  cb_json_write(stream, report);
  return true;
}

static bool open_one(CbOutputFile *files, size_t index, const CbWords *inputs, CbError *error) {
  CbOutput *output = &files[index].output;
  if (!cb_output_open(output, files[index].path, error)) return false;
  for (size_t i = 0; i < inputs->count; i++) {
    if (cb_output_replaces(output, inputs->items[i])) {
      return cb_fail(error, "will not write %s: it is also an input", output->path);
    }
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

bool cb_outputs_open(CbOutputFile *files, size_t count, const CbWords *inputs, CbError *error) {
  for (size_t i = 0; i < count; i++) {
    if (open_one(files, i, inputs, error)) continue;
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
