// Compares the blitter with the manual's chapter 6 on seeded random blits. The expected results are
// worked out a pixel at a time, with none of the hardware's words, shifters or error terms.
#include <gtest/gtest.h>

#include <algorithm>
#include <deque>
#include <functional>
#include <random>
#include <sstream>

#include "rom_bench.h"

namespace chipbus {
namespace {

enum Register : uint16_t {
  BLTCON0 = 0x40,
  BLTCON1 = 0x42,
  BLTAFWM = 0x44,
  BLTALWM = 0x46,
  BLTCPT = 0x48,
  BLTBPT = 0x4C,
  BLTAPT = 0x50,
  BLTDPT = 0x54,
  BLTSIZE = 0x58,
  BLTCON0L = 0x5A,
  BLTSIZV = 0x5C,
  BLTSIZH = 0x5E,
  BLTCMOD = 0x60,
  BLTBMOD = 0x62,
  BLTAMOD = 0x64,
  BLTDMOD = 0x66,
  BLTCDAT = 0x70,
  BLTBDAT = 0x72,
  BLTADAT = 0x74,
  DMACON = 0x96,
};
enum : uint16_t { USEA = 0x800, USEB = 0x400, USEC = 0x200, USED = 0x100 };
enum : uint16_t { LINE = 1, DESC = 2, FCI = 4, IFE = 8, EFE = 0x10 };
enum : uint16_t { SING = 2, AUL = 4, SUL = 8, SUD = 0x10, SIGN = 0x40 };
enum : uint16_t { SETCLR = 0x8000, BZERO = 0x2000, BLTPRI = 0x400 };

constexpr int kHalfArena = TEST_ARENA_BYTES / 2;

// The arena as one row of pixels, the high bit of each byte first.
struct Arena {
  std::vector<uint8_t> bytes;

  bool get(int pixel) const { return bytes.at(pixel / 8) & 0x80 >> pixel % 8; }
  void set(int pixel, bool value) {
    if (get(pixel) != value) bytes[pixel / 8] ^= 0x80 >> pixel % 8;
  }
};

// One blit: the register writes that make it, and what it should do.
struct Blit {
  std::deque<std::pair<uint16_t, uint16_t>> writes;
  Arena after;
  bool zero = true;

  void write(uint16_t offset, int value) { writes.emplace_back(offset, value); }
  void write_pointer(uint16_t offset, int arena_offset) {
    write(offset, (TEST_ARENA + arena_offset) >> 16);
    write(offset + 2, TEST_ARENA + arena_offset);
  }
};

class Dice {
 public:
  explicit Dice(unsigned seed) : engine_(seed) {}
  int between(int low, int high) { return low + engine_() % (high - low + 1); }
  bool one_in(int count) { return between(1, count) == 1; }
  uint16_t word() { return engine_(); }

 private:
  std::mt19937 engine_;
};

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

Blit small_blit(Dice &dice, const Arena &before) {
  const int words = dice.between(1, 5);
  return sized_blit(dice, before, words, dice.between(1, 5));
}

Blit largest_blit(Dice &dice, const Arena &before) {
  return dice.one_in(2) ? sized_blit(dice, before, 64, 3) : sized_blit(dice, before, 1, 1024);
}

// Sizes that BLTSIZE cannot hold, and the minterm set through BLTCON0L.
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

// With all four channels, vAmiga leaves the last word of a fill as the minterms made it.
Blit vamiga_fill(Dice &dice, const Arena &before) {
  Area area = random_area(dice, 2, 2);
  area.a.used = area.b.used = area.c.used = area.d.used = area.shape.descending = true;
  area.fill = EFE;
  area.unfilled_pixels = 16;
  Blit blit = area_blit(area, before);
  blit.write(BLTSIZE, area.shape.rows << 6 | area.shape.words);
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

// Feeds blits to the blit player, and checks the whole arena after each.
class BlitBench : public RomBench {
 public:
  using Maker = std::function<Blit(Dice &, const Arena &)>;

  BlitBench(Maker maker, int count, const CbMachine &machine = kA500)
      : RomBench("blit_player", machine), maker_(std::move(maker)), count_(count) {
    frame_limit_ = 400;
  }

  void play() {
    run("play()");
    EXPECT_EQ(done_, count_);
  }
  int zero_blits() const { return zero_blits_; }

  bool checks_zero = true;

 private:
  int32_t answer(TestCall call) override {
    if (call == TEST_NEXT_WRITE) return next_write();
    if (call != TEST_BLIT_DONE) return RomBench::answer(call);
    check(argument(0));
    return 0;
  }

  Arena arena() const {
    const uint8_t *start = memory().bytes + TEST_ARENA;
    return {{start, start + TEST_ARENA_BYTES}};
  }

  int32_t next_write() {
    if (!begun_ && done_ < count_ && !testing::Test::HasFailure()) {
      Dice dice(done_);
      blit_ = maker_(dice, arena());
      blit_.writes.emplace_front(DMACON, (dice.one_in(2) ? SETCLR : 0) | BLTPRI);
      begun_ = true;
      written_.str("");
    }
    if (blit_.writes.empty()) return TEST_NO_WORD;
    const auto [offset, value] = blit_.writes.front();
    blit_.writes.pop_front();
    written_ << std::hex << " " << offset << "=" << value;
    return offset << 16 | value;
  }

  void check(uint16_t dmaconr) {
    SCOPED_TRACE("seed " + std::to_string(done_) + ":" + written_.str());
    const auto actual = arena().bytes;
    if (actual != blit_.after.bytes) {
      const auto [got, wanted] =
          std::mismatch(actual.begin(), actual.end(), blit_.after.bytes.begin());
      ADD_FAILURE() << std::hex << "the byte at $" << TEST_ARENA + (got - actual.begin()) << " is $"
                    << int{*got} << ", not $" << int{*wanted};
    }
    if (checks_zero) {
      EXPECT_EQ((dmaconr & BZERO) != 0, blit_.zero);
    }
    zero_blits_ += blit_.zero;
    done_++;
    begun_ = false;
  }

  Maker maker_;
  int count_, done_ = 0, zero_blits_ = 0;
  bool begun_ = false;
  Blit blit_;
  std::ostringstream written_;
};

TEST(Blitter, AreasMatchTheManual) {
  BlitBench bench(small_blit, 1500);
  bench.play();
  EXPECT_GT(bench.zero_blits(), 10) << "BZERO was hardly tested";
}

TEST(Blitter, ASizeOfZeroIsTheLargest) { BlitBench(largest_blit, 20).play(); }

TEST(Blitter, EcsHasLargerSizes) { BlitBench(ecs_blit, 20, kA600).play(); }

TEST(Blitter, VamigasQuirkLeavesOneWordOfAnAbcdFill) {
  CbMachine machine = kA500;
  machine.quirks = CB_QUIRKS_VAMIGA;
  BlitBench(vamiga_fill, 20, machine).play();
}

TEST(Blitter, LinesMatchTheManual) {
  BlitBench bench(line_blit, 600);
  bench.checks_zero = false;  // the manual gives BZERO no meaning for a line
  bench.play();
}

}  // namespace
}  // namespace chipbus
