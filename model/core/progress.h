// One line on a terminal that shows a long job is alive, and is wiped afterwards. A short job shows
// nothing.
#ifndef CHIPBUS_CORE_PROGRESS_H
#define CHIPBUS_CORE_PROGRESS_H

#include <stdbool.h>
#include <stdio.h>

#include "chipbus/api.h"

CB_BEGIN_API

typedef struct CbProgress {
  FILE *stream;  // NULL to show nothing
  double next;   // when to draw again
  bool shown;
} CbProgress;

// Seconds on a clock that never goes back.
double cb_wall_seconds(void);

// Standard error if it is a terminal, and otherwise NULL.
FILE *cb_progress_stream(void);
CbProgress cb_progress(FILE *stream);
// Draws the line if it is time to. Keep it short and free of users' text.
void cb_progress_show(CbProgress *progress, const char *format, ...)
    __attribute__((format(printf, 2, 3)));
void cb_progress_clear(CbProgress *progress);

CB_END_API

#endif
