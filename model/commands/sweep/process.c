#include "commands/sweep/process.h"

#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <string.h>
#include <sys/prctl.h>
#include <sys/single_threaded.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <unistd.h>

#include "core/alloc.h"
#include "core/text.h"

// ---- An order is one byte, which carries a channel ----

typedef struct Order {
  struct msghdr message;
  struct iovec part;
  char byte;
  _Alignas(struct cmsghdr) char control[CMSG_SPACE(sizeof(int))];
} Order;

static struct msghdr *blank_order(Order *order) {
  *order = (Order){.message = {.msg_iov = &order->part,
                               .msg_iovlen = 1,
                               .msg_control = order->control,
                               .msg_controllen = sizeof order->control},
                   .part = {&order->byte, 1}};
  return &order->message;
}

static void send_channel(int socket, int channel) {
  Order order;
  struct msghdr *message = blank_order(&order);
  const struct cmsghdr header = {
      .cmsg_len = CMSG_LEN(sizeof channel), .cmsg_level = SOL_SOCKET, .cmsg_type = SCM_RIGHTS};
  memcpy(order.control, &header, sizeof header);
  memcpy(order.control + CMSG_LEN(0), &channel, sizeof channel);
  sendmsg(socket, message, MSG_NOSIGNAL);  // if it fails, the channel closes with no answer
}

// Gives -1 once the sweep has no more orders.
static int receive_channel(int socket) {
  Order order;
  struct msghdr *message = blank_order(&order);
  int channel = -1;
  if (TEMP_FAILURE_RETRY(recvmsg(socket, message, MSG_CMSG_CLOEXEC)) > 0 &&
      CMSG_FIRSTHDR(message)) {
    memcpy(&channel, order.control + CMSG_LEN(0), sizeof channel);
  }
  return channel;
}

// ---- The worker's side ----

typedef struct Self {
  const CbWork *work;
  CbSeries series;  // the first is the run in hand
  int orders, channel;
} Self;

// The child dies with its parent, so that nothing outlives the sweep.
static pid_t fork_bound(void) {
  pid_t parent = getpid();
  fflush(NULL);
  pid_t child = fork();
  if (child == 0 && (prctl(PR_SET_PDEATHSIG, SIGKILL) != 0 || getppid() != parent)) _exit(1);
  return child;
}

_Noreturn static void leave(int status) {
  while (wait(NULL) > 0) continue;
  _exit(status);
}

// A child would have none of the other threads, which SystemC has where it lacks coroutines.
static uint32_t branch(void *context) {
  Self *self = context;
  CbSeries *series = &self->series;
  pid_t child = series->first + 1 < series->end && __libc_single_threaded ? fork_bound() : -1;
  if (child == 0) {
    close(self->orders);
    if (write(self->channel, &(char){CB_BRANCHED}, 1) != 1) _exit(1);
  }
  if (child <= 0) {
    series->end = series->first + 1;  // the guards' rehearsals and AROS come here again
    return 0;
  }
  close(self->channel);
  self->channel = receive_channel(self->orders);
  if (self->channel < 0) leave(0);
  while (waitpid(-1, NULL, WNOHANG) > 0) continue;
  return self->work->later_failure(self->work->context, ++series->first);
}

_Noreturn static void be_worker(Self *self) {
  const CbWork *work = self->work;
  dup2(STDERR_FILENO, STDOUT_FILENO);  // what a card prints must not get into the sweep's JSON
  CbWords words = {0};
  work->describe(work->context, self->series.first, &words);
  json_t *report;
  CbError error;
  bool ok = work->run(&words, (CbBranchPoint){self, branch}, &report, &error);
  json_t *answer =
      json_pack("{so* so}", "report", report, "error", cb_json_text(ok ? NULL : error.message));
  FILE *stream = cb_allocated(fdopen(self->channel, "w"));
  json_dumpf(answer, stream, JSON_COMPACT);
  fflush(stdout);
  leave(fclose(stream) != 0);
}

// ---- The sweep's side ----

enum { OURS, THEIRS };

static int give_up(const int *ends) {
  int cause = errno;
  close(ends[OURS]);
  close(ends[THEIRS]);
  errno = cause;
  return -1;
}

int cb_process_start(CbProcess *process, const CbWork *work, CbSeries series) {
  int channel[2], orders[2];
  if (pipe2(channel, O_CLOEXEC) != 0) return -1;
  if (socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, orders) != 0) return give_up(channel);
  *process = (CbProcess){.id = fork_bound(), .orders = orders[OURS]};
  if (process->id < 0) {
    give_up(orders);
    return give_up(channel);
  }
  int others = process->id == 0 ? OURS : THEIRS;
  close(channel[others]);
  close(orders[others]);
  if (process->id == 0) be_worker(&(Self){work, series, orders[THEIRS], channel[THEIRS]});
  return channel[OURS];
}

int cb_process_resume(const CbProcess *process) {
  int channel[2];
  if (pipe2(channel, O_CLOEXEC) != 0) return -1;
  send_channel(process->orders, channel[THEIRS]);
  close(channel[THEIRS]);
  return channel[OURS];
}

int cb_process_end(const CbProcess *process) {
  shutdown(process->orders, SHUT_RDWR);  // closing is not enough: later workers hold copies
  close(process->orders);
  int status = 0;
  TEMP_FAILURE_RETRY(waitpid(process->id, &status, 0));
  return status;
}
