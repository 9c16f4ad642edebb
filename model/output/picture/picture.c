// Follows the beam: it hands Denise each word when it takes effect, and lays her dots out in rows.
#include "output/picture/picture.h"

#include <stdlib.h>
#include <string.h>

#include "core/alloc.h"

enum {
  LEFT = CB_SCREEN_LEFT * CB_LORES_DOTS,
  ROW_DOTS = CB_SCREEN_WIDTH * CB_LORES_DOTS,
  // Her counter runs on past the end of Agnus's line, and then starts again from here.
  FIRST_COUNT = 2 * CB_LORES_DOTS,
  // In the blanking interval, where one row of the screen gives way to the next.
  ROW_CHANGE = 0x12 * CB_LORES_DOTS,
  MAX_LINES = 313,
  MAX_DELAYED = 8,
};

typedef struct Field {
  uint32_t frame;
  int lines;  // 0 until it is whole
  CbRgb rows[MAX_LINES][ROW_DOTS];
} Field;

typedef struct Write {
  int due;
  unsigned reg;
  uint64_t data;
} Write;

struct CbPicture {
  CbDenise denise;
  Field *drawing, *last, *before_last;
  int line, line_dots, previous_line_dots;
  int dot;                     // drawn up to here, in this line
  Write delayed[MAX_DELAYED];  // the soonest first
  int delayed_count;
};

// From the start of a write's slot to the first dot that it affects, as vAmiga has them. Negative
// for a register that is not hers.
static int delay_of(unsigned reg) {
  if (reg >= CB_REG_COLOR00 && reg < CB_REG_COLOURS_END) return 0;
  if (reg - CB_REG_SPR0POS < 8 * CB_SPRITES) return 3 * CB_LORES_DOTS;
  if (reg - CB_REG_BPL1DAT < 2 * CB_MAX_PLANES) return 3 * CB_LORES_DOTS;
  switch (reg) {
    case CB_REG_DIWSTRT:
    case CB_REG_DIWSTOP:
    case CB_REG_DIWHIGH:
    case CB_REG_BPLCON0:
    case CB_REG_FMODE: return 2 * CB_LORES_DOTS;
    case CB_REG_BPLCON1: return 3 * CB_LORES_DOTS;
    case CB_REG_BPLCON2: return 4 * CB_LORES_DOTS;
    // These select among the colours, and must keep in step with writes to them.
    case CB_REG_BPLCON3:
    case CB_REG_BPLCON4: return 0;
    default: return -1;
  }
}

CbPicture *cb_picture_create(CbAgnus chips) {
  CbPicture *picture = cb_alloc(1, sizeof *picture);
  cb_denise_init(&picture->denise, chips);
  picture->drawing = cb_alloc(1, sizeof(Field));
  picture->last = cb_alloc(1, sizeof(Field));
  picture->before_last = cb_alloc(1, sizeof(Field));
  picture->line_dots = picture->previous_line_dots = CB_SLOTS_PER_LINE * CB_SLOT_DOTS;
  return picture;
}

void cb_picture_free(CbPicture *picture) {
  if (!picture) return;
  free(picture->drawing);
  free(picture->last);
  free(picture->before_last);
  free(picture);
}

void cb_picture_inherit_register(CbPicture *picture, uint16_t reg, uint16_t data) {
  cb_denise_write(&picture->denise, reg, (uint64_t)data << 48);
}

// ---- Drawing ----

static int smaller(int a, int b) { return a < b ? a : b; }

// Draws a run of dots in which no register changes, and that crosses neither of the marks above.
static void draw_run(CbPicture *picture, int count) {
  CbRgb dots[ROW_DOTS + LEFT];
  const int dot = picture->dot, carried = dot + picture->previous_line_dots;
  if (dot == ROW_CHANGE) picture->denise.fed = false;
  cb_denise_draw(&picture->denise, dot < FIRST_COUNT ? carried : dot, count, dots);
  picture->dot += count;

  const int row = picture->line - (dot < ROW_CHANGE), x = (dot < ROW_CHANGE ? carried : dot) - LEFT;
  const int hidden = x < 0 ? -x : 0, shown = smaller(count, ROW_DOTS - x) - hidden;
  if (row < 0 || row >= MAX_LINES || shown <= 0) return;
  memcpy(&picture->drawing->rows[row][x + hidden], dots + hidden, shown * sizeof *dots);
}

static void draw_until(CbPicture *picture, int end) {
  for (;;) {
    Write *next = picture->delayed;
    while (picture->delayed_count && next->due <= picture->dot) {
      cb_denise_write(&picture->denise, next->reg, next->data);
      memmove(next, next + 1, --picture->delayed_count * sizeof *next);
    }
    if (picture->dot >= end) return;
    int stop = picture->delayed_count ? smaller(end, next->due) : end;
    if (picture->dot < FIRST_COUNT) stop = smaller(stop, FIRST_COUNT);
    if (picture->dot < ROW_CHANGE) stop = smaller(stop, ROW_CHANGE);
    draw_run(picture, stop - picture->dot);
  }
}

static void begin_line(CbPicture *picture, int line) {
  draw_until(picture, picture->line_dots);
  for (int i = 0; i < picture->delayed_count; i++) picture->delayed[i].due -= picture->line_dots;
  picture->previous_line_dots = picture->line_dots;
  picture->line_dots = CB_SLOTS_PER_LINE * CB_SLOT_DOTS;
  picture->line = line;
  picture->dot = 0;
}

// Refresh has a slot at each end of every line, so the records show where lines begin and end.
void cb_picture_slot(CbPicture *picture, const CbSlot *slot) {
  if (slot->line != picture->line) begin_line(picture, slot->line);
  if (slot->slot == CB_SLOTS_PER_LINE) picture->line_dots = (slot->slot + 1) * CB_SLOT_DOTS;

  const unsigned plane = cb_owner_plane(slot->owner);
  if (!plane && !(slot->flags & CB_SLOT_REGISTER)) return;
  const unsigned reg = plane ? CB_REG_BPL1DAT + 2 * (plane - 1) : slot->reg;
  const int delay = delay_of(reg), now = slot->slot * CB_SLOT_DOTS;
  if (delay < 0) return;
  Write write = {now + delay, reg, 0};
  for (unsigned i = 0; i < cb_slot_words(slot); i++) {
    write.data |= (uint64_t)cb_slot_word(slot, i) << (48 - 16 * i);
  }

  draw_until(picture, now);
  int at = picture->delayed_count++;
  for (; at > 0 && picture->delayed[at - 1].due > write.due; at--) {
    picture->delayed[at] = picture->delayed[at - 1];
  }
  picture->delayed[at] = write;
}

void cb_picture_frame(CbPicture *picture, uint32_t frame) {
  Field *whole = picture->drawing;
  whole->frame = frame;
  whole->lines = picture->line + 1;
  begin_line(picture, whole->lines);
  draw_until(picture, ROW_CHANGE);  // the end of the last row
  picture->line = 0;
  picture->drawing = picture->before_last;
  picture->before_last = picture->last;
  picture->last = whole;
}

// ---- Screens ----

typedef struct Rows {
  const CbRgb *rows[2 * MAX_LINES];
  int count;
} Rows;

static bool has_fine_detail(const Rows *rows) {
  for (int y = 0; y < rows->count; y++) {
    for (int x = 0; x < ROW_DOTS; x += 2) {
      if (rows->rows[y][x] != rows->rows[y][x + 1]) return true;
    }
  }
  return false;
}

// Lines above `split` are from `above`. The rest have their upper row from `upper` and their lower
// from `lower`.
static CbScreen compose(const Field *above, int split, const Field *upper, const Field *lower) {
  const bool ntsc = upper->lines && upper->lines < CB_PAL_END;
  Rows rows = {0};
  for (int line = ntsc ? CB_NTSC_TOP : CB_PAL_TOP; line < (ntsc ? CB_NTSC_END : CB_PAL_END);
       line++) {
    rows.rows[rows.count++] = (line < split ? above : upper)->rows[line];
    rows.rows[rows.count++] = (line < split ? above : lower)->rows[line];
  }
  const int step = has_fine_detail(&rows) ? 1 : 2;
  CbScreen screen = {.width = ROW_DOTS / step, .height = rows.count};
  CbRgb *out = screen.pixels = cb_alloc((size_t)screen.width * screen.height, sizeof *out);
  for (int y = 0; y < rows.count; y++) {
    for (int x = 0; x < ROW_DOTS; x += step) *out++ = rows.rows[y][x];
  }
  return screen;
}

// In interlace, frames differ by a line, and the long one is the upper.
CbScreen cb_picture_last(const CbPicture *picture) {
  const Field *last = picture->last, *other = picture->before_last;
  if (!last->lines) return (CbScreen){0};
  CbScreen screen = compose(NULL, 0, other->lines == last->lines + 1 ? other : last,
                            other->lines == last->lines - 1 ? other : last);
  screen.frame = last->frame;
  return screen;
}

CbScreen cb_picture_so_far(const CbPicture *picture) {
  const Field *last = picture->last;
  CbScreen screen = compose(picture->drawing, picture->line - 1, last, last);
  screen.frame = last->lines ? last->frame + 1 : 0;
  return screen;
}
