#include "commands/run/passes.h"

#include <string.h>

#include "core/mute.h"
#include "output/report/findings.h"

// Users' cards and models print for themselves.
static CbMuted mute_cards(const CbRunOptions *options, FILE *stream) {
  bool carries_waveform =
      options->trace && (options->trace->vcd == stream || options->trace->fst == stream);
  return options->cards && !carries_waveform ? cb_mute(stream) : (CbMuted){0};
}

// The same run, with nothing told to anyone as it goes.
static CbRunOptions in_silence(const CbRunOptions *options) {
  CbRunOptions silent = *options;
  silent.console = silent.bus_log = NULL;
  silent.observer = (CbObserver){0};
  return silent;
}

// Whether anything missed what a run in silence did.
static bool was_missed(const CbRun *run, const CbRunOptions *options) {
  static const CbObserver nobody;
  return options->bus_log || options->trace || options->cards ||
         memcmp(&options->observer, &nobody, sizeof nobody) != 0 ||
         (options->console && run->console.total > 0) || run->wants->refused.count > 0 ||
         run->wants->unsupported;
}

// Runs in silence, with fewer guards each time, until they are in nothing's way; see guard/guard.h.
// Gives the last report if it will do for the real run, and otherwise NULL.
static json_t *rehearse(CbRun *real) {
  CbRunOptions options = in_silence(real->options);
  options.trace = NULL;
  CbMuted out = mute_cards(&options, stdout), err = mute_cards(&options, stderr);
  json_t *report = NULL;
  for (bool again = true; again;) {
    CbWants wants = {.program = real->program};
    CbRun *run = cb_run_create(&options, real->program, NULL);
    run->rehearsing = true;
    run->wants = &wants;
    run->guard_plan = real->guard_plan;
    run->earlier_errors = json_incref(real->earlier_errors);
    json_t *result = cb_run_attempt(run, &(CbError){0});
    again = result && run->guard->stopped;
    if (again) {
      real->guard_plan = run->guard->next;
      json_decref(real->earlier_errors);
      real->earlier_errors = cb_errors_so_far(result);
    } else if (!was_missed(run, real->options)) {
      report = json_incref(result);
    }
    json_decref(result);
    cb_run_destroy(run);
    cb_wants_free(&wants);
  }
  cb_unmute(out);
  cb_unmute(err);
  return report;
}

json_t *cb_run_rehearsed(CbRun *run, CbError *error) {
  json_t *report = cb_run_guards_heap(run) ? rehearse(run) : NULL;
  return report ? report : cb_run_attempt(run, error);
}

void cb_run_replay_window(CbRun *run, const json_t *report) {
  if (!report || !run->scouting || !cb_scout_place_window(&run->scout, report)) return;
  CbRunOptions options = in_silence(run->options);
  options.monitor.frame_map = CB_FRAME_MAP_NONE;
  options.screens = false;
  CbTrace *trace = options.trace;
  trace->repeats = report;
  double start = cb_wall_seconds();
  CbMuted out = mute_cards(&options, stdout), err = mute_cards(&options, stderr);
  cb_run_repeat(run, &options, &trace->result.error);
  cb_unmute(out);
  cb_unmute(err);
  trace->result.replay_seconds = cb_wall_seconds() - start;
}

json_t *cb_run_through(CbRun *run, CbError *error) {
  json_t *report = cb_run_rehearsed(run, error);
  cb_run_replay_window(run, report);
  cb_run_destroy(run);
  return report;
}
