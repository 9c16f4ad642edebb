#include "machine/input/devices.h"

// 78 counts in a PAL frame. Software that reads the counters once a frame can follow 127.
enum { MOUSE_COUNT_SLOTS = 4 * CB_SLOTS_PER_LINE };

static uint64_t move_mouse(CbDevices *devices, uint64_t now) {
  if (!devices->mouse_to_go[0] && !devices->mouse_to_go[1]) return CB_NEVER;
  if (now < devices->mouse_due) return devices->mouse_due;
  for (int axis = 0; axis < 2; axis++) {
    int step = (devices->mouse_to_go[axis] > 0) - (devices->mouse_to_go[axis] < 0);
    devices->mouse_to_go[axis] -= step;
    devices->mouse_phase[axis] += step;
  }
  return devices->mouse_due = now + MOUSE_COUNT_SLOTS;
}

// The low two bits of a count, in Gray code on an axis's two pins.
static uint8_t quadrature(uint8_t phase, uint8_t first_pin, uint8_t second_pin) {
  return ((phase ^ phase >> 1) & 1 ? first_pin : 0) | (phase & 2 ? second_pin : 0);
}

static uint64_t poll_devices(void *context, uint64_t now, bool handshake, CbInputPins *pins) {
  CbDevices *devices = context;
  uint64_t mouse_due = move_mouse(devices, now);
  uint64_t keyboard_due = cb_keyboard_poll(&devices->keyboard, now, handshake, pins);
  pins->ports[CB_JOYSTICK_PORT] = devices->closed[CB_JOYSTICK_PORT];
  pins->ports[CB_MOUSE_PORT] = devices->closed[CB_MOUSE_PORT] |
                               quadrature(devices->mouse_phase[0], CB_PIN_DOWN, CB_PIN_RIGHT) |
                               quadrature(devices->mouse_phase[1], CB_PIN_UP, CB_PIN_LEFT);
  return mouse_due < keyboard_due ? mouse_due : keyboard_due;
}

CbInputPort cb_devices_port(CbDevices *devices) { return (CbInputPort){devices, poll_devices}; }
