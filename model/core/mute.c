#include "core/mute.h"

#include <fcntl.h>
#include <unistd.h>

static void redirect(FILE *stream, int descriptor) {
  if (descriptor < 0) return;
  fflush(stream);
  dup2(descriptor, fileno(stream));
  close(descriptor);
}

CbMuted cb_mute(FILE *stream) {
  int saved = dup(fileno(stream));
  if (saved < 0) return (CbMuted){0};
  redirect(stream, open("/dev/null", O_WRONLY | O_CLOEXEC));
  return (CbMuted){stream, saved};
}

void cb_unmute(CbMuted muted) {
  if (muted.stream) redirect(muted.stream, muted.saved);
}
