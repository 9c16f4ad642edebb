#include "core/mute.h"

#include <fcntl.h>
#include <stdio.h>
#include <unistd.h>

static void move_to_stdout(int descriptor) {
  if (descriptor < 0) return;
  fflush(stdout);
  dup2(descriptor, STDOUT_FILENO);
  close(descriptor);
}

int cb_mute_stdout(void) {
  int saved = dup(STDOUT_FILENO);
  if (saved >= 0) move_to_stdout(open("/dev/null", O_WRONLY | O_CLOEXEC));
  return saved;
}

void cb_unmute_stdout(int saved) { move_to_stdout(saved); }
