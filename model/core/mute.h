// Sends a stream nowhere for a while, to silence code that is not ours.
#ifndef CHIPBUS_CORE_MUTE_H
#define CHIPBUS_CORE_MUTE_H

#include <stdio.h>

// Zeroed, nothing is muted.
typedef struct CbMuted {
  FILE *stream;
  int saved;  // where it led before
} CbMuted;

CbMuted cb_mute(FILE *stream);
void cb_unmute(CbMuted muted);

#endif
