// The benches: the firmware that each one runs, the machines it runs on and what its tables mean.
#ifndef CHIPBUS_BENCH_CATALOG_H
#define CHIPBUS_BENCH_CATALOG_H

#include "chipbus/machine.h"

CB_BEGIN_API

// With every kind of RAM that they can have, all columns are filled.
#define CB_USUAL_BENCH_MACHINE "a500-fast+slow=512K"
#define CB_AGA_BENCH_MACHINE "a1200-fast"

enum { CB_MAX_BENCHES = 8, CB_MAX_BENCH_RUNS = 12, CB_MAX_BENCH_TABLES = 6 };

// Where a run puts the bench's code, stack and data: RAM that Exec would prefer is taken out.
typedef enum CbHome {
  CB_HOME_NONE,  // ends a list of runs
  CB_HOME_BEST,  // the machine as it is
  CB_HOME_CHIP,
  CB_HOME_SLOW,  // these two are skipped on a machine without such RAM
  CB_HOME_FAST,
} CbHome;

typedef struct CbBenchRun {
  CbHome home;
  const char *argument;  // for the firmware, or NULL
  const char *setting;   // a machine option that takes the argument as its value too, or NULL
  const char *rom;       // runs in place of the program, and must pass for the bench to go on
  const char *figure;    // the path of an earlier run's figure, to use as the argument
} CbBenchRun;

// A table that the firmware fills with sim_measure().
typedef struct CbBenchTable {
  const char *name;  // NULL ends the list
  const char *title;
  const char *rows;   // what a row is
  const char *unit;   // NULL if the columns differ in it
  int decimals;       // that the figures are rounded to
  const char *chart;  // "bars", "lines" or NULL
  const char *note;   // how to read it, or NULL
} CbBenchTable;

typedef struct CbBench {
  const char *name;
  const char *summary;
  const char *program;  // as for cb_run()
  const char *note;     // what its columns are, or NULL
  bool needs_aga;
  bool needs_dma_card;  // the example one, so "all" leaves the bench out
  bool tallies_frame;   // the table "bus" comes from the first run's most stalled frame
  CbBenchRun runs[CB_MAX_BENCH_RUNS + 1];
  CbBenchTable tables[CB_MAX_BENCH_TABLES + 1];
} CbBench;

// The benches in order; NULL past the last.
const CbBench *cb_bench(size_t index);

CB_END_API

#endif
