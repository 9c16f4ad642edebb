// The things that a hand can do to the input devices, and their names in a script.
#ifndef CHIPBUS_INPUT_ACTIONS_H
#define CHIPBUS_INPUT_ACTIONS_H

#include "chipbus/error.h"
#include "machine/input/devices.h"

CB_BEGIN_API

enum { CB_KEY_ESCAPE = 0x45, CB_MAX_MOUSE_COUNTS = 100000 };

typedef enum CbActionKind { CB_ACTION_SWITCH, CB_ACTION_KEY, CB_ACTION_MOVE } CbActionKind;

typedef struct CbAction {
  CbActionKind kind;
  uint8_t port, pins;  // of a switch
  uint8_t key;
  int32_t move[2];  // counts to the right, and down
} CbAction;

// Reads "lmb", "esc", "key=$45" or "mouse=10/-5", in lower case.
bool cb_action_parse(const char *text, CbAction *action, CbError *error);

CB_END_API

#endif
