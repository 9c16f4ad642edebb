// What --input says to do, and in which frames; docs/reference/input.md has the syntax.
#ifndef CHIPBUS_INPUT_SCRIPT_H
#define CHIPBUS_INPUT_SCRIPT_H

#include "core/array.h"
#include "core/words.h"
#include "machine/input/actions.h"

CB_BEGIN_API

enum {
  CB_TAP_FRAMES = 5,  // for which a button or a key is held, unless the script says
  CB_MAX_SCRIPT_BYTES = 1 << 20,
};

// A press, a release or a move, made as its frame begins.
typedef struct CbCue {
  uint64_t frame;
  size_t order;  // in the script
  bool release;
  CbAction action;
} CbCue;

// Zero it to begin.
typedef struct CbScript {
  CB_ARRAY(CbCue) cues;  // in the order that they happen
  CbWords files;         // that were read
} CbScript;

// Adds "40:lmb,50-90:right", or what the file of that name holds. `value` must outlive the script.
bool cb_script_add(CbScript *script, const char *value, CbError *error);
void cb_script_free(CbScript *script);

CB_END_API

#endif
