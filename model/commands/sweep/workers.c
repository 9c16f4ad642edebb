#include "commands/sweep/workers.h"

#include <errno.h>
#include <poll.h>
#include <sched.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

#include "commands/sweep/process.h"
#include "core/array.h"
#include "core/progress.h"

enum { READ_BYTES = 1 << 16 };

typedef struct Worker {
  CbProcess process;
  CbSeries left;  // the runs that it has not begun
  bool alone;     // it was given just one
  bool parked;
  size_t jobs;  // under way, in it or in its children
} Worker;

// A run under way.
typedef struct Job {
  Worker *worker;
  size_t index;
  int channel;
  CB_ARRAY(char) answer;  // so far
} Job;

typedef struct Pool {
  const CbWork *work;
  CB_ARRAY(CbSeries) waiting;  // the next is last
  CB_ARRAY(Worker *) parked;
  CB_ARRAY(Job) jobs;
  size_t done;
} Pool;

static size_t usable_cores(void) {
  cpu_set_t cores;
  return sched_getaffinity(0, sizeof cores, &cores) == 0 ? CPU_COUNT(&cores) : 1;
}

static void divide_into_series(Pool *pool) {
  const CbWork *work = pool->work;
  for (size_t end = work->count, first = end; first-- > 0;) {
    if (first > 0 && work->later_failure && work->later_failure(work->context, first)) continue;
    CB_APPEND(pool->waiting, (CbSeries){first, end});
    end = first;
  }
}

// ---- Starting runs. These set errno if they fail. ----

static void add_job(Pool *pool, Worker *worker, int channel) {
  worker->parked = false;
  worker->jobs++;
  CB_APPEND(pool->jobs, (Job){.worker = worker, .index = worker->left.first++, .channel = channel});
}

static bool resume_worker(Pool *pool) {
  Worker *worker = pool->parked.items[0];
  int channel = cb_process_resume(&worker->process);
  if (channel < 0) return false;
  CB_ERASE(pool->parked, 0);
  add_job(pool, worker, channel);
  return true;
}

static bool start_worker(Pool *pool) {
  CbSeries series = pool->waiting.items[pool->waiting.count - 1];
  CbProcess process;
  int channel = cb_process_start(&process, pool->work, series);
  if (channel < 0) return false;
  pool->waiting.count--;
  Worker *worker = cb_alloc(1, sizeof *worker);
  *worker = (Worker){.process = process, .left = series, .alone = series.first + 1 == series.end};
  add_job(pool, worker, channel);
  return true;
}

// A new worker starts only when each of the others has a job, which bounds their number.
static bool start_job(Pool *pool) {
  if (pool->parked.count > 0) return resume_worker(pool);
  return pool->waiting.count > 0 && start_worker(pool);
}

// ---- Hearing their answers ----

static int dismiss(Worker *worker) {
  int status = cb_process_end(&worker->process);
  free(worker);
  return status;
}

static void collect_loss(const CbWork *work, size_t index, int status) {
  CbError lost;
  if (WIFSIGNALED(status)) {
    cb_fail(&lost, "the simulator was killed: %s", strsignal(WTERMSIG(status)));
  } else {
    cb_fail(&lost, "the simulator ended with status %d and no report", WEXITSTATUS(status));
  }
  work->collect(work->context, index, NULL, lost.message);
}

static bool has_branched(const Job *job) {
  return job->answer.count > 0 && job->answer.items[0] == CB_BRANCHED;
}

// A run that is lost from a series is done again alone, which shows whether it was the cause.
static void finish(Pool *pool, const Job *job) {
  const CbWork *work = pool->work;
  Worker *worker = job->worker;
  if (!has_branched(job) && worker->left.first < worker->left.end) {
    CB_APPEND(pool->waiting, worker->left);
    worker->left.first = worker->left.end;
  }
  bool alone = worker->alone;
  int status = --worker->jobs == 0 && !worker->parked ? dismiss(worker) : 0;
  json_t *answer = json_loadb(job->answer.items, job->answer.count, 0, NULL);
  if (answer) {
    work->collect(work->context, job->index, json_object_get(answer, "report"),
                  json_string_value(json_object_get(answer, "error")));
  } else if (alone) {
    collect_loss(work, job->index, status);
  } else {
    CB_APPEND(pool->waiting, (CbSeries){job->index, job->index + 1});
  }
  pool->done += answer || alone;
  json_decref(answer);
  free(job->answer.items);
  close(job->channel);
}

// False at the channel's end.
static bool hear(Pool *pool, Job *job) {
  char bytes[READ_BYTES];
  ssize_t count = TEMP_FAILURE_RETRY(read(job->channel, bytes, sizeof bytes));
  bool is_first = job->answer.count == 0;
  for (ssize_t i = 0; i < count; i++) CB_APPEND(job->answer, bytes[i]);
  if (is_first && has_branched(job)) {
    job->worker->parked = true;
    CB_APPEND(pool->parked, job->worker);
  }
  return count > 0;
}

static void wait_for_news(Pool *pool) {
  struct pollfd *channels = cb_alloc(pool->jobs.count, sizeof *channels);
  for (size_t i = 0; i < pool->jobs.count; i++) {
    channels[i] = (struct pollfd){.fd = pool->jobs.items[i].channel, .events = POLLIN};
  }
  poll(channels, pool->jobs.count, -1);
  for (size_t i = pool->jobs.count; i-- > 0;) {
    if (!channels[i].revents || hear(pool, &pool->jobs.items[i])) continue;
    finish(pool, &pool->jobs.items[i]);
    CB_ERASE(pool->jobs, i);
  }
  free(channels);
}

bool cb_do_work(const CbWork *work, CbError *error) {
  signal(SIGCHLD, SIG_DFL);  // if it came in ignored, there would be no status to wait for
  size_t limit = work->workers ? work->workers : usable_cores();
  Pool pool = {.work = work};
  divide_into_series(&pool);
  CbProgress progress = cb_progress(work->progress);
  bool ok = true;
  while (ok && pool.done < work->count) {
    if (pool.jobs.count < limit && start_job(&pool)) continue;
    if (pool.jobs.count == 0) {
      ok = cb_fail(error, "cannot start a worker process: %s", strerror(errno));
    } else {
      cb_progress_show(&progress, "%zu of %zu %s done", pool.done, work->count, work->what);
      wait_for_news(&pool);
    }
  }
  cb_progress_clear(&progress);
  for (size_t i = 0; i < pool.parked.count; i++) dismiss(pool.parked.items[i]);
  free(pool.waiting.items);
  free(pool.parked.items);
  free(pool.jobs.items);
  return ok;
}
