// The PNG against the report that it was drawn from, and the palette under colour blindness.
#include <gtest/gtest.h>
#include <png.h>

#include <array>
#include <cmath>
#include <map>

#include "chipbus/testing.h"
#include "output/page/palette.h"
#include "tests/support/command.h"
#include "tests/support/hunk_writer.h"

namespace chipbus {
namespace {

struct Image {
  size_t width = 0;
  std::vector<png_color> pixels;

  CbColour at(size_t x, size_t y) const {
    const png_color pixel = pixels.at(y * width + x);
    return pixel.red << 16 | pixel.green << 8 | pixel.blue;
  }
};

Image decode(const std::string &bytes) {
  png_image file = {};
  file.version = PNG_IMAGE_VERSION;
  if (!png_image_begin_read_from_memory(&file, bytes.data(), bytes.size()))
    throw std::runtime_error(file.message);
  file.format = PNG_FORMAT_RGB;
  Image image = {file.width, std::vector<png_color>(size_t{file.width} * file.height)};
  if (!png_image_finish_read(&file, nullptr, image.pixels.data(), 0, nullptr))
    throw std::runtime_error(file.message);
  return image;
}

// It sets the background to $F81 and spins.
Bytes orange_screen() {
  return HunkFile().code(words({0x33FC, 0x0F81, 0x00DF, 0xF180, 0x60F6})).bytes();
}

TEST(Screenshot, IsTheLastWholeFrameOnEachChipSet) {
  const TempFolder folder;
  folder.write("orange", orange_screen());
  for (const char *machine : {"a500", "a600", "a1200"}) {
    const CommandResult result = run_chipbus({"run", "orange", "--machine", machine, "--frames",
                                              "12", "--screenshot", "-", "--json", "a.json"},
                                             folder.path());
    ASSERT_EQ(result.status, 0) << result.err;
    const Image image = decode(result.out);
    ASSERT_EQ(image.pixels.size(), 752U * 572);
    EXPECT_EQ(image.at(0, 0), 0xFF8811U) << machine;
    EXPECT_EQ(image.at(751, 571), 0xFF8811U) << machine;
    EXPECT_EQ(Json::parse(folder.read("a.json")).integer("screens.last.frame"), 11);
  }
}

TEST(Screenshot, ChangesNothingElseAndIsOffUnlessAskedFor) {
  const TempFolder folder;
  const auto plain = run({}), pictured = run({"--screenshot", folder / "demo.png"});
  EXPECT_FALSE(plain.has("screens"));
  json_object_del(pictured.raw(), "screens");
  EXPECT_TRUE(plain == pictured);
}

TEST(Screenshot, IsNotWrittenWithoutAWholeFrame) {
  const TempFolder folder;
  const auto result = run({"--time-limit", "0.001", "--screenshot", folder / "none.png"});
  EXPECT_EQ(result.status(), 2);
  EXPECT_EQ(folder.names(), std::vector<std::string>{});
}

TEST(Picture, DrawsEverySlotAndStall) {
  constexpr size_t kLeft = 64, kTop = 72, kWidth = 4, kHeight = 3;  // docs/reference/pictures.md
  const TempFolder folder;
  const CommandResult result = run_chipbus(
      {"bench", "frame", "--machine", "a500", "--video", "ntsc", "--png", "-", "--json", "a.json"},
      folder.path());
  ASSERT_EQ(result.status, 0) << result.err;
  const Image image = decode(result.out);
  const Json map = Json::parse(folder.read("a.json"))["frame_map"];
  std::vector<CbColour> colours;
  for (const Json owner : map["owners"])
    colours.push_back(cb_owner_colours[cb_owner_kind_of(owner.text().c_str())]);

  size_t y = kTop, stalls = 0;
  for (const Json line : map["lines"]) {
    const Json owners = line["owner"], stalled = line["stall"];
    for (size_t slot = 0, x = kLeft; slot < owners.size(); slot++, x += kWidth) {
      const CbColour colour = colours[owners[slot].integer()];
      const bool stall = stalled[slot].flag();
      ASSERT_EQ(image.at(x, y), colour) << x << ", " << y;
      ASSERT_EQ(image.at(x + kWidth / 2, y + kHeight / 2), stall ? +CB_STALL_COLOUR : colour);
      stalls += stall;
    }
    y += kHeight;
  }
  EXPECT_EQ(y, kTop + 263 * kHeight);
  EXPECT_GT(stalls, 0U);
}

TEST(Picture, OfAFrameNeverReachedIsRefused) {
  const TempFolder folder;
  folder.write("old.png", "old");
  const CommandResult result =
      run_chipbus({"run", "--frames", "2", "--map-frame", "2", "--png", "old.png"}, folder.path());
  EXPECT_EQ(result.status, 2);
  EXPECT_EQ(result.err, "chipbus: --png: the run ended before the frame to draw\n");
  EXPECT_EQ(folder.read("old.png"), "old");
}

TEST(Palette, NamesAKindForEveryOwner) {
  const std::map<std::string, std::string> kinds = {
      {"idle", "idle"},  {"refresh", "refresh"}, {"disk", "disk"},      {"copper", "copper"},
      {"aud0", "audio"}, {"aud3", "audio"},      {"spr0", "sprites"},   {"spr7", "sprites"},
      {"cpu", "cpu"},    {"bpl1", "bitplanes"},  {"bpl6", "bitplanes"}, {"blitter", "blitter"}};
  for (const auto &[owner, kind] : kinds)
    EXPECT_EQ(cb_owner_kind_name(cb_owner_kind_of(owner.c_str())), kind);
}

using Vector = std::array<double, 3>;
using Matrix = std::array<Vector, 3>;

// Machado, Oliveira and Fernandes (2009), at full severity, on linear RGB.
constexpr Matrix kProtanopia = {
    {{0.1523, 1.0526, -0.2049}, {0.1145, 0.7863, 0.0992}, {-0.0039, -0.0481, 1.0520}}};
constexpr Matrix kDeuteranopia = {
    {{0.3673, 0.8606, -0.2280}, {0.2801, 0.6725, 0.0474}, {-0.0118, 0.0429, 0.9689}}};
constexpr Matrix kTritanopia = {
    {{1.2555, -0.0767, -0.1788}, {-0.0784, 0.9308, 0.1476}, {0.0047, 0.6914, 0.3039}}};
// To CIE XYZ, relative to sRGB's white.
constexpr Matrix kToXyz = {
    {{0.4339, 0.3762, 0.1899}, {0.2126, 0.7152, 0.0722}, {0.0177, 0.1095, 0.8728}}};

Vector times(const Matrix &matrix, const Vector &vector) {
  Vector product = {};
  for (size_t row = 0; row < 3; row++) {
    for (size_t column = 0; column < 3; column++)
      product[row] += matrix[row][column] * vector[column];
    product[row] = std::clamp(product[row], 0.0, 1.0);
  }
  return product;
}

Vector cielab(CbColour colour, const Matrix &vision) {
  Vector rgb = {(colour >> 16) / 255.0, (colour >> 8 & 0xFF) / 255.0, (colour & 0xFF) / 255.0};
  for (double &part : rgb) part = part > 0.04045 ? pow((part + 0.055) / 1.055, 2.4) : part / 12.92;
  Vector xyz = times(kToXyz, times(vision, rgb));
  for (double &part : xyz) part = part > 0.008856 ? cbrt(part) : 7.787 * part + 16.0 / 116;
  return {116 * xyz[1] - 16, 500 * (xyz[0] - xyz[1]), 200 * (xyz[1] - xyz[2])};
}

// About 2.3 is just noticeable.
double least_difference(CbColour first, CbColour second) {
  double least = INFINITY;
  for (const Matrix &vision : {kProtanopia, kDeuteranopia, kTritanopia}) {
    const Vector a = cielab(first, vision), b = cielab(second, vision);
    least = std::min(least, std::hypot(a[0] - b[0], a[1] - b[1], a[2] - b[2]));
  }
  return least;
}

TEST(Palette, StaysApartUnderColourBlindness) {
  constexpr double kClear = 15;
  for (const CbColour &colour : cb_owner_colours) {
    EXPECT_GT(least_difference(colour, CB_STALL_COLOUR), kClear) << std::hex << colour;
    for (const CbColour *other = cb_owner_colours; other < &colour; other++) {
      EXPECT_GT(least_difference(colour, *other), kClear) << std::hex << colour << ", " << *other;
    }
  }
  EXPECT_LT(least_difference(0xD62728, 0x2CA02C), kClear) << "a usual red and green";
}

}  // namespace
}  // namespace chipbus
