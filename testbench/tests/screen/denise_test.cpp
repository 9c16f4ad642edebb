// The picture, from bus records written out by hand. What each should show is from the Hardware
// Reference Manual, and for AGA from Commodore's specification of the chip set.
#include <gtest/gtest.h>

#include <map>
#include <memory>
#include <vector>

#include "output/picture/picture.h"

namespace chipbus {
namespace {

using Colours = std::vector<CbRgb>;
using Words = std::vector<uint16_t>;

constexpr int kLine = 100, kLeft = 0x81;
constexpr int kFirstFetch = 0x3F;  // plane 1's slot with the usual DDFSTRT
constexpr uint16_t kHires = 0x8000, kHam = 0x0800, kDual = 0x0400, kShres = 0x0040;
constexpr uint16_t kEightPlanes = 0x0010, kLowNibbles = 0x0200;

constexpr uint16_t planes(int count) { return count << 12; }

// A frame in which colour n starts as n in the blue gun, and then in the green.
class Frame {
 public:
  explicit Frame(CbAgnus chips = CB_AGNUS_OCS)
      : picture_(cb_picture_create(chips), cb_picture_free) {
    for (int bank = chips == CB_AGNUS_AGA ? 7 : 0; bank >= 0; bank--) {
      set(CB_REG_BPLCON3, bank << 13 | 0x0C00);
      for (int n = 0; n < 32; n++) set(CB_REG_COLOR00 + 2 * n, 32 * bank + n);
    }
    set(CB_REG_DIWSTRT, 0x2C81).set(CB_REG_DIWSTOP, 0x2CC1);
  }

  // Before the display.
  Frame &set(uint16_t reg, uint16_t word) {
    put(setups_ / 200, setups_ % 200, CB_OWNER_COPPER, reg, {word});
    setups_++;
    return *this;
  }
  Frame &write(int slot, uint16_t reg, const Words &words, int line = kLine) {
    return put(line, slot, CB_OWNER_COPPER, reg, words);
  }
  // One fetch of every plane, which gives the first pixels these values.
  Frame &fetch(const std::vector<unsigned> &pixels, int last_slot = kFirstFetch, size_t words = 1) {
    for (int plane = 0; plane < 8; plane++) {
      const int owner = plane < 6 ? CB_OWNER_BPL1 + plane : CB_OWNER_BPL7 + plane - 6;
      put(kLine, last_slot - plane, owner, 0, slice(pixels, plane, words));
    }
    return *this;
  }
  Frame &sprite(int number, int x, const std::vector<unsigned> &pixels, uint16_t control = 0,
                size_t words = 1) {
    const uint16_t pos = CB_REG_SPR0POS + 8 * number;
    set(pos, x >> 1).set(pos + 2, control | (x & 1));
    write(0x15 + 4 * number, pos + 4, slice(pixels, 0, words));
    return write(0x17 + 4 * number, pos + 6, slice(pixels, 1, words));
  }

  Frame &play(int lines = 313) {
    for (int line = 0; line < lines; line++) put(line, 226, CB_OWNER_REFRESH, 0, {0});
    for (const auto &[when, slot] : slots_) cb_picture_slot(picture_.get(), &slot);
    cb_picture_frame(picture_.get(), 0);
    slots_.clear();
    screen = cb_picture_last(picture_.get());
    pixels_.reset(screen.pixels, free);
    return *this;
  }
  // `count` pixels of `dots` each, from a position as DIWSTRT counts them.
  Colours at(int x, size_t count, int dots = CB_LORES_DOTS, int row = 2 * (kLine - CB_PAL_TOP)) {
    if (!pixels_) play();
    const int dots_per_pixel = CB_SCREEN_WIDTH * CB_LORES_DOTS / screen.width;
    Colours colours;
    for (int dot = (x - CB_SCREEN_LEFT) * CB_LORES_DOTS; colours.size() < count; dot += dots) {
      colours.push_back(screen.pixels[row * screen.width + dot / dots_per_pixel]);
    }
    return colours;
  }

  CbScreen screen{};

 private:
  static Words slice(const std::vector<unsigned> &pixels, int plane, size_t count) {
    Words words(count);
    for (size_t i = 0; i < pixels.size(); i++) {
      words.at(i / 16) |= (pixels[i] >> plane & 1) << (15 - i % 16);
    }
    return words;
  }
  Frame &put(int line, int number, int owner, uint16_t reg, const Words &words) {
    CbSlot &slot = slots_[{line, number}] = {};
    slot.line = line;
    slot.slot = number;
    slot.owner = owner;
    slot.reg = reg;
    slot.flags = CB_SLOT_TRANSFER | (reg ? CB_SLOT_REGISTER : 0);
    slot.data = words[0];
    slot.extra_words = words.size() - 1;
    std::copy(words.begin() + 1, words.end(), slot.extra_data);
    return *this;
  }

  std::unique_ptr<CbPicture, void (*)(CbPicture *)> picture_;
  std::shared_ptr<CbRgb> pixels_;
  std::map<std::pair<int, int>, CbSlot> slots_;
  int setups_ = 0;
};

// The colours that Frame gives these registers.
Colours registers(Colours numbers) {
  for (CbRgb &n : numbers) n = (n >> 4) * 0x1100 + (n & 15) * 0x11;
  return numbers;
}

TEST(Playfield, BeginsAt81WithTheUsualFetch) {
  EXPECT_EQ(Frame().set(CB_REG_BPLCON0, planes(5)).fetch({1, 2, 31}).at(kLeft - 1, 5),
            registers({0, 1, 2, 31, 0}));
  EXPECT_EQ(Frame().set(CB_REG_BPLCON0, planes(2)).fetch({31, 4}).at(kLeft, 2), registers({3, 0}));
  EXPECT_EQ(Frame().set(CB_REG_BPLCON0, kHires | planes(4)).fetch({1, 2, 15}).at(kLeft, 4, 2),
            registers({1, 2, 15, 0}));
}

TEST(Playfield, IsCutByTheWindow) {
  Frame frame;
  frame.set(CB_REG_BPLCON0, planes(1)).set(CB_REG_DIWSTRT, 0x2C83).set(CB_REG_DIWSTOP, 0x2CB3);
  frame.fetch({1, 1, 1, 1}).fetch({1, 1, 1, 1}, kFirstFetch + 19 * 8);
  EXPECT_EQ(frame.at(kLeft, 4), registers({0, 0, 1, 1}));
  EXPECT_EQ(frame.at(0x1B1, 4), registers({1, 1, 0, 0}));
}

TEST(Playfield, ScrollsItsOddAndEvenPlanesApart) {
  EXPECT_EQ(
      Frame().set(CB_REG_BPLCON0, planes(2)).set(CB_REG_BPLCON1, 0x0031).fetch({3}).at(kLeft, 4),
      registers({0, 1, 0, 2}));
}

TEST(Playfield, CanBeTwo) {
  const auto show = [](uint16_t bplcon2) {
    Frame frame;
    frame.set(CB_REG_BPLCON0, kDual | planes(6)).set(CB_REG_BPLCON2, bplcon2);
    return frame.fetch({0b010001, 0b101000, 0b001100, 0}).at(kLeft, 4);
  };
  EXPECT_EQ(show(0x00), registers({5, 14, 2, 0}));
  EXPECT_EQ(show(0x40), registers({5, 14, 10, 0}));
}

TEST(Playfield, HoldsAndModifiesFromTheBackgroundColour) {
  Frame frame;
  frame.set(CB_REG_BPLCON0, kHam | planes(6)).set(CB_REG_COLOR00, 0x123);
  EXPECT_EQ(frame.fetch({0x1A, 0x2B, 0x3C, 0x05}).at(kLeft, 4),
            (Colours{0x1122AA, 0xBB22AA, 0xBBCCAA, 0x000055}));
}

TEST(Playfield, IsHalfAsBrightWhereTheSixthPlaneIsSet) {
  const auto show = [](CbAgnus chips, uint16_t bplcon2) {
    Frame frame(chips);
    frame.set(CB_REG_BPLCON0, planes(6))
        .set(CB_REG_BPLCON2, bplcon2)
        .set(CB_REG_COLOR00 + 2, 0xF83);
    return frame.fetch({0x21}).at(kLeft, 1);
  };
  EXPECT_EQ(show(CB_AGNUS_OCS, 0), Colours{0x774411});
  EXPECT_EQ(show(CB_AGNUS_AGA, 0), Colours{0x7F4419});
  EXPECT_EQ(show(CB_AGNUS_AGA, 0x0200), registers({0x21}));  // KILLEHB
}

TEST(Border, IsBlankedFromEcsOn) {
  for (const CbAgnus chips : {CB_AGNUS_OCS, CB_AGNUS_ECS}) {
    Frame frame(chips);
    frame.set(CB_REG_BPLCON0, planes(1) | 1)
        .set(CB_REG_BPLCON3, 0x20)
        .set(CB_REG_COLOR00, 0xFFF)
        .fetch({});
    EXPECT_EQ(frame.at(kLeft - 1, 2), (Colours{chips == CB_AGNUS_OCS ? 0xFFFFFFU : 0, 0xFFFFFF}));
  }
}

// The manual gives no exact position; this is vAmiga's.
TEST(Copper, ChangesAColourWithinALine) {
  Frame frame;
  frame.write(0x60, CB_REG_COLOR00, {0xF00}).write(0x02, CB_REG_COLOR00, {0x0F0}, kLine + 1);
  EXPECT_EQ(frame.at(0xBF, 2), (Colours{0, 0xFF0000}));
  // The screen's right edge is in the first slots of the next line.
  EXPECT_EQ(frame.at(2 * (227 + 2) - 1, 2), (Colours{0xFF0000, 0x00FF00}));
}

TEST(Sprite, At80MeetsTheWindowAndHasItsPairsColours) {
  Frame frame;
  frame.set(CB_REG_BPLCON0, planes(1)).fetch({}).sprite(0, 0x7F, {3, 1}).sprite(5, 0x80, {3, 2, 3});
  EXPECT_EQ(frame.at(kLeft - 1, 5), registers({0, 17, 26, 27, 0}));
}

TEST(Sprite, HasFifteenColoursWhenAttached) {
  Frame frame;
  frame.set(CB_REG_BPLCON0, planes(1))
      .fetch({})
      .sprite(2, 0x80, {1, 0, 3})
      .sprite(3, 0x80, {0, 2, 3}, 0x80);
  EXPECT_EQ(frame.at(kLeft, 3), registers({17, 24, 31}));
}

TEST(Sprite, NeedsAPlaneFetchOnItsLineAndIsDisarmedByItsControlWord) {
  EXPECT_EQ(Frame().sprite(0, 0x80, {1}).at(kLeft, 1), registers({0}));
  Frame frame;
  frame.set(CB_REG_BPLCON0, planes(1))
      .fetch({})
      .sprite(0, 0x80, {1})
      .write(0x30, CB_REG_SPR0POS + 2, {0});
  EXPECT_EQ(frame.at(kLeft, 1), registers({0}));
}

TEST(Sprite, ShowsAgainWhereTheCopperMovesIt) {
  Frame frame;
  frame.set(CB_REG_BPLCON0, planes(1))
      .fetch({})
      .sprite(0, 0x80, {1})
      .write(0x50, CB_REG_SPR0POS, {0x60});
  EXPECT_EQ(frame.at(kLeft, 2, 0x40 * CB_LORES_DOTS), registers({17, 17}));
}

TEST(Priority, CountsThePairsInFrontOfEachPlayfield) {
  const auto show = [](uint16_t mode, uint16_t bplcon2) {
    Frame frame;
    frame.set(CB_REG_BPLCON0, mode | planes(2)).set(CB_REG_BPLCON2, bplcon2).fetch({1, 2, 3, 0});
    return frame.sprite(2, 0x80, {1, 1, 1, 1}).at(kLeft, 4);
  };
  EXPECT_EQ(show(0, 1 << 3 | 4), registers({1, 2, 3, 21}));
  EXPECT_EQ(show(0, 2 << 3), registers({21, 21, 21, 21}));
  EXPECT_EQ(show(kDual, 2 << 3), registers({1, 21, 1, 21}));
  // The manual's odd case: playfield 1 hides the sprite, and is itself hidden by playfield 2.
  EXPECT_EQ(show(kDual, 0x40 | 2 << 3), registers({1, 21, 9, 21}));
}

TEST(Screen, HasTheSizeOfItsStandard) {
  EXPECT_EQ(Frame().play().screen.width, 752);
  EXPECT_EQ(Frame().play().screen.height, 572);
  EXPECT_EQ(Frame().play(263).screen.height, 482);
}

TEST(Screen, WeavesTheFramesOfAnInterlace) {
  Frame frame;
  const auto two_rows = [&](uint16_t colour, int lines) {
    frame.set(CB_REG_COLOR00, colour).play(lines);
    return Colours{frame.at(kLeft, 1, 4, 0)[0], frame.at(kLeft, 1, 4, 1)[0]};
  };
  EXPECT_EQ(two_rows(1, 313), registers({1, 1}));
  EXPECT_EQ(two_rows(2, 313), registers({2, 2}));
  EXPECT_EQ(two_rows(3, 312), registers({2, 3}));
  EXPECT_EQ(two_rows(4, 313), registers({4, 3}));
}

TEST(Aga, HasEightPlanesAnd256ColoursOf24Bits) {
  Frame frame(CB_AGNUS_AGA);
  frame.set(CB_REG_BPLCON0, kEightPlanes)
      .set(CB_REG_BPLCON3, 7 << 13)
      .set(CB_REG_COLOR00 + 62, 0x135);
  frame.set(CB_REG_BPLCON3, 7 << 13 | kLowNibbles).set(CB_REG_COLOR00 + 62, 0x246);
  EXPECT_EQ(frame.fetch({255, 0x40, 0xA1}).at(kLeft, 3), (Colours{0x123456, 0x004400, 0x00AA11}));
}

TEST(Aga, ModifiesTheUpperSixBitsInHam8) {
  Frame frame(CB_AGNUS_AGA);
  frame.set(CB_REG_BPLCON0, kEightPlanes | kHam);
  EXPECT_EQ(frame.fetch({0x3F << 2, 1 << 2 | 1, 0x3F << 2 | 2, 2 << 2 | 3}).at(kLeft, 4),
            (Colours{0x0033FF, 0x003307, 0xFC3307, 0xFC0B07}));
}

TEST(Aga, FetchesAndScrollsBy64Pixels) {
  std::vector<unsigned> pixels(64);
  pixels[0] = pixels[63] = 1;
  Frame frame(CB_AGNUS_AGA);
  frame.set(CB_REG_BPLCON0, planes(1)).set(CB_REG_FMODE, 3).set(CB_REG_BPLCON1, 0x0C02);
  EXPECT_EQ(frame.fetch(pixels, kFirstFetch, 4).at(kLeft + 50, 3, 63 * CB_LORES_DOTS),
            registers({1, 1, 0}));
}

TEST(Aga, WidensTheScreenForSuperHighResolution) {
  Frame frame(CB_AGNUS_AGA);
  frame.set(CB_REG_BPLCON0, kShres | planes(2)).set(CB_REG_BPLCON1, 0x1100).fetch({1, 2, 3});
  EXPECT_EQ(frame.at(kLeft, 5, 1), registers({0, 1, 2, 3, 0}));
  EXPECT_EQ(frame.screen.width, 1504);
}

TEST(Aga, MovesColoursWithBplcon3And4) {
  Frame frame(CB_AGNUS_AGA);
  frame.set(CB_REG_BPLCON0, kDual | kEightPlanes)
      .set(CB_REG_BPLCON3, 5 << 10)
      .set(CB_REG_BPLCON4, 0x8023);
  frame.fetch({0x40, 0x80}).sprite(0, 0x82, {1}).sprite(1, 0x83, {2});
  EXPECT_EQ(frame.at(kLeft, 5), registers({0x88, 0xA8, 0x21, 0x32, 0x80}));
}

TEST(Aga, HasWideSpritesInAnyResolutionAndInTheBorder) {
  std::vector<unsigned> pixels(64);
  pixels[63] = 3;
  Frame frame(CB_AGNUS_AGA);
  frame.set(CB_REG_BPLCON0, 1).set(CB_REG_BPLCON3, 2 << 6 | 2).sprite(0, 0x60, pixels, 0, 4);
  EXPECT_EQ(frame.at(0x61 + 31, 3, 2), registers({0, 19, 0}));
}

}  // namespace
}  // namespace chipbus
