// One whole run: a program or a ROM on a machine, under the monitors, giving the report that
// docs/reference/report.md describes.
//
//   CbRunOptions options = {.program = "builtin:demo"};
//   cb_machine_parse("a600", &options.machine, &error);
//   json_t *report = cb_run(&options, &error);
#ifndef CHIPBUS_RUN_RUN_H
#define CHIPBUS_RUN_RUN_H

#include <jansson.h>
#include <stdio.h>

#include "chipbus/simulation.h"
#include "commands/run/rom.h"
#include "machine/input/script.h"
#include "machine/program/program.h"
#include "machine/system/system.h"
#include "monitor/monitor.h"

CB_BEGIN_API

#define CB_BUILTIN_PREFIX "builtin:"

enum {
  CB_DEFAULT_TIME_LIMIT = 30,      // simulated seconds
  CB_UNPACKING_SECONDS = 90,       // more, with `watch`
  CB_MAX_CONSOLE_BYTES = 4 << 20,  // passed on; the rest is counted and dropped
  CB_MAX_REPORTED_OUTPUT = 16384,  // its last bytes, kept in the report
  CB_MAX_BUS_LOG_BYTES = 1 << 30,  // unless `frames` is set
};

// Only `machine` must be set.
typedef struct CbRunOptions {
  CbMachine machine;
  const char *program;  // a path, or "builtin:NAME". With no ROM either, the demonstration runs
  const char *const *arguments;
  size_t argument_count;
  const char *rom;       // the path of a ROM image to use in place of the built-in firmware
  CbRomImage rom_image;  // its contents, which cb_run_opened() fills in
  // "builtin", "aros" or "ROM[,EXTENDED]". NULL is the built-in ROM, and then AROS if need be.
  const char *os;
  uint32_t stack_bytes;  // 0 for the default

  uint32_t frames;    // ends the run normally after this many; 0 to run until the program ends
  uint32_t watch;     // or this many after the one with the program's first DMA transfer; or 0
  double time_limit;  // simulated seconds before the run fails; 0 for the default, which grows with
                      // `frames`
  CbForcedFailure *failure;  // the allocation that returns 0, or NULL
  CbScript input;
  bool quit;     // when the frames or the time are up, try the usual ways out
  bool screens;  // draw the picture, for the report's `screens`
  CbMonitorOptions monitor;
  bool allow_return_code;  // a code other than 0 does not fail the run
  bool guard_heap;         // gaps around blocks, and a delay before reuse; see guard/guard.h
  bool dirty_ram;          // RAM starts as noise,
  uint32_t dirty_seed;     // which this chooses

  FILE *console;   // gets console and serial output as it happens
  FILE *bus_log;   // gets the CSV
  FILE *progress;  // a terminal, to show that a long run is alive

  CbObserver observer;  // hears every event after the monitors do
  // As in CbSimulation.
  const struct CbCards *cards;
  struct CbTrace *trace;  // takes the place of `monitor.listener`
  uint32_t quantum;
} CbRunOptions;

// Returns the report, for the caller to json_decref(), whether the run passed or failed. Returns
// NULL for bad input: a machine, program or ROM that cannot be used.
//
// Beside the monitors' keys, the report has `measurements`, an object of tables, each an object of
// rows, each an object of numbers by column, all in the order the program gave them.
json_t *cb_run(const CbRunOptions *options, CbError *error);

// What a run reads, each once. Any may be absent.
typedef struct CbRunFiles {
  CbProgram *program;
  CbSystem *system;
  CbRomImage rom;
} CbRunFiles;

// cb_run() in two steps, of which the first is quick. Close `files` even if it fails.
bool cb_run_open(const CbRunOptions *options, CbRunFiles *files, CbError *error);
json_t *cb_run_opened(const CbRunOptions *options, const CbRunFiles *files, CbError *error);
void cb_run_close(CbRunFiles *files);
// Fails if `rom` or `os` names something that cannot be booted.
bool cb_run_check_firmware(const CbRunOptions *options, CbError *error);

// The program that cb_run() will open, or NULL if it runs a ROM alone.
const char *cb_run_program_name(const CbRunOptions *options);
// Opens a program as cb_run() does: by its path, or by "builtin:NAME".
CbProgram *cb_run_open_program(const char *name, CbError *error);
// The `machine` of such a report, without running anything.
json_t *cb_run_machine(const CbRunOptions *options);

CB_END_API

#endif
