#include "core/progress.h"

#include <stdarg.h>
#include <time.h>

#include "core/terminal.h"

#define WIPE_LINE "\r\033[K"

static const double quiet_seconds = 1, redraw_seconds = 0.2;

double cb_wall_seconds(void) {
  struct timespec now;
  clock_gettime(CLOCK_MONOTONIC, &now);
  return (double)now.tv_sec + (double)now.tv_nsec / 1e9;
}

FILE *cb_progress_stream(void) { return cb_is_interactive(stderr) ? stderr : NULL; }

CbProgress cb_progress(FILE *stream) {
  return (CbProgress){.stream = stream, .next = cb_wall_seconds() + quiet_seconds};
}

void cb_progress_show(CbProgress *progress, const char *format, ...) {
  if (!progress->stream || cb_wall_seconds() < progress->next) return;
  fputs(WIPE_LINE, progress->stream);
  va_list arguments;
  va_start(arguments, format);
  vfprintf(progress->stream, format, arguments);
  va_end(arguments);
  fflush(progress->stream);
  progress->next = cb_wall_seconds() + redraw_seconds;
  progress->shown = true;
}

void cb_progress_clear(CbProgress *progress) {
  if (!progress->shown) return;
  fputs(WIPE_LINE, progress->stream);
  fflush(progress->stream);
  progress->shown = false;
}
