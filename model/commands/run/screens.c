#include "commands/run/screens.h"

#include <stdlib.h>

#include "core/json.h"
#include "output/picture/encode.h"

static void replace(CbScreen *kept, CbScreen screen) {
  free(kept->pixels);
  *kept = screen;
}

void cb_screens_frame(CbScreens *screens, const CbMonitor *monitor, uint32_t frame) {
  cb_picture_frame(screens->picture, frame);
  if (cb_monitor_mapped_frame(monitor) == frame) {
    replace(&screens->mapped, cb_picture_last(screens->picture));
  }
  if (!screens->first_error.pixels && cb_monitor_error_count(monitor)) {
    screens->first_error = cb_picture_last(screens->picture);
  }
}

void cb_screens_report(CbScreens *screens, json_t *report) {
  // Either may fall in the frame that the run's end cut short.
  if (!screens->first_error.pixels && cb_json_integer(report, "errors")) {
    screens->first_error = cb_picture_so_far(screens->picture);
  }
  if (cb_json_has(report, "frame_map.frame") &&
      (!screens->mapped.pixels ||
       screens->mapped.frame != cb_json_integer(report, "frame_map.frame"))) {
    replace(&screens->mapped, cb_picture_so_far(screens->picture));
  }
  CbScreen last = cb_picture_last(screens->picture);
  json_object_set_new(report, "screens",
                      json_pack("{so so so}", "last", cb_screen_json(&last),  //
                                "mapped", cb_screen_json(&screens->mapped),   //
                                "first_error", cb_screen_json(&screens->first_error)));
  free(last.pixels);
}

void cb_screens_free(CbScreens *screens) {
  cb_picture_free(screens->picture);
  free(screens->mapped.pixels);
  free(screens->first_error.pixels);
}
