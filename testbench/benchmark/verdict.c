// The time from the command to a verdict on a program's own DMA, beside that which the peer takes
// to boot the same disk and run it for as many frames.
#include <stdlib.h>
#include <string.h>

#include "core/alloc.h"
#include "core/json.h"
#include "job.h"
#include "media.h"
#include "sections.h"

#define ROM CB_WORK "aros.rom"
#define EXTENDED CB_WORK "aros-extended.rom"
#define EXECUTABLE CB_WORK "program"
#define DISK CB_WORK "program.adf"
#define REPORT CB_WORK "report.json"

typedef enum Medium { AS_EXECUTABLE, AS_DISK, MEDIA } Medium;

// A cold run leaves its boot in the cache for the next job.
enum { COLD, CACHED, RUNS, PEER = MEDIA * RUNS, JOBS };

// The benchmark's own programs must pass, and a user's may fail.
static char *command_for(Medium medium, bool cold, bool may_fail) {
  return cb_format(
      "%s./chipbus run %s --machine \"${MACHINE:-a500-fast}\" --watch 50 --json " REPORT "%s",
      cold ? "rm -rf " CB_CACHE "; " : "",
      medium == AS_DISK ? DISK " --os aros" : "\"$EXECUTABLE\"", may_fail ? " || [ $? = 1 ]" : "");
}

// From power-on. It ends the process unless the verdict is on DMA.
static unsigned count_frames(Medium medium, bool may_fail) {
  cb_measure_jobs(&(CbJob){.command = command_for(medium, false, may_fail)}, 1, 1);
  CbError error;
  json_t *report = cb_json_read(REPORT, &error);
  if (!report) cb_give_up("%s", error.message);
  if (!cb_json_integer(report, "checked.dma_buffers")) {
    cb_give_up("%s made no DMA transfer of its own", cb_json_string(report, "program.name"));
  }
  const unsigned frames =
      cb_json_integer(report, "program.boot_frames") + cb_json_integer(report, "frames");
  json_decref(report);
  return frames;
}

static void print_program(const char *name, const char *path, bool may_fail, unsigned rounds) {
  setenv("EXECUTABLE", path, true);
  const Medium first = cb_make_disk(path, DISK) ? AS_EXECUTABLE : AS_DISK;
  CbJob jobs[JOBS] = {0};
  unsigned frames[MEDIA];
  for (Medium medium = first; medium < MEDIA; medium++) {
    frames[medium] = count_frames(medium, may_fail);
    jobs[medium * RUNS + COLD].command = command_for(medium, true, may_fail);
    jobs[medium * RUNS + CACHED].command = command_for(medium, false, may_fail);
  }
  jobs[PEER].command = cb_peer_command(ROM, EXTENDED, DISK, frames[AS_DISK]);
  cb_measure_jobs(jobs, JOBS, rounds);

  for (Medium medium = first; medium < MEDIA; medium++) {
    const CbJob *runs = &jobs[(size_t)medium * RUNS];
    printf("| %s, as %s | %u | %.1f s | %.1f s |", name,
           medium == AS_DISK ? "a disk" : "an executable", frames[medium], runs[COLD].cpu_seconds,
           runs[CACHED].cpu_seconds);
    if (medium == AS_DISK && jobs[PEER].cpu_seconds > 0) printf(" %.1f s", jobs[PEER].cpu_seconds);
    puts(" |");
  }
}

void cb_benchmark_verdict(unsigned rounds) {
  cb_make_aros_roms(ROM, EXTENDED);
  puts(
      "| Time to verdict | Frames from power-on | Cold | Boot cached | Peer "
      "|\n|---|--:|--:|--:|--:|");
  const char *given = getenv("PROGRAM");
  if (given) {
    print_program(basename(given), given, true, rounds);
    return;
  }
  cb_make_executable(CB_PROGRAM("packed"), true, EXECUTABLE);
  print_program("a packed program", EXECUTABLE, false, rounds);
  cb_make_executable(CB_PROGRAM("screen"), false, EXECUTABLE);
  print_program("one that needs AROS", EXECUTABLE, false, rounds);
}
