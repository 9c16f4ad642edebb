// The files that one command writes: all opened before the work, and put in place after it.
#ifndef CHIPBUS_CLI_OUTPUTS_H
#define CHIPBUS_CLI_OUTPUTS_H

#include <jansson.h>

#include "chipbus/cards.h"
#include "cli/options.h"
#include "core/output.h"
#include "output/report/writer.h"

CB_BEGIN_API

CbReportWriter cb_write_json;

typedef struct CbOutputFile {
  const char *path;       // NULL if it was not asked for
  CbReportWriter *write;  // NULL if it is written during the work
  CbOutput output;
} CbOutputFile;

// Refuses a file that cannot be written, that is named twice, or that is one of `cards` or of
// `inputs`, among which may be NULLs. If it fails, nothing is left open.
bool cb_outputs_open(CbOutputFile *files, size_t count, const CbWords *inputs, const CbCards *cards,
                     CbError *error);
// Where text for people goes: to `usual`, unless that is standard output and a file has taken it.
FILE *cb_outputs_text_stream(const CbOutputFile *files, size_t count, FILE *usual);
// Writes and closes them. One that fails does not stop the others, but fails the report that they
// hold, as it will the command. A NULL report discards them all.
bool cb_outputs_finish(CbOutputFile *files, size_t count, json_t *report, CbError *error);
// The command's status, once its outputs are written.
CbExitStatus cb_report_status(const json_t *report);

CB_END_API

#endif
