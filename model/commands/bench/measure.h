// Runs benches, and gathers what their firmware measures into one report. docs/reference/benches.md
// has its keys.
#ifndef CHIPBUS_BENCH_MEASURE_H
#define CHIPBUS_BENCH_MEASURE_H

#include "commands/bench/catalog.h"
#include "commands/run/run.h"

CB_BEGIN_API

// `options` gives the machine and its cards, and says whether a frame map is wanted. Its
// arguments go to a bench's ROM.
json_t *cb_bench_report_create(const CbRunOptions *options);
// What the bench needs and the machine lacks, in words; or NULL if it can run.
const char *cb_bench_lacks(const CbBench *bench, const CbRunOptions *options);
// Adds one bench to the report. A run that fails or has findings fails the report; this itself
// fails only for bad input.
bool cb_bench_measure(const CbBench *bench, const CbRunOptions *options, json_t *report,
                      CbError *error);

CB_END_API

#endif
