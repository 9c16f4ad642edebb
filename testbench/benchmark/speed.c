// Frames a second for each workload in each mode, and the time from command to verdict.
#include <string.h>

#include "core/alloc.h"
#include "job.h"
#include "sections.h"

// A rate comes from the difference between a long run and a short one, which cancels start-up.
enum { SHORT_RUN, LONG_RUN, RUNS };
enum { SHORT_FRAMES = 4, FRAMES = 200, TRACED_FRAMES = 10 };
static const double pal_frames_a_second = 49.92;

typedef struct Workload {
  const char *name, *machine;
  const char *rom, *program;  // one of them
} Workload;

static const Workload workloads[] = {
    {"idle bus", "a500", .rom = "testbench/tests/probes/refresh.rom"},
    {"`everything`", "a500", .rom = "testbench/tests/probes/everything.rom"},
    {"allocator, in chip RAM", "a500", .program = CB_PROGRAM("churn")},
    {"allocator, in fast RAM", "a500-fast", .program = CB_PROGRAM("churn")},
    {"`a1200` under eight planes", "a1200", .rom = "testbench/tests/probes/aga-blit-4x.rom"},
};

typedef enum Mode { CHECKS_OFF, CHECKS_ON, TRACING, PEER, MODES } Mode;

static const char *const mode_options[MODES] = {
    [CHECKS_OFF] = "--no-checks",
    [CHECKS_ON] = "",
    [TRACING] = "--vcd /dev/null --trace-frames 0- --trace-limit 2000M",
};

static unsigned frames_of(Mode mode) { return mode == TRACING ? TRACED_FRAMES : FRAMES; }

// NULL if there is nothing to run.
static char *command_for(const Workload *workload, Mode mode, unsigned frames) {
  if (mode == PEER) {
    const bool is_comparable = workload->rom && strcmp(workload->machine, "a500") == 0;
    return is_comparable ? cb_peer_command(workload->rom, "", "", frames) : NULL;
  }
  return cb_format(CB_RUN "%s%s --machine %s --frames %u %s", workload->rom ? "--rom " : "",
                   workload->rom ? workload->rom : workload->program, workload->machine, frames,
                   mode_options[mode]);
}

static void print_workload(const Workload *workload, unsigned rounds) {
  CbJob jobs[MODES * RUNS] = {0};
  for (Mode mode = 0; mode < MODES; mode++) {
    CbJob *runs = &jobs[mode * RUNS];
    runs[SHORT_RUN].command = command_for(workload, mode, SHORT_FRAMES);
    runs[LONG_RUN].command = command_for(workload, mode, SHORT_FRAMES + frames_of(mode));
  }
  cb_measure_jobs(jobs, CB_COUNT_OF(jobs), rounds);

  double rates[MODES];
  for (Mode mode = 0; mode < MODES; mode++) {
    const CbJob *runs = &jobs[mode * RUNS];
    double seconds = runs[LONG_RUN].cpu_seconds - runs[SHORT_RUN].cpu_seconds;
    rates[mode] = seconds > 0 ? frames_of(mode) / seconds : 0;
  }
  printf("| %s ", workload->name);
  for (Mode mode = 0; mode < PEER; mode++) {
    printf("| %.0f (%.2f) ", rates[mode], rates[mode] / pal_frames_a_second);
  }
  printf("| %.1f%% ", (rates[CHECKS_OFF] / rates[CHECKS_ON] - 1) * 100);
  if (rates[PEER] > 0) {
    printf("| %.0f | %.0f%% |\n", rates[PEER], rates[CHECKS_ON] / rates[PEER] * 100);
  } else {
    puts("| | |");
  }
}

void cb_benchmark_speed(unsigned rounds) {
  puts(
      "| Frames/s (times real time) | Checks off | Checks on | Tracing | Cost of checks "
      "| Peer | Checks on, against the peer |\n|---|--:|--:|--:|--:|--:|--:|");
  for (size_t i = 0; i < CB_COUNT_OF(workloads); i++) print_workload(&workloads[i], rounds);
}

void cb_benchmark_start_up(unsigned rounds) {
  puts("| Machine | Command to verdict | Peak memory |\n|---|--:|--:|");
  for (size_t i = 0; cb_machine_preset(i); i++) {
    const char *name = cb_machine_preset(i)->name;
    CbJob job = {.command = cb_format(CB_RUN CB_PROGRAM("trivial") " --machine %s", name)};
    cb_measure_jobs(&job, 1, rounds);
    printf("| `%s` | %.0f ms | %.0f MB |\n", name, job.wall_seconds * 1000, job.peak_megabytes);
  }
}
