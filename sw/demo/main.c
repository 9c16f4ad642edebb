// Places the DMA buffers, times the CPU on a quiet bus, starts every channel and times it again.
#include <proto/graphics.h>
#include <stdlib.h>

#include "demo.h"

static bool time_under_load(const Buffers *buffers) {
  display_start(buffers);
  audio_start(buffers);
  disk_start(buffers);
  OwnBlitter();

  const bool timed = workload_time("all DMA", buffers);

  // Each channel must have stopped before its buffer is freed.
  WaitBlit();
  DisownBlitter();
  disk_stop();
  audio_stop();
  display_stop();
  return timed;
}

int main(void) {
  Buffers buffers;
  const bool done =
      buffers_allocate(&buffers) && workload_time("quiet bus", NULL) && time_under_load(&buffers);
  buffers_free(&buffers);
  return done ? EXIT_SUCCESS : EXIT_FAILURE;
}
