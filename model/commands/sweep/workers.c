#include "commands/sweep/workers.h"

#include <errno.h>
#include <sched.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/prctl.h>
#include <sys/wait.h>
#include <unistd.h>

#include "core/alloc.h"
#include "core/json.h"
#include "core/progress.h"
#include "core/text.h"

typedef struct Worker {
  pid_t process;
  FILE *answer;  // a file in memory, which unlike a pipe never makes the worker wait
  size_t index;
} Worker;

static size_t usable_cores(void) {
  cpu_set_t cores;
  return sched_getaffinity(0, sizeof cores, &cores) == 0 ? CPU_COUNT(&cores) : 1;
}

_Noreturn static void be_worker(const CbWork *work, const Worker *worker) {
  prctl(PR_SET_PDEATHSIG, SIGKILL);
  dup2(STDERR_FILENO, STDOUT_FILENO);  // what a card prints must not get into the sweep's JSON
  CbWords words = {0};
  work->describe(work->context, worker->index, &words);
  json_t *report;
  CbError error;
  bool ok = work->run(&words, &report, &error);
  json_t *answer =
      json_pack("{so* so}", "report", report, "error", cb_json_text(ok ? NULL : error.message));
  json_dumpf(answer, worker->answer, JSON_COMPACT);
  fflush(stdout);
  _exit(fflush(worker->answer) != 0);
}

// Sets errno if it fails.
static bool start(const CbWork *work, size_t index, Worker *worker) {
  int file = memfd_create("report", MFD_CLOEXEC);
  if (file < 0) return false;
  *worker = (Worker){.answer = cb_allocated(fdopen(file, "w+")), .index = index};
  fflush(NULL);
  worker->process = fork();
  if (worker->process == 0) be_worker(work, worker);
  if (worker->process < 0) fclose(worker->answer);
  return worker->process > 0;
}

static void finish(const CbWork *work, const Worker *worker, int status) {
  rewind(worker->answer);
  json_t *answer = status == 0 ? json_loadf(worker->answer, 0, NULL) : NULL;
  CbError lost;
  if (WIFSIGNALED(status)) {
    cb_fail(&lost, "the simulator was killed: %s", strsignal(WTERMSIG(status)));
  } else {
    cb_fail(&lost, "the simulator ended with status %d and no report", WEXITSTATUS(status));
  }
  work->collect(work->context, worker->index, json_object_get(answer, "report"),
                answer ? json_string_value(json_object_get(answer, "error")) : lost.message);
  json_decref(answer);
  fclose(worker->answer);
}

// Waits for a child, and returns how many workers are left.
static size_t finish_one(const CbWork *work, Worker *workers, size_t busy) {
  int status;
  pid_t process = wait(&status);
  for (size_t i = 0; i < busy; i++) {
    if (workers[i].process != process) continue;
    finish(work, &workers[i], status);
    workers[i] = workers[--busy];
    break;
  }
  return busy;
}

bool cb_do_work(const CbWork *work, CbError *error) {
  signal(SIGCHLD, SIG_DFL);  // if it came in ignored, there would be no status to wait for
  size_t limit = work->workers ? work->workers : usable_cores(), started = 0, busy = 0;
  Worker *workers = cb_alloc(limit < work->count ? limit : work->count, sizeof *workers);
  CbProgress progress = cb_progress(work->progress);
  bool ok = true;
  while (ok && (started < work->count || busy > 0)) {
    if (started < work->count && busy < limit && start(work, started, &workers[busy])) {
      started++;
      busy++;
    } else if (busy == 0) {
      ok = cb_fail(error, "cannot start a worker process: %s", strerror(errno));
    } else {
      cb_progress_show(&progress, "%zu of %zu %s done", started - busy, work->count, work->what);
      busy = finish_one(work, workers, busy);
    }
  }
  cb_progress_clear(&progress);
  free(workers);
  return ok;
}
