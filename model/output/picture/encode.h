// A screen as the report holds it: {frame, width, height, png}, with the PNG file in base64.
#ifndef CHIPBUS_PICTURE_ENCODE_H
#define CHIPBUS_PICTURE_ENCODE_H

#include "output/picture/picture.h"
#include "output/report/writer.h"

CB_BEGIN_API

// JSON null for a screen without pixels.
json_t *cb_screen_json(const CbScreen *screen);
// The PNG file of a report's `screens.last`. It fails if there is none.
CbReportWriter cb_write_screenshot;

CB_END_API

#endif
