// Lays out the frame map as a picture: a title, the slots between two axes, a bar for each
// line's stalls, and a legend.
#include <stdlib.h>
#include <string.h>

#include "core/alloc.h"
#include "core/json.h"
#include "core/number.h"
#include "output/page/frame_tally.h"
#include "output/page/page.h"
#include "output/page/raster.h"

enum { PAPER = 0xFFFFFF, INK = 0x1B1F27, FAINT_INK = 0x5B6472 };

// In pixels.
enum {
  CELL_WIDTH = 4,
  CELL_HEIGHT = 3,
  DOT_WIDTH = 2,  // the mark of a stall, in the middle of its cell
  DOT_HEIGHT = 1,
  SLOTS_PER_BAR_PIXEL = 3,
  BARS_WIDTH = 7 * CB_LETTER_WIDTH,
  MARGIN = 16,
  TICK = 5,
  TEXT_ROW = 2 * CB_LETTER_HEIGHT,
  MAP_LEFT = MARGIN + 4 * CB_LETTER_WIDTH,
  MAP_TOP = MARGIN + 2 * TEXT_ROW,
  LEGEND_WIDTH = 19 * CB_LETTER_WIDTH,
};

enum { SLOTS_PER_TICK = 0x20, LINES_PER_TICK = 25, LEGEND_ROWS = CB_OWNER_KINDS + 3 };

static int text_width(const char *text) { return (int)strlen(text) * CB_LETTER_WIDTH; }

typedef struct Drawing {
  CbRaster *raster;
  int bars_left;
  int line_stalls;  // so far
} Drawing;

static void draw_slot(void *context, const CbFrameSlot *at) {
  Drawing *drawing = context;
  CbRaster *raster = drawing->raster;
  const int x = MAP_LEFT + at->slot * CELL_WIDTH, y = MAP_TOP + at->line * CELL_HEIGHT;
  cb_raster_fill(raster, x, y, CELL_WIDTH, CELL_HEIGHT, cb_owner_colours[at->kind]);
  if (at->slot == 0) drawing->line_stalls = 0;
  if (!at->stall) return;
  cb_raster_fill(raster, x + (CELL_WIDTH - DOT_WIDTH) / 2, y + (CELL_HEIGHT - DOT_HEIGHT) / 2,
                 DOT_WIDTH, DOT_HEIGHT, CB_STALL_COLOUR);
  cb_raster_fill(raster, drawing->bars_left + drawing->line_stalls++ / SLOTS_PER_BAR_PIXEL, y, 1,
                 CELL_HEIGHT, FAINT_INK);
}

static void draw_line_axis(CbRaster *raster, size_t lines) {
  cb_raster_text(raster, MARGIN, MAP_TOP - TEXT_ROW, "line", FAINT_INK);
  for (size_t line = 0; line < lines; line += LINES_PER_TICK) {
    const CbNumberText label = cb_count_text(line);
    const int y = MAP_TOP + line * CELL_HEIGHT + CELL_HEIGHT / 2;
    cb_raster_fill(raster, MAP_LEFT - TICK, y, TICK, 1, FAINT_INK);
    cb_raster_text(raster, MAP_LEFT - 2 * TICK - text_width(label.text), y - CB_LETTER_HEIGHT / 2,
                   label.text, FAINT_INK);
  }
}

static void draw_slot_axis(CbRaster *raster, size_t slots, int y) {
  for (size_t slot = 0; slot < slots; slot += SLOTS_PER_TICK) {
    char *label = cb_format("$%02zX", slot);
    const int x = MAP_LEFT + slot * CELL_WIDTH + CELL_WIDTH / 2;
    cb_raster_fill(raster, x, y, 1, TICK, FAINT_INK);
    cb_raster_text(raster, x - text_width(label) / 2, y + 2 * TICK, label, FAINT_INK);
    free(label);
  }
  cb_raster_text(raster, MAP_LEFT + (slots * CELL_WIDTH - text_width("slot")) / 2,
                 y + TICK + TEXT_ROW, "slot", FAINT_INK);
}

static void draw_key(CbRaster *raster, int x, int row, const char *name, CbColour colour,
                     int swatch_size, CbNumberText share) {
  const int y = MAP_TOP + row * TEXT_ROW;
  const int inset = (CB_LETTER_HEIGHT - swatch_size) / 2;
  cb_raster_fill(raster, x + inset, y + inset, swatch_size, swatch_size, colour);
  cb_raster_text(raster, x + 2 * CB_LETTER_WIDTH, y, name, INK);
  cb_raster_text(raster, x + LEGEND_WIDTH - text_width(share.text), y, share.text, FAINT_INK);
}

static void draw_legend(CbRaster *raster, int x, const CbFrameTally *tally) {
  cb_raster_text(raster, x, MAP_TOP - TEXT_ROW, "share of slots", FAINT_INK);
  for (int kind = 0; kind < CB_OWNER_KINDS; kind++) {
    draw_key(raster, x, kind, cb_owner_kind_name(kind), cb_owner_colours[kind], CB_LETTER_HEIGHT,
             cb_percent_text(tally->slots[kind], tally->all_slots));
  }
  draw_key(raster, x, CB_OWNER_KINDS + 1, "CPU stall", CB_STALL_COLOUR, 2 * DOT_WIDTH,
           cb_percent_text(tally->all_stalls, tally->all_slots));
}

bool cb_write_png(FILE *stream, const json_t *report, CbError *error) {
  const json_t *map = json_object_get(report, "frame_map");
  const CbFrameTally tally = cb_tally_frame(map);
  if (tally.all_slots == 0) return cb_fail(error, "--png: the run ended before the frame to draw");

  const int map_bottom = MAP_TOP + tally.lines * CELL_HEIGHT;
  const int bars_left = MAP_LEFT + tally.longest_line * CELL_WIDTH + 2 * TICK;
  const int legend_left = bars_left + BARS_WIDTH + MARGIN;
  const int legend_bottom = MAP_TOP + LEGEND_ROWS * TEXT_ROW;
  const int bottom = map_bottom + 2 * TEXT_ROW;
  CbRaster raster =
      cb_raster_create(legend_left + LEGEND_WIDTH + MARGIN,
                       (bottom > legend_bottom ? bottom : legend_bottom) + TICK, PAPER);

  char *title = cb_format("Who has the chip bus in frame %s",
                          cb_count_text(cb_json_integer(map, "frame")).text);
  cb_raster_text(&raster, MARGIN, MARGIN, title, INK);
  free(title);
  cb_raster_text(&raster, bars_left, MAP_TOP - TEXT_ROW, "stalls", FAINT_INK);
  cb_visit_frame(map, draw_slot, &(Drawing){.raster = &raster, .bars_left = bars_left});
  draw_line_axis(&raster, tally.lines);
  draw_slot_axis(&raster, tally.longest_line, map_bottom);
  draw_legend(&raster, legend_left, &tally);

  const bool written = cb_raster_write_png(&raster, stream, error);
  cb_raster_free(&raster);
  return written;
}
