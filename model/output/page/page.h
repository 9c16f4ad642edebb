// The pictures that are made from a report; docs/reference/pictures.md describes them.
#ifndef CHIPBUS_PAGE_PAGE_H
#define CHIPBUS_PAGE_PAGE_H

#include "output/report/writer.h"

CB_BEGIN_API

// One HTML page that needs nothing else, for the report of a run, of benches or of a sweep.
CbReportWriter cb_write_html;
// The report's `frame_map` as a PNG image, with axes and a legend. It fails if there is none.
CbReportWriter cb_write_png;

CB_END_API

#endif
