#include "machine/input/keyboard.h"

#include <string.h>

enum {
  EDGE_SLOTS = 71,                // 20 us: data is set, then the clock falls, then it rises
  PATIENCE_SLOTS = 507206,        // 143 ms, for the handshake
  PAUSE_SLOTS = 14 * EDGE_SLOTS,  // after it, before the next code
};

typedef enum State { IDLE, SET_DATA, CLOCK_LOW, CLOCK_HIGH, AWAIT_HANDSHAKE, IN_HANDSHAKE } State;

// Without a handshake the keyboard clocks out single ones until it gets one. Then it says that it
// lost sync, and sends the key again.
typedef enum Sending { KEY, SINGLE_BIT, LOST_SYNC } Sending;

bool cb_keyboard_send(CbKeyboard *keyboard, uint8_t code) {
  if (keyboard->queued == CB_KEYBOARD_QUEUE) return false;
  keyboard->queue[keyboard->queued++] = code;
  return true;
}

// The up-or-down bit goes last.
static void begin(CbKeyboard *keyboard) {
  uint8_t code = keyboard->sending == KEY ? keyboard->queue[0] : CB_KEY_LOST_SYNC;
  keyboard->bits = keyboard->sending == SINGLE_BIT ? UINT8_MAX : (uint8_t)(code << 1 | code >> 7);
  keyboard->bits_left = keyboard->sending == SINGLE_BIT ? 1 : 8;
}

static void acknowledged(CbKeyboard *keyboard) {
  if (keyboard->sending == KEY) memmove(keyboard->queue, keyboard->queue + 1, --keyboard->queued);
  keyboard->sending = keyboard->sending == SINGLE_BIT ? LOST_SYNC : KEY;
}

static uint64_t enter(CbKeyboard *keyboard, State state, uint64_t due) {
  keyboard->state = state;
  return keyboard->due = due;
}

static uint64_t advance(CbKeyboard *keyboard, uint64_t now, bool handshake) {
  if (keyboard->state == AWAIT_HANDSHAKE && handshake) enter(keyboard, IN_HANDSHAKE, 0);
  if (now < keyboard->due) return keyboard->due;
  switch ((State)keyboard->state) {
    case SET_DATA: return enter(keyboard, CLOCK_LOW, now + EDGE_SLOTS);
    case CLOCK_LOW: return enter(keyboard, CLOCK_HIGH, now + EDGE_SLOTS);
    case CLOCK_HIGH:
      keyboard->bits <<= 1;
      if (--keyboard->bits_left) return enter(keyboard, SET_DATA, now + EDGE_SLOTS);
      if (!handshake) return enter(keyboard, AWAIT_HANDSHAKE, now + PATIENCE_SLOTS);
      enter(keyboard, IN_HANDSHAKE, 0);
      return CB_NEVER;
    case IN_HANDSHAKE:
      if (handshake) return CB_NEVER;
      acknowledged(keyboard);
      return enter(keyboard, IDLE, now + PAUSE_SLOTS);
    case AWAIT_HANDSHAKE: keyboard->sending = SINGLE_BIT; break;
    case IDLE:
      if (!keyboard->queued || handshake) return CB_NEVER;
      break;
  }
  begin(keyboard);
  return enter(keyboard, SET_DATA, now + EDGE_SLOTS);
}

uint64_t cb_keyboard_poll(CbKeyboard *keyboard, uint64_t now, bool handshake, CbInputPins *pins) {
  uint64_t next = advance(keyboard, now, handshake);
  pins->keyboard_clock = keyboard->state == CLOCK_LOW;
  pins->keyboard_data = keyboard->bits_left && keyboard->bits >> 7;
  return next;
}
