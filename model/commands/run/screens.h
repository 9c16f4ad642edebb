// Keeps the screens that a report shows: of the last frame, of the mapped one, and at the first
// error.
#ifndef CHIPBUS_RUN_SCREENS_H
#define CHIPBUS_RUN_SCREENS_H

#include "monitor/monitor.h"
#include "output/picture/picture.h"

// All zeros while the picture is off.
typedef struct CbScreens {
  CbPicture *picture;
  CbScreen mapped, first_error;
} CbScreens;

// After the monitor has heard that the frame is over.
void cb_screens_frame(CbScreens *screens, const CbMonitor *monitor, uint32_t frame);
// Adds `screens` to a report that has the monitor's part.
void cb_screens_report(CbScreens *screens, json_t *report);
void cb_screens_free(CbScreens *screens);

#endif
