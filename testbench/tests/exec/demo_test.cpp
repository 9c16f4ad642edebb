// The demonstration, on every preset.
#include <gtest/gtest.h>

#include <set>

#include "chipbus/testing.h"

namespace chipbus {
namespace {

class Demo : public testing::TestWithParam<std::vector<std::string>> {};

TEST_P(Demo, KeepsEveryTransferInsideALiveChipBlock) {
  const auto result = run(GetParam());
  EXPECT_TRUE(result.passed()) << result;
  EXPECT_EQ(result["findings"].size(), 0u) << result;

  std::set<std::string> channels;
  for (const auto buffer : result["dma_buffers"]) {
    channels.insert(buffer.text("channel"));
    EXPECT_EQ(buffer.text("verdict"), "ok") << buffer;
    EXPECT_NE(buffer.text("flags_text").find("MEMF_CHIP"), std::string::npos) << buffer;
  }
  // The disk, the Copper, the blitter, 4 voices, 8 sprites and 6 planes.
  EXPECT_EQ(channels.size(), 3u + 4 + 8 + 6);
  EXPECT_EQ(result.integer("dma_transfers_omitted"), 0);
}

using Words = std::vector<std::string>;
INSTANTIATE_TEST_SUITE_P(
    Presets, Demo,
    testing::Values(Words{"--machine", "a500"}, Words{"--machine", "a500-slow"},
                    Words{"--machine", "a500-fast"}, Words{"--machine", "a600"},
                    Words{"--machine", "a2000"},
                    Words{"--chip", "256K", "--fast", "0", "--video", "ntsc"}));

Json timings(const std::string &machine) {
  return run({"--machine", machine})["measurements"]["CPU clocks to negate 4K"];
}

TEST(DemoTimings, FastRamLosesNothingToDmaAndChipRamDoes) {
  const Json table = timings("a500-fast");
  EXPECT_EQ(table.number("fast RAM.of which stalled"), 0);
  EXPECT_EQ(table.number("fast RAM.all DMA"), table.number("fast RAM.quiet bus"));
  EXPECT_GT(table.number("chip RAM.all DMA"), 1.3 * table.number("chip RAM.quiet bus"));
}

TEST(DemoTimings, SlowRamLosesAsMuchAsChipRam) {
  const Json table = timings("a500-slow");
  const double chip = table.number("chip RAM.all DMA");
  EXPECT_NEAR(table.number("slow RAM.all DMA"), chip, chip / 100);
}

TEST(DemoFailures, SurvivesEachFailedAllocation) {
  const long long allocations = run({}).integer("allocations.failable");
  EXPECT_EQ(allocations, 7 + 4);  // the buffers, and the data of each timing
  for (int number = 1; number <= allocations; number++) {
    const auto result = run({"--fail-alloc", std::to_string(number)});
    EXPECT_EQ(result.integer("program.return_code"), 20) << result;
    EXPECT_EQ(result["findings"].size(), 0u) << result;
  }
}

}  // namespace
}  // namespace chipbus
