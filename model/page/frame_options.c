// The option that says which frame the pictures show.
#include "page/page.h"

static bool choose_frame(void *field, const char *value, CbError *error) {
  CbMonitorOptions *monitor = field;
  monitor->frame_map = CB_FRAME_MAP_CHOSEN;
  return cb_option_count(&monitor->map_frame, value, error);
}

const CbOption cb_frame_options[] = {
    {"map-frame", "N", "the frame to map, from 0 (default: the most stalled)", choose_frame, 0},
    {0},
};
