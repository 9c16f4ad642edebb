// Runs a job as a child process, and asks the kernel what it used.
#include "job.h"

#include <stdlib.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include "core/alloc.h"
#include "core/progress.h"

static double seconds_of(struct timeval time) {
  return (double)time.tv_sec + (double)time.tv_usec / 1e6;
}

static void keep_least(double *best, double value) {
  if (*best == 0 || value < *best) *best = value;
}

void cb_give_up(const char *format, ...) {
  va_list arguments;
  va_start(arguments, format);
  fprintf(stderr, "benchmark: %s\n", cb_vformat(format, arguments));
  va_end(arguments);
  exit(CB_EXIT_ERROR);
}

char *cb_peer_command(const char *rom, const char *extended, const char *disk, unsigned frames) {
  const char *peer = getenv("PEER");
  if (!peer) return NULL;
  return cb_format("export ROM=%s EXTENDED=%s DISK=%s FRAMES=%u; %s", rom, extended, disk, frames,
                   peer);
}

static void show(FILE *output) {
  rewind(output);
  for (int byte; (byte = getc(output)) != EOF;) putc(byte, stderr);
}

static void run_once(CbJob *job) {
  FILE *output = tmpfile();
  double start = cb_wall_seconds();
  pid_t child = output ? fork() : -1;
  if (child == 0) {
    dup2(fileno(output), STDOUT_FILENO);
    dup2(fileno(output), STDERR_FILENO);
    execl("/bin/sh", "sh", "-c", job->command, NULL);
    _exit(CB_EXIT_ERROR);
  }
  int status;
  struct rusage usage;
  if (child < 0 || wait4(child, &status, 0, &usage) < 0 || !WIFEXITED(status) ||
      WEXITSTATUS(status) != job->expected) {
    if (output) show(output);
    cb_give_up("this did not end with status %d: %s", job->expected, job->command);
  }
  keep_least(&job->wall_seconds, cb_wall_seconds() - start);
  keep_least(&job->cpu_seconds, seconds_of(usage.ru_utime) + seconds_of(usage.ru_stime));
  job->peak_megabytes = (double)usage.ru_maxrss / 1024;
  job->output_bytes = lseek(fileno(output), 0, SEEK_END);
  fclose(output);
}

void cb_measure_jobs(CbJob *jobs, size_t count, unsigned rounds) {
  fflush(stdout);
  for (unsigned round = 0; round < rounds; round++) {
    for (size_t i = 0; i < count; i++) {
      if (jobs[i].command) run_once(&jobs[i]);
    }
  }
  for (size_t i = 0; i < count; i++) {
    free(jobs[i].command);
    jobs[i].command = NULL;
  }
}
