#include "blits.h"

#include <algorithm>
#include <cstdlib>

namespace chipbus {
namespace {

constexpr int kHalfArena = TEST_ARENA_BYTES / 2;

bool minterm(int function, bool a, bool b, bool c) { return function >> (4 * a + 2 * b + c) & 1; }
bool pixel_of(uint16_t word, int column) { return word & 0x8000 >> column % 16; }

struct Shape {
  int words, rows;
  bool descending;

  int width() const { return 16 * words; }
  int pixels() const { return width() * rows; }
  // Pixels are numbered in the order the blitter meets them, so that a shift is a delay.
  // Descending, that is from the bottom right corner.
  int row(int step) const { return descending ? rows - 1 - step / width() : step / width(); }
  int column(int step) const { return descending ? width() - 1 - step % width() : step % width(); }
};

// A channel's rectangle of memory or, when its DMA is off, its data register.
struct Channel {
  bool used;
  int top_left, stride;  // bytes
  uint16_t constant;

  int place(const Shape &shape, int step) const {
    return 8 * (top_left + shape.row(step) * stride) + shape.column(step);
  }
  bool get(const Arena &arena, const Shape &shape, int step) const {
    return used ? arena.get(place(shape, step)) : pixel_of(constant, shape.column(step));
  }
  void program(Blit &blit, const Shape &shape, Register pointer, Register modulo) const {
    const int last_word = top_left + (shape.rows - 1) * stride + 2 * (shape.words - 1);
    blit.write_pointer(pointer, shape.descending ? last_word : top_left);
    blit.write(modulo, stride - 2 * shape.words);
  }
};

// A rectangle in the half of the arena at `base`. The rows of a source may overlap or run upwards.
Channel random_channel(Dice &dice, const Shape &shape, int base, bool source) {
  const int spare_words = kHalfArena / 2 - shape.words;
  const int widest = std::min(shape.words + 20, spare_words / std::max(shape.rows - 1, 1));
  const int stride = dice.between(source ? -widest : shape.words, widest);
  const int span = std::abs(stride) * (shape.rows - 1);
  const int top_left = dice.between(0, spare_words - span) + (stride < 0 ? span : 0);
  return {!dice.one_in(source ? 3 : 8), base + 2 * top_left, 2 * stride, dice.word()};
}

struct Area {
  Shape shape;
  Channel a, b, c, d;
  int function, a_shift, b_shift;
  uint16_t first_mask, last_mask, fill;
  int unfilled_pixels;  // at the end
};

Area random_area(Dice &dice, int words, int rows) {
  Area area{};
  area.shape = {words, rows, dice.one_in(2)};
  for (Channel *source : {&area.a, &area.b, &area.c}) {
    *source = random_channel(dice, area.shape, 0, true);
  }
  area.d = random_channel(dice, area.shape, kHalfArena, false);
  if (dice.one_in(3)) area.c = area.d;  // drawing over a background
  area.function = dice.one_in(8) ? 0xC0 : dice.between(0, 0xFF);
  area.a_shift = dice.between(0, 15);
  area.b_shift = dice.between(0, 15);
  area.first_mask = dice.one_in(4) ? 0 : dice.word();
  area.last_mask = dice.one_in(4) ? 0 : dice.word();
  if (area.shape.descending && dice.one_in(2)) {
    area.fill = (dice.one_in(2) ? IFE : EFE) | (dice.one_in(2) ? FCI : 0);
  }
  return area;
}

bool a_pixel(const Area &area, const Arena &arena, int step) {
  const Shape &shape = area.shape;
  step -= area.a_shift;
  if (step < 0) return false;
  const int word = step % shape.width() / 16;
  return area.a.get(arena, shape, step) &&
         (word != 0 || pixel_of(area.first_mask, shape.column(step))) &&
         (word != shape.words - 1 || pixel_of(area.last_mask, shape.column(step)));
}

// BLTBDAT is shifted when it is written. It is written twice, so it is shifted into itself.
bool b_pixel(const Area &area, const Arena &arena, int step) {
  step -= area.b_shift;
  if (!area.b.used) step = (step + 16) % 16;
  return step >= 0 && area.b.get(arena, area.shape, step);
}

void calculate(const Area &area, const Arena &before, Blit &blit) {
  const Shape &shape = area.shape;
  bool inside = false;
  for (int step = 0; step < shape.pixels(); step++) {
    bool pixel = minterm(area.function, a_pixel(area, before, step), b_pixel(area, before, step),
                         area.c.get(before, shape, step));
    if (area.fill && step < shape.pixels() - area.unfilled_pixels) {
      if (step % shape.width() == 0) inside = area.fill & FCI;
      inside ^= pixel;
      pixel = inside || (pixel && area.fill & IFE);
    }
    if (pixel) blit.zero = false;
    if (area.d.used) blit.after.set(area.d.place(shape, step), pixel);
  }
}

// Everything but the size.
Blit area_blit(const Area &area, const Arena &before) {
  Blit blit{{}, before};
  blit.write(BLTCON0, area.a_shift << 12 | area.a.used * USEA | area.b.used * USEB |
                          area.c.used * USEC | area.d.used * USED | area.function);
  blit.write(BLTCON1, area.b_shift << 12 | area.shape.descending * DESC | area.fill);
  blit.write(BLTAFWM, area.first_mask);
  blit.write(BLTALWM, area.last_mask);
  blit.write(BLTADAT, area.a.constant);
  blit.write(BLTBDAT, area.b.constant);
  blit.write(BLTBDAT, area.b.constant);
  blit.write(BLTCDAT, area.c.constant);
  area.a.program(blit, area.shape, BLTAPT, BLTAMOD);
  area.b.program(blit, area.shape, BLTBPT, BLTBMOD);
  area.c.program(blit, area.shape, BLTCPT, BLTCMOD);
  area.d.program(blit, area.shape, BLTDPT, BLTDMOD);
  calculate(area, before, blit);
  return blit;
}

// A width of 64 and a height of 1,024 are written as 0.
Blit sized_blit(Dice &dice, const Arena &before, int words, int rows) {
  Blit blit = area_blit(random_area(dice, words, rows), before);
  blit.write(BLTSIZE, rows % 1024 << 6 | words % 64);
  return blit;
}

constexpr int kPlaneWidth = 128;  // pixels, and as many rows

struct Line {
  int x, y, dx, dy;
  int function, first_bit;
  uint16_t texture;
  bool one_dot;

  bool steep() const { return std::abs(dy) > std::abs(dx); }
  int major() const { return std::max(std::abs(dx), std::abs(dy)); }
  int minor() const { return std::min(std::abs(dx), std::abs(dy)); }
};

// Each dot is the pixel nearest the true line; a tie goes to the one further from the start.
void calculate(const Line &line, Blit &blit) {
  int last_y = -1;
  for (int along = 0; along <= line.major(); along++) {
    const int across = along ? (2 * along * line.minor() + line.major()) / (2 * line.major()) : 0;
    const int x = line.x + (line.dx < 0 ? -1 : 1) * (line.steep() ? across : along);
    const int y = line.y + (line.dy < 0 ? -1 : 1) * (line.steep() ? along : across);
    if (line.one_dot && y == last_y) continue;
    last_y = y;
    const int pixel = y * kPlaneWidth + x;
    const bool ink = line.texture >> ((line.first_bit - along) & 15) & 1;
    blit.after.set(pixel, minterm(line.function, true, ink, blit.after.get(pixel)));
  }
}

}  // namespace

Blit small_blit(Dice &dice, const Arena &before) {
  const int words = dice.between(1, 5);
  return sized_blit(dice, before, words, dice.between(1, 5));
}

Blit largest_blit(Dice &dice, const Arena &before) {
  return dice.one_in(2) ? sized_blit(dice, before, 64, 3) : sized_blit(dice, before, 1, 1024);
}

Blit ecs_blit(Dice &dice, const Arena &before) {
  const bool wide = dice.one_in(2);
  const int length = dice.between(1025, 1200);
  const Area area = random_area(dice, wide ? length : 1, wide ? 1 : length);
  Blit blit = area_blit(area, before);
  blit.writes.front().second ^= 0xFF;
  blit.write(BLTCON0L, area.function);
  blit.write(BLTSIZV, area.shape.rows);
  blit.write(BLTSIZH, area.shape.words);
  return blit;
}

Blit vamiga_fill(Dice &dice, const Arena &before) {
  Area area = random_area(dice, 2, 2);
  area.a.used = area.b.used = area.c.used = area.d.used = area.shape.descending = true;
  area.fill = EFE;
  area.unfilled_pixels = 16;
  Blit blit = area_blit(area, before);
  blit.write(BLTSIZE, area.shape.rows << 6 | area.shape.words);
  return blit;
}

// The registers as the manual's summary of line mode sets them.
Blit line_blit(Dice &dice, const Arena &before) {
  constexpr int kSolid = 0xCA, kInverting = 0x6A, kStride = kPlaneWidth / 8;
  Line line{};
  const int reach = dice.one_in(4) ? 2 : kPlaneWidth / 4;
  line.x = dice.between(reach, kPlaneWidth - 1 - reach);
  line.y = dice.between(reach, kPlaneWidth - 1 - reach);
  line.dx = dice.between(-reach, reach);
  line.dy = dice.between(-reach, reach);
  line.function = dice.one_in(2) ? kSolid : kInverting;
  line.first_bit = dice.between(0, 15);
  line.texture = dice.one_in(2) ? 0xFFFF : dice.word();
  line.one_dot = dice.one_in(3);

  const int error = 4 * line.minor() - 2 * line.major();
  const int octant = line.steep() ? (line.dx < 0) * SUL | (line.dy < 0) * AUL
                                  : SUD | (line.dy < 0) * SUL | (line.dx < 0) * AUL;
  Blit blit{{}, before};
  blit.write(BLTCON0, line.x % 16 << 12 | USEA | USEC | USED | line.function);
  blit.write(BLTCON1,
             line.first_bit << 12 | (error < 0) * SIGN | octant | line.one_dot * SING | LINE);
  blit.write(BLTAFWM, 0xFFFF);
  blit.write(BLTALWM, 0xFFFF);
  blit.write(BLTADAT, 0x8000);
  blit.write(BLTBDAT, line.texture);
  blit.write(BLTAPT + 2, error);
  blit.write(BLTAMOD, 4 * (line.minor() - line.major()));
  blit.write(BLTBMOD, 4 * line.minor());
  blit.write(BLTCMOD, kStride);
  blit.write(BLTDMOD, kStride);
  blit.write_pointer(BLTCPT, line.y * kStride + line.x / 16 * 2);
  blit.write_pointer(BLTDPT, line.y * kStride + line.x / 16 * 2);
  blit.write(BLTSIZE, (line.major() + 1) << 6 | 2);
  calculate(line, blit);
  return blit;
}

}  // namespace chipbus
