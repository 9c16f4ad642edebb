// Writes the benches' report for people, and as CSV and as JUnit XML.
#ifndef CHIPBUS_BENCH_PRINT_H
#define CHIPBUS_BENCH_PRINT_H

#include "core/terminal.h"
#include "output/report/writer.h"

CB_BEGIN_API

void cb_print_bench_list(const CbTerminal *terminal);
// Each bench's tables and whatever went wrong in it, then the gates and the verdict.
void cb_print_benches(const CbTerminal *terminal, const json_t *report);
// A row for each figure: bench,table,row,column,value,unit.
CbReportWriter cb_write_bench_csv;
CbReportWriter cb_write_bench_junit;

CB_END_API

#endif
