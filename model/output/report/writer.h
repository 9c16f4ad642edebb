// The form of every function that writes a report as a file.
#ifndef CHIPBUS_REPORT_WRITER_H
#define CHIPBUS_REPORT_WRITER_H

#include <jansson.h>
#include <stdio.h>

#include "chipbus/error.h"

// A failed write to the stream need not be reported: the stream remembers it.
typedef bool CbReportWriter(FILE *stream, const json_t *report, CbError *error);

#endif
