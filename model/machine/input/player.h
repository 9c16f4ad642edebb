// Works the input devices frame by frame: it plays a script, and tries the usual ways out of a
// program.
#ifndef CHIPBUS_INPUT_PLAYER_H
#define CHIPBUS_INPUT_PLAYER_H

#include "machine/input/script.h"

CB_BEGIN_API

// Set `script`, and zero the rest.
typedef struct CbPlayer {
  const CbScript *script;
  size_t next_cue;
  CbDevices devices;
  // How many presses hold each one down.
  uint32_t key_holds[CB_KEY_UP], pin_holds[CB_GAME_PORTS][8];

  bool quitting;
  uint32_t quit_frames;  // spent so far
  uint32_t quit_step;    // presses and releases made
  uint32_t quit_due;     // the value of `quit_frames` for the next
} CbPlayer;

// Does what is due as this frame begins.
void cb_player_play(CbPlayer *player, uint32_t frame);
// Lets go of everything, and from the next cb_player_play() tries the ways out and not the script.
void cb_player_quit(CbPlayer *player);
bool cb_player_has_tried_everything(const CbPlayer *player);

// The script's presses and moves: all of them, or those made so far.
size_t cb_player_actions(const CbPlayer *player, bool made);

CB_END_API

#endif
