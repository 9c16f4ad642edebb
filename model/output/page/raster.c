#include "output/page/raster.h"

#include <assert.h>
#include <ctype.h>
#include <png.h>
#include <stdlib.h>
#include <string.h>

#include "core/alloc.h"

enum { GLYPH_COLUMNS = 6, GLYPH_ROWS = 7, DOT = CB_LETTER_WIDTH / GLYPH_COLUMNS };

// A font of its own keeps the image the same on every machine.
static const struct Sheet {
  const char *characters;
  const char *rows[GLYPH_ROWS];
} font[] = {
    {"ABCDEFGHIJKLMN",
     {" ###  ####   ###  ####  ##### #####  ###  #   #  ###    ### #   # #     #   # #   # ",
      "#   # #   # #   # #   # #     #     #   # #   #   #      #  #  #  #     ## ## ##  # ",
      "#   # #   # #     #   # #     #     #     #   #   #      #  # #   #     # # # ##  # ",
      "##### ####  #     #   # ####  ####  # ### #####   #      #  ##    #     # # # # # # ",
      "#   # #   # #     #   # #     #     #   # #   #   #      #  # #   #     #   # #  ## ",
      "#   # #   # #   # #   # #     #     #   # #   #   #   #  #  #  #  #     #   # #  ## ",
      "#   # ####   ###  ####  ##### #      #### #   #  ###   ##   #   # ##### #   # #   # "}},
    {"OPQRSTUVWXYZ$%",
     {" ###  ####   ###  ####   #### ##### #   # #   # #   # #   # #   # #####   #   ##  # ",
      "#   # #   # #   # #   # #       #   #   # #   # #   # #   # #   #     #  #### ##  # ",
      "#   # #   # #   # #   # #       #   #   # #   # #   #  # #   # #     #  # #      #  ",
      "#   # ####  #   # ####   ###    #   #   # #   # # # #   #     #     #    ###    #   ",
      "#   # #     # # # # #       #   #   #   #  # #  # # #  # #    #    #      # #  #    ",
      "#   # #     #  #  #  #      #   #   #   #  # #  ## ## #   #   #   #     ####  #  ## ",
      " ###  #      ## # #   # ####    #    ###    #   #   # #   #   #   #####   #   #  ## "}},
    {"0123456789.,:<",
     {" ###    #    ###  ####     #  #####   ##  #####  ###   ###                       #  ",
      "#   #  ##   #   #     #   ##  #      #        # #   # #   #                     #   ",
      "#  ##   #       #     #  # #  ####  #        #  #   # #   #               #    #    ",
      "# # #   #     ##   ###  #  #      # ####    #    ###   ####                   #     ",
      "##  #   #    #        # #####     # #   #   #   #   #     #                    #    ",
      "#   #   #   #         #    #  #   # #   #   #   #   #    #          #     #     #   ",
      " ###   ###  ##### ####     #   ###   ###    #    ###   ##     #    #             #  "}},
};

static uint8_t colour_index(CbRaster *raster, CbColour colour) {
  for (size_t index = 0; index < raster->colour_count; index++) {
    if (raster->colours[index] == colour) return index;
  }
  assert(raster->colour_count < CB_RASTER_COLOURS);
  raster->colours[raster->colour_count] = colour;
  return raster->colour_count++;
}

CbRaster cb_raster_create(int width, int height, CbColour background) {
  return (CbRaster){width, height, cb_alloc(height, width), {background}, 1};
}

void cb_raster_free(CbRaster *raster) { free(raster->pixels); }

void cb_raster_fill(CbRaster *raster, int x, int y, int width, int height, CbColour colour) {
  const uint8_t index = colour_index(raster, colour);
  for (int row = y < 0 ? 0 : y; row < y + height && row < raster->height; row++) {
    for (int column = x < 0 ? 0 : x; column < x + width && column < raster->width; column++) {
      raster->pixels[row * raster->width + column] = index;
    }
  }
}

static void draw_glyph(CbRaster *raster, int x, int y, char character, CbColour colour) {
  for (const struct Sheet *sheet = font; sheet < font + CB_COUNT_OF(font); sheet++) {
    const char *found = strchr(sheet->characters, toupper((unsigned char)character));
    for (int row = 0; found && row < GLYPH_ROWS; row++) {
      const char *dots = sheet->rows[row] + (found - sheet->characters) * GLYPH_COLUMNS;
      for (int column = 0; column < GLYPH_COLUMNS; column++) {
        if (dots[column] != ' ') {
          cb_raster_fill(raster, x + column * DOT, y + row * DOT, DOT, DOT, colour);
        }
      }
    }
  }
}

void cb_raster_text(CbRaster *raster, int x, int y, const char *text, CbColour colour) {
  for (; *text; text++, x += CB_LETTER_WIDTH) draw_glyph(raster, x, y, *text, colour);
}

bool cb_raster_write_png(const CbRaster *raster, FILE *stream, CbError *error) {
  png_color colours[CB_RASTER_COLOURS];
  for (size_t index = 0; index < raster->colour_count; index++) {
    const CbColour colour = raster->colours[index];
    colours[index] = (png_color){colour >> 16, colour >> 8, colour};
  }
  png_image image = {.version = PNG_IMAGE_VERSION,
                     .width = raster->width,
                     .height = raster->height,
                     .format = PNG_FORMAT_RGB_COLORMAP,
                     .colormap_entries = raster->colour_count};
  if (png_image_write_to_stdio(&image, stream, false, raster->pixels, 0, colours)) return true;
  return ferror(stream) || cb_fail(error, "cannot encode the picture: %s", image.message);
}
