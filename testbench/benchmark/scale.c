// How time and memory grow with the length of a run, its live blocks and its findings.
#include <stdio.h>
#include <stdlib.h>

#include "core/alloc.h"
#include "core/number.h"
#include "job.h"
#include "sections.h"

// The most blocks are all allocated and linked by the first of these frames.
enum { BLOCKS_READY = 1200, BLOCKS_END = 2200 };

static void print_row(const char *name, const CbJob *job, double seconds, unsigned frames) {
  printf("| %s | %.2f | %.0f MB | %.1f KB |\n", name, seconds / frames * 1000, job->peak_megabytes,
         (double)job->output_bytes / 1024);
}

// A first run fills the boot cache.
static void print_lengths(const char *name, const char *words, unsigned rounds) {
  static const unsigned lengths[] = {500, 5000};
  cb_measure_jobs(&(CbJob){.command = cb_format(CB_RUN "%s --frames 20", words)}, 1, 1);
  CbJob jobs[CB_COUNT_OF(lengths)] = {0};
  for (size_t i = 0; i < CB_COUNT_OF(jobs); i++) {
    jobs[i].command = cb_format(CB_RUN "%s --frames %u --html /dev/null", words, lengths[i]);
  }
  cb_measure_jobs(jobs, CB_COUNT_OF(jobs), rounds);
  for (size_t i = 0; i < CB_COUNT_OF(jobs); i++) {
    char *row = cb_format("%s, %s", name, cb_plural(lengths[i], "frame").text);
    print_row(row, &jobs[i], jobs[i].cpu_seconds, lengths[i]);
    free(row);
  }
}

// Only the frames after the blocks are ready count.
static void print_blocks(unsigned rounds) {
  static const struct {
    const char *name;
    unsigned blocks;
  } rows[] = {{"visiting 100 live blocks", 100}, {"visiting 100,000 live blocks", 100000}};
  CbJob jobs[CB_COUNT_OF(rows) * 2] = {0};
  for (size_t i = 0; i < CB_COUNT_OF(jobs); i++) {
    jobs[i].command = cb_format(CB_RUN CB_PROGRAM("blocks") " --frames %u -- %u",
                                i % 2 ? BLOCKS_END : BLOCKS_READY, rows[i / 2].blocks);
  }
  cb_measure_jobs(jobs, CB_COUNT_OF(jobs), rounds);
  for (size_t i = 0; i < CB_COUNT_OF(rows); i++) {
    const CbJob *ready = &jobs[2 * i], *end = ready + 1;
    print_row(rows[i].name, end, end->cpu_seconds - ready->cpu_seconds, BLOCKS_END - BLOCKS_READY);
  }
}

static void print_findings(unsigned rounds) {
  CbJob job = {.command = cb_format(CB_RUN CB_PROGRAM("findings")), .expected = CB_EXIT_FAIL};
  cb_measure_jobs(&job, 1, rounds);
  printf("\nA million findings take %.1f s and %.0f MB, and print a report of %.1f KB.\n",
         job.cpu_seconds, job.peak_megabytes, (double)job.output_bytes / 1024);
}

void cb_benchmark_scale(unsigned rounds) {
  puts("| Run | CPU ms a frame | Peak memory | Printed report |\n|---|--:|--:|--:|");
  print_lengths("allocator", CB_PROGRAM("churn") " --machine a2000", rounds);
  print_lengths("windows under AROS", CB_PROGRAM("screen") " --machine a2000 --os aros", rounds);
  print_blocks(rounds);
  print_findings(rounds);
}
