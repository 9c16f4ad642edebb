#include <stdlib.h>

#include "commands/run/state.h"
#include "core/alloc.h"

void cb_run_connect_input(CbRun *run) {
  CbPlayer *player = &run->input.player;
  player->script = &run->options->input;
  run->simulation.input = cb_devices_port(&player->devices);
  cb_player_play(player, 0);
}

// A system reads the buttons in every frame, whatever its program does.
void cb_run_note_poll(CbRun *run, const CbCycle *cycle) {
  if (run->program && cycle->pc >= CB_EXTENDED_ROM_BASE) return;
  if (cycle->control & CB_FC_PROGRAM) return;
  cb_polling_note(&run->input.polling, cycle, run->simulation.slots);
}

bool cb_run_begin_quitting(CbRun *run) {
  if (!run->options->quit || run->input.player.quitting) return false;
  cb_player_quit(&run->input.player);
  run->input.quit_frame = run->whole_frames;
  return true;
}

bool cb_run_play_input(CbRun *run, bool frames_are_up) {
  CbRunInput *input = &run->input;
  if (frames_are_up && !run->options->quit) return true;
  if (frames_are_up) cb_run_begin_quitting(run);
  input->frames_are_up |= frames_are_up;
  if (input->frames_are_up && cb_player_has_tried_everything(&input->player)) {
    cb_monitor_add_finding(run->monitor, "quit-ignored",
                           "still running after --quit had tried the mouse buttons, Esc and fire, "
                           "so its clean-up was not checked",
                           "if it has another way out, give that with --input");
    return true;
  }
  cb_player_play(&input->player, run->whole_frames);
  return false;
}

void cb_run_explain_time_limit(CbRun *run) {
  const CbButton *polled =
      run->input.player.quitting ? NULL : cb_polling_find(&run->input.polling, &run->simulation);
  char *message = cb_format("still running at the time limit of %g simulated second%s%s%s",
                            run->time_limit, run->time_limit == 1 ? "" : "s",
                            polled ? ", and polling " : "", polled ? polled->name : "");
  cb_monitor_add_finding(run->monitor, "time-limit", message,
                         polled ? polled->advice
                                : "if it loops for ever, end the run with --watch N or --frames N; "
                                  "if it only needs longer, raise --time-limit");
  free(message);
}

json_t *cb_run_input_report(CbRun *run) {
  const CbPlayer *player = &run->input.player;
  bool cut_short = run->ending == CB_ENDING_FRAMES || run->ending == CB_ENDING_TIME_LIMIT;
  const CbButton *polled =
      cut_short ? cb_polling_find(&run->input.polling, &run->simulation) : NULL;
  return json_pack(
      "{sI sI so so}",                                                                     //
      "actions", (json_int_t)cb_player_actions(player, false),                             //
      "played", (json_int_t)cb_player_actions(player, true),                               //
      "quit_frame", player->quitting ? json_integer(run->input.quit_frame) : json_null(),  //
      "polling",
      polled ? json_pack("{ss ss}", "action", polled->action, "text", polled->name) : json_null());
}
