#include "machine/input/actions.h"

#include <stdlib.h>
#include <string.h>

#include "core/alloc.h"
#include "core/number.h"
#include "core/suggest.h"

static const struct {
  const char *name;
  uint8_t port, pins;
} switches[] = {
    {"lmb", CB_MOUSE_PORT, CB_PIN_BUTTON1},      {"rmb", CB_MOUSE_PORT, CB_PIN_BUTTON2},
    {"mmb", CB_MOUSE_PORT, CB_PIN_BUTTON3},      {"fire", CB_JOYSTICK_PORT, CB_PIN_BUTTON1},
    {"fire2", CB_JOYSTICK_PORT, CB_PIN_BUTTON2}, {"up", CB_JOYSTICK_PORT, CB_PIN_UP},
    {"down", CB_JOYSTICK_PORT, CB_PIN_DOWN},     {"left", CB_JOYSTICK_PORT, CB_PIN_LEFT},
    {"right", CB_JOYSTICK_PORT, CB_PIN_RIGHT},
};

// The US keyboard of the Hardware Reference Manual, chapter 8, by raw code.
// clang-format off
static const char *const keys[] = {
    [0x00] = "`", "1", "2", "3", "4", "5", "6", "7", "8", "9", "0", "-", "=", "\\",
    [0x10] = "q", "w", "e", "r", "t", "y", "u", "i", "o", "p", "[", "]",
    [0x20] = "a", "s", "d", "f", "g", "h", "j", "k", "l", ";", "'",
    [0x31] = "z", "x", "c", "v", "b", "n", "m", "comma", ".", "/",
    [0x40] = "space", "backspace", "tab", "enter", "return", "esc", "del",
    [0x4C] = "cursor-up", "cursor-down", "cursor-right", "cursor-left",
    [0x50] = "f1", "f2", "f3", "f4", "f5", "f6", "f7", "f8", "f9", "f10",
    [0x5F] = "help", "shift", "rshift", "caps-lock", "ctrl", "alt", "ralt", "amiga", "ramiga",
};
// clang-format on

static bool find_key(const char *name, CbAction *action, CbSuggestion *suggestion) {
  for (size_t code = 0; code < CB_COUNT_OF(keys); code++) {
    if (!keys[code]) continue;
    *action = (CbAction){.kind = CB_ACTION_KEY, .key = code};
    if (strcmp(name, keys[code]) == 0) return true;
    cb_suggestion_offer(suggestion, keys[code]);
  }
  return false;
}

static bool find_switch(const char *name, CbAction *action, CbSuggestion *suggestion) {
  for (size_t i = 0; i < CB_COUNT_OF(switches); i++) {
    *action = (CbAction){.port = switches[i].port, .pins = switches[i].pins};
    if (strcmp(name, switches[i].name) == 0) return true;
    cb_suggestion_offer(suggestion, switches[i].name);
  }
  return false;
}

// A lone digit is that digit's key, and any other number a raw code.
static bool parse_key(const char *text, CbAction *action, CbError *error) {
  uint32_t code;
  if (find_key(text, action, &(CbSuggestion){.typed = text})) return true;
  if (!cb_parse_count(text, &code) || code >= CB_KEY_UP) {
    return cb_fail(error, "expected a key's name or a raw code up to $7F, not '%s'", text);
  }
  *action = (CbAction){.kind = CB_ACTION_KEY, .key = code};
  return true;
}

static bool parse_move(const char *text, CbAction *action, CbError *error) {
  *action = (CbAction){.kind = CB_ACTION_MOVE};
  const char *at = text;
  for (int axis = 0; axis < 2; axis++) {
    char *end;
    long counts = strtol(at, &end, 10);
    if (end == at || *end != (axis ? '\0' : '/') || counts < -CB_MAX_MOUSE_COUNTS ||
        counts > CB_MAX_MOUSE_COUNTS) {
      return cb_fail(error, "expected mouse=RIGHT/DOWN, each within %d, not 'mouse=%s'",
                     CB_MAX_MOUSE_COUNTS, text);
    }
    action->move[axis] = (int32_t)counts;
    at = end + 1;
  }
  return true;
}

static const char *after(const char *prefix, const char *text) {
  return strncmp(text, prefix, strlen(prefix)) == 0 ? text + strlen(prefix) : NULL;
}

bool cb_action_parse(const char *text, CbAction *action, CbError *error) {
  const char *key = after("key=", text), *move = after("mouse=", text);
  if (key) return parse_key(key, action, error);
  if (move) return parse_move(move, action, error);
  CbSuggestion suggestion = {.typed = text};
  if (find_switch(text, action, &suggestion) || find_key(text, action, &suggestion)) return true;
  if (suggestion.best && *text) {
    return cb_fail(error, "unknown action '%s'; did you mean %s?", text, suggestion.best);
  }
  return cb_fail(error,
                 "unknown action '%s'; expected lmb, rmb, mmb, fire, up, down, left, right, "
                 "mouse=RIGHT/DOWN or a key such as esc",
                 text);
}
