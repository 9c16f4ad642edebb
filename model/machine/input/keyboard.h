// The keyboard, on its clock and data lines (Hardware Reference Manual, appendix G). Times are in
// slots. It has already been through its power-up.
#ifndef CHIPBUS_INPUT_KEYBOARD_H
#define CHIPBUS_INPUT_KEYBOARD_H

#include "chipbus/simulation.h"

CB_BEGIN_API

enum {
  CB_KEY_UP = 0x80,  // added to a key's code
  CB_KEY_LOST_SYNC = 0xF9,
  CB_KEYBOARD_QUEUE = 64,
};

// Plain data. All zeros is a keyboard with nothing to say.
typedef struct CbKeyboard {
  uint64_t due;  // of the next edge, or of giving up on the handshake
  uint8_t queue[CB_KEYBOARD_QUEUE];
  uint8_t queued;
  uint8_t state;
  uint8_t sending;  // what the bits on the line are: a key, or a step in regaining sync
  uint8_t bits, bits_left;
} CbKeyboard;

// False if the queue is full, and the code is lost.
bool cb_keyboard_send(CbKeyboard *keyboard, uint8_t code);
// Sets the keyboard's pins as they are at `now`, and gives the time of their next change.
// `handshake` is whether the computer holds the data line low.
uint64_t cb_keyboard_poll(CbKeyboard *keyboard, uint64_t now, bool handshake, CbInputPins *pins);

CB_END_API

#endif
