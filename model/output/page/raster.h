// An image in memory, with just enough drawing for a chart: rectangles and capital letters.
#ifndef CHIPBUS_PAGE_RASTER_H
#define CHIPBUS_PAGE_RASTER_H

#include <stdio.h>

#include "chipbus/error.h"
#include "output/page/palette.h"

CB_BEGIN_API

enum { CB_LETTER_WIDTH = 12, CB_LETTER_HEIGHT = 14, CB_RASTER_COLOURS = 16 };

typedef struct CbRaster {
  int width, height;
  uint8_t *pixels;  // indexes of `colours`
  CbColour colours[CB_RASTER_COLOURS];
  size_t colour_count;
} CbRaster;

CbRaster cb_raster_create(int width, int height, CbColour background);
void cb_raster_free(CbRaster *raster);

// Both clip to the image, and (x, y) is the top left corner.
void cb_raster_fill(CbRaster *raster, int x, int y, int width, int height, CbColour colour);
void cb_raster_text(CbRaster *raster, int x, int y, const char *text, CbColour colour);

// A failure to write is left in the stream's error flag.
bool cb_raster_write_png(const CbRaster *raster, FILE *stream, CbError *error);

CB_END_API

#endif
