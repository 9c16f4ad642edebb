// A bench's tables of figures. Each is an object of rows, each an object of numbers by column.
#ifndef CHIPBUS_BENCH_TABLES_H
#define CHIPBUS_BENCH_TABLES_H

#include <jansson.h>

#include "commands/bench/catalog.h"

CB_BEGIN_API

// Who had the slots of a run's mapped frame, and the stalls that each caused.
json_t *cb_bus_table(const json_t *run, const CbMachine *machine);
// Rounds the figures as the catalog says, and returns a description of each table.
json_t *cb_finish_tables(const CbBench *bench, json_t *figures);

CB_END_API

#endif
