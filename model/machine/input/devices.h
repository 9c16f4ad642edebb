// What is plugged into the machine: a keyboard, and a mouse or a joystick in each game port. Change
// them from a frame's callback or the host port; the pins follow from the next frame.
#ifndef CHIPBUS_INPUT_DEVICES_H
#define CHIPBUS_INPUT_DEVICES_H

#include "machine/input/keyboard.h"

CB_BEGIN_API

enum { CB_MOUSE_PORT, CB_JOYSTICK_PORT, CB_GAME_PORTS };

// Plain data. All zeros is devices that nobody touches.
typedef struct CbDevices {
  CbKeyboard keyboard;
  uint8_t closed[CB_GAME_PORTS];  // CB_PIN_*: the buttons and a joystick's switches
  int64_t mouse_to_go[2];         // counts to the right, and down
  uint8_t mouse_phase[2];
  uint64_t mouse_due;  // the slot of its next count
} CbDevices;

CbInputPort cb_devices_port(CbDevices *devices);

CB_END_API

#endif
