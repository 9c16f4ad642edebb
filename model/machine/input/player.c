#include "machine/input/player.h"

#include <string.h>

static const CbAction ways_out[] = {
    {.port = CB_MOUSE_PORT, .pins = CB_PIN_BUTTON1},
    {.port = CB_MOUSE_PORT, .pins = CB_PIN_BUTTON2},
    {.port = CB_MOUSE_PORT, .pins = CB_PIN_BUTTON1 | CB_PIN_BUTTON2},
    {.kind = CB_ACTION_KEY, .key = CB_KEY_ESCAPE},
    {.port = CB_JOYSTICK_PORT, .pins = CB_PIN_BUTTON1},
};
// Each round holds every way out, and then waits, for this many frames. The later ones are for a
// program that looks seldom, fades out, or has several parts.
static const uint32_t round_frames[] = {5, 15, 40};

enum {
  ROUND_STEPS = 2 * CB_COUNT_OF(ways_out),
  QUIT_STEPS = ROUND_STEPS * CB_COUNT_OF(round_frames),
};

// Whether that changes it between up and down.
static bool hold(uint32_t *holds, bool release) { return release ? !--*holds : !(*holds)++; }

static void act(CbPlayer *player, const CbAction *action, bool release) {
  CbDevices *devices = &player->devices;
  switch (action->kind) {
    case CB_ACTION_SWITCH:
      for (int pin = 0; action->pins >> pin; pin++) {
        if ((action->pins >> pin & 1) && hold(&player->pin_holds[action->port][pin], release)) {
          devices->closed[action->port] ^= 1 << pin;
        }
      }
      break;
    case CB_ACTION_KEY:
      if (hold(&player->key_holds[action->key], release)) {
        cb_keyboard_send(&devices->keyboard, action->key | (release ? CB_KEY_UP : 0));
      }
      break;
    case CB_ACTION_MOVE:
      for (int axis = 0; axis < 2; axis++) devices->mouse_to_go[axis] += action->move[axis];
      break;
  }
}

static void try_ways_out(CbPlayer *player) {
  uint32_t step = player->quit_step;
  if (player->quit_frames++ != player->quit_due || step == QUIT_STEPS) return;
  act(player, &ways_out[step % ROUND_STEPS / 2], step % 2);
  player->quit_due += round_frames[step / ROUND_STEPS];
  player->quit_step++;
}

void cb_player_play(CbPlayer *player, uint32_t frame) {
  if (player->quitting) {
    try_ways_out(player);
    return;
  }
  for (; player->next_cue < player->script->cues.count; player->next_cue++) {
    const CbCue *cue = &player->script->cues.items[player->next_cue];
    if (cue->frame > frame) break;
    act(player, &cue->action, cue->release);
  }
}

void cb_player_quit(CbPlayer *player) {
  for (int key = 0; key < CB_KEY_UP; key++) {
    while (player->key_holds[key]) {
      act(player, &(CbAction){.kind = CB_ACTION_KEY, .key = key}, true);
    }
  }
  memset(player->pin_holds, 0, sizeof player->pin_holds);
  memset(player->devices.closed, 0, sizeof player->devices.closed);
  player->quitting = true;
}

bool cb_player_has_tried_everything(const CbPlayer *player) {
  return player->quit_step == QUIT_STEPS && player->quit_frames >= player->quit_due;
}

size_t cb_player_actions(const CbPlayer *player, bool made) {
  size_t count = 0;
  for (size_t i = 0; i < (made ? player->next_cue : player->script->cues.count); i++) {
    count += !player->script->cues.items[i].release;
  }
  return count;
}
