// Makes waveforms as a user does, and holds them against the bus log, the report and the manuals.
#include <gmock/gmock.h>

#include <cmath>
#include <filesystem>
#include <set>

#include "chipbus/testing.h"
#include "tests/support/command.h"
#include "tests/support/hex.h"
#include "tests/waves/waveform.h"

namespace chipbus {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsEmpty;
using Words = std::vector<std::string>;

constexpr char kEverything[] = CHIPBUS_BINARY_DIR "/testbench/tests/probes/everything.rom";
constexpr char kBlitOriginal[] = CHIPBUS_BINARY_DIR "/sw/gallery/blit_original.elf";
constexpr char kStaleNode[] = CHIPBUS_BINARY_DIR "/sw/gallery/stale_node.elf";
constexpr char kStrayWrite[] = CHIPBUS_BINARY_DIR "/sw/gallery/stray_write.elf";
constexpr char kDramCard[] = CHIPBUS_BINARY_DIR "/rtl/examples/dram_card.so";
constexpr char kTalkingCard[] = CHIPBUS_BINARY_DIR "/testbench/tests/waves/talking_card.so";
constexpr char kWaves[] = CHIPBUS_SOURCE_DIR "/waves/";

constexpr double kPalClock = 1e12 / 7093790, kNtscClock = 1e12 / 7159090;  // picoseconds
constexpr double kPalLine = 227 * 2 * kPalClock;

Words split(const std::string &text) {
  std::istringstream stream(text);
  return {std::istream_iterator<std::string>(stream), {}};
}

Words lines_of(const std::string &text) {
  Words lines;
  std::istringstream stream(text);
  for (std::string line; std::getline(stream, line);) lines.push_back(line);
  return lines;
}

// The rows of a bus log, from the values at each rising edge of the slot clock.
std::string as_bus_log(const Waveform &wave) {
  std::string rows;
  for (const uint64_t time : wave.times("chip.clk", "1")) {
    if (wave.text("chip.owner_name", time) == "idle") continue;
    for (const char *name : {"beam.frame", "beam.line", "beam.slot"}) {
      rows += std::to_string(wave.number(name, time)) + ",";
    }
    const bool moves = wave.text("chip.address", time)[0] != 'z';
    rows += wave.text("chip.owner_name", time) + ",";
    rows += moves ? hex(wave.number("chip.address", time), 6) + "," : ",";
    rows += moves ? hex(wave.number("chip.data", time), 4) + "\n" : "\n";
  }
  return rows;
}

class Waves : public testing::Test {
 protected:
  // `subject` is words that may hold spaces, and `options` is words that do not.
  CommandResult run(Words subject, const std::string &options, int status = 0) const {
    for (const std::string &word : split(options)) subject.push_back(word);
    subject.insert(subject.begin(), "run");
    CommandResult result = run_chipbus(subject, folder_.path());
    EXPECT_EQ(result.status, status) << result;
    return result;
  }
  CommandResult run_rom(const std::string &options, int status = 0) const {
    return run({"--rom", kEverything}, options, status);
  }

  Waveform load(const std::string &name) const {
    if (std::filesystem::path(name).extension() != ".fst") return Waveform(folder_.read(name));
    const CommandResult converted = run_command({"fst2vcd", folder_ / name});
    EXPECT_EQ(converted.status, 0) << converted.err;
    return Waveform(converted.out);
  }

  TempFolder folder_;
};

TEST_F(Waves, BothFormatsHoldTheBusLogsSlots) {
  const auto result = run({}, "--vcd a.vcd --fst a.fst --bus-log bus.csv");
  EXPECT_THAT(result.out, HasSubstr("around the busiest line"));
  const std::string rows = as_bus_log(load("a.vcd"));
  for (const char *owner : {"disk", "aud", "spr", "bpl", "copper", "blitter", "cpu"}) {
    EXPECT_THAT(rows, HasSubstr(owner));
  }
  EXPECT_NE(folder_.read("bus.csv").find("\n" + rows), std::string::npos);
  EXPECT_TRUE(as_bus_log(load("a.fst")) == rows);
  EXPECT_NEAR(load("a.fst").end(), 5 * kPalLine, 1);
}

// The limit is low, so the FST has several blocks. Between the two frames all is unknown.
TEST_F(Waves, GtkwaveReadsEveryChangeOfTheVcdFromTheFst) {
  const std::string window =
      " --frames 5 --trace-frames 3-4 --trace-lines 60-61 --trace-signals all";
  run_rom("--vcd a.vcd" + window);
  run_rom("--fst a.fst --trace-limit 512K" + window);
  const auto expected = load("a.vcd").everything(), read = load("a.fst").everything();
  EXPECT_GT(expected.size(), 1000);
  EXPECT_EQ(read.size(), expected.size());
  for (const auto &[name, changes] : expected) ASSERT_EQ(read.at(name), changes) << name;
}

// The window is late, so most of each run goes edge by edge, and with `all` on the open models.
TEST_F(Waves, TracingChangesNeitherTheBusLogNorTheReport) {
  for (const Words &subject : {Words{"--rom", kEverything, "--frames", "5"}, Words{}}) {
    run(subject, "--bus-log plain.csv --json plain.json");
    for (const std::string set : {"bus", "all"}) {
      SCOPED_TRACE(set + " " + testing::PrintToString(subject));
      run(subject,
          "--bus-log traced.csv --json traced.json --vcd a.vcd --trace-frames 4 "
          "--trace-lines 130-133 --trace-signals " +
              set);
      const std::string log = folder_.read("plain.csv");
      EXPECT_TRUE(folder_.read("traced.csv") == log);
      EXPECT_TRUE(folder_.read("traced.json") == folder_.read("plain.json"));
      const std::string rows = as_bus_log(load("a.vcd"));
      EXPECT_THAT(rows, testing::StartsWith("4,130,"));
      EXPECT_NE(log.find("\n" + rows + "4,134,"), std::string::npos);
    }
  }
}

TEST_F(Waves, TimeIsTrueAndDoesNotDrift) {
  for (const auto &[video, clock] : {std::pair{"pal", kPalClock}, {"ntsc", kNtscClock}}) {
    run_rom(std::string("--frames 1 --vcd a.vcd --trace-frames 0 --trace-lines 10-29 --video ") +
            video);
    const Waveform wave = load("a.vcd");
    const auto rises = wave.times("cpu.clk", "1");
    EXPECT_EQ(wave.timescale(), "1ps");
    ASSERT_GE(rises.size(), 20 * 454);
    for (size_t i = 0; i < rises.size(); i++) ASSERT_NEAR(rises[i], i * clock, 0.51) << i;
  }
}

TEST_F(Waves, TheSameRunGivesTheSameBytesWithNoDate) {
  run_rom("--frames 1 --vcd a.vcd --fst a.fst");
  const auto piped = run_rom("--frames 1 --vcd - --fst b.fst");
  EXPECT_TRUE(piped.out == folder_.read("a.vcd"));
  EXPECT_TRUE(folder_.read("a.fst") == folder_.read("b.fst"));
  EXPECT_THAT(piped.out.substr(0, 100), testing::Not(HasSubstr("$date")));
  EXPECT_THAT(run_command({"fst2vcd", folder_ / "a.fst"}).out.substr(0, 100),
              testing::ContainsRegex("date[[:space:]]+.end"));
}

TEST_F(Waves, LinesOfSeveralFramesLeaveGaps) {
  run_rom("--frames 3 --vcd a.vcd --trace-frames 1-2 --trace-lines 50");
  const Waveform wave = load("a.vcd");
  EXPECT_EQ(wave.times("chip.clk", "1").size(), 2 * 227);
  EXPECT_EQ(wave.text("cpu.clk", 2 * kPalLine), "x");
  EXPECT_EQ(wave.number("beam.frame", wave.end()), 2);
  EXPECT_EQ(wave.number("beam.line", wave.end()), 50);
  EXPECT_NEAR(wave.end(), (313 + 1) * kPalLine, 1);
}

TEST_F(Waves, AnAliasedPointerIsCentredAndReportedOnce) {
  const auto result = run({kBlitOriginal}, "--vcd a.vcd", 1);
  EXPECT_THAT(result.out, HasSubstr("around the first dma-outside-chip"));
  EXPECT_EQ(result.out.find("FAIL"), result.out.rfind("FAIL"));
  const Waveform wave = load("a.vcd");
  const uint64_t time = wave.times("finding.raised", "1").at(0);
  EXPECT_NEAR(time, 2 * kPalLine, 1);
  EXPECT_EQ(wave.text("finding.kind", time - 1), "-");
  EXPECT_EQ(wave.text("finding.kind", time), "dma-outside-chip");
  EXPECT_EQ(wave.text("chip.owner_name", time), "blitter");
  EXPECT_GE(wave.number("finding.address", time), 0x200000);
  EXPECT_EQ(wave.number("chip.address", time), wave.number("finding.address", time) % 0x80000);
}

// The damage is discovered at a later call, but the report dates it by the stray write.
TEST_F(Waves, AFindingIsShownWhereTheReportPutsIt) {
  run({kStrayWrite}, "--vcd a.vcd --trace-at free-list-corrupt --json a.json", 1);
  const Json finding = Json::parse(folder_.read("a.json"))["findings.free-list-corrupt"];
  const Waveform wave = load("a.vcd");
  const uint64_t time = std::llround(2 * kPalLine);
  EXPECT_THAT(wave.text("finding.kind", time), HasSubstr("free-list-corrupt"));
  for (const std::string key : {"frame", "line", "slot"}) {
    EXPECT_EQ(wave.number("beam." + key, time), finding.integer(key)) << key;
  }
}

TEST_F(Waves, AWindowOfFramesShowsFindingsAsTheyAreRaised) {
  run({kBlitOriginal}, "--fst a.fst --trace-frames 0- --json a.json", 1);
  const Json finding = Json::parse(folder_.read("a.json"))["findings.dma-outside-chip"];
  const Waveform wave = load("a.fst");
  const uint64_t time = wave.times("finding.raised", "1").at(0);
  EXPECT_NEAR(time, finding.number("clock") * kPalClock, 2 * kPalClock + 1);
  EXPECT_EQ(wave.number("finding.address", time), finding.integer("pointer"));
}

TEST_F(Waves, AFindingThatEndsTheRunIsStillShown) {
  run_rom("--time-limit 0.01 --vcd a.vcd --trace-margin 3", 1);
  const Waveform wave = load("a.vcd");
  const uint64_t time = wave.times("finding.kind", "time-limit").at(0);
  EXPECT_NEAR(time, 3 * kPalLine, 1);
  EXPECT_GT(wave.end(), time + 16 * kPalClock);
}

TEST_F(Waves, AnAllocatorCallShowsItsArgumentsAndResult) {
  run({kBlitOriginal}, "--vcd a.vcd --trace-at call --trace-margin 30", 1);
  const Waveform wave = load("a.vcd");
  constexpr int kImageBytes = 4 * 40, kMemfChip = 2;
  const uint64_t start = wave.times("allocator.call", "AllocMem").at(0);
  EXPECT_NEAR(start, 30 * kPalLine, 2 * kPalClock + 1);
  EXPECT_EQ(wave.number("allocator.size", start), kImageBytes);
  EXPECT_EQ(wave.number("allocator.flags", start), kMemfChip);
  const auto &[end, name] = *wave.changes("allocator.call").upper_bound(start);
  EXPECT_EQ(name, "-");
  EXPECT_THAT(wave.number("allocator.address", end),
              testing::AllOf(testing::Gt(0x400), testing::Lt(0x80000)));
}

TEST_F(Waves, ATargetThatNeverComesGivesWayToTheBusiestLine) {
  const auto result = run({kStaleNode}, "--vcd a.vcd --trace-at double-free", 1);
  EXPECT_THAT(result.out, HasSubstr("around the busiest line as there was no double-free"));
  run({kStaleNode}, "--vcd a.vcd --trace-at use-after-free", 1);
  EXPECT_EQ(load("a.vcd").times("finding.kind", "use-after-free").size(), 1);
}

TEST_F(Waves, AllSignalsReachInsideTheBoardAndAUsersCard) {
  run({kBlitOriginal, "--card", kDramCard}, "--fst a.fst --trace-signals all", 1);
  const Waveform wave = load("a.fst");
  EXPECT_GT(wave.changes("card.dtack_n").size(), 100);
  EXPECT_EQ(wave.changes("rtl.card1.dram_card.SLAVEn"), wave.changes("card.slave_n"));
  EXPECT_EQ(wave.changes("rtl.board.agnus.owner_o"), wave.changes("chip.owner"));
  EXPECT_EQ(wave.changes("rtl.board.agnus.arbiter.clk_i"), wave.changes("chip.clk"));
}

TEST_F(Waves, RepeatingTheRunRepeatsNoOutput) {
  const auto result = run({"--rom", kEverything, "--card", kTalkingCard}, "--frames 1 --vcd a.vcd");
  EXPECT_THAT(lines_of(result.err), ElementsAre("the card speaks"));
  EXPECT_THAT(result.out, HasSubstr("Waveform a.vcd"));
}

TEST_F(Waves, AnFstThatOutgrowsItsTemporaryFolderIsNotKept) {
  const auto result = run_command({"sh", "-c", R"(trap '' XFSZ; ulimit -f 100; exec "$@")", "sh",
                                   kExecutable, "run", "--rom", kEverything, "--frames", "4",
                                   "--trace-frames", "3", "--fst", "/dev/null"});
  EXPECT_EQ(result.status, 2) << result;
  EXPECT_THAT(result.err, HasSubstr("cannot build the FST file"));
}

TEST_F(Waves, ALimitEndsTheFileInGoodOrder) {
  constexpr size_t kLimit = 256 << 10;
  for (const auto &[option, name] : {std::pair{"--vcd", "a.vcd"}, {"--fst", "a.fst"}}) {
    const auto result =
        run({"--rom", kEverything, option, name}, "--frames 4 --trace-frames 3 --trace-limit 256K");
    EXPECT_THAT(result.out, HasSubstr("ends early, at its limit of 256K. Raise --trace-limit"));
    EXPECT_LE(folder_.read(name).size(), kLimit);
    EXPECT_GT(folder_.read(name).size(), kLimit * 3 / 4);
    EXPECT_GT(load(name).end(), kPalLine);
  }
}

TEST_F(Waves, TheDefaultLimitIsUnderFiftyMegabytes) {
  const auto result = run_rom("--frames 2 --trace-frames 0- --trace-signals all --vcd a.vcd");
  EXPECT_THAT(result.out, HasSubstr("ends early"));
  EXPECT_LT(std::filesystem::file_size(folder_ / "a.vcd"), 50'000'000);
}

TEST_F(Waves, ARefusalNamesTheCauseAndLeavesTheOldFile) {
  const std::pair<const char *, const char *> refusals[] = {
      {"--trace-frames 0", "need --vcd FILE or --fst FILE"},
      {"--vcd old --trace-frames 9-7", "ends before it begins"},
      {"--vcd old --trace-lines x", "a range such as 7-9"},
      {"--vcd old --trace-lines -5", "a range such as 7-9"},
      {"--vcd old --trace-at dma-fred", "did you mean dma-freed?"},
      {"--vcd old --trace-at finding --trace-lines 5", "cannot go with"},
      {"--vcd old --trace-signals some", "expected bus or all"},
      {"--vcd old --trace-limit 1K", "at least 256K"},
      {"--vcd old --fst old", "named for two outputs"},
      {"--vcd old --frames 1 --trace-frames 1", "ends with frame 0"},
      {"--vcd old --time-limit 0.001 --trace-frames 5", "ended in frame 0, before frame 5"},
      {"--fst old --frames 1 --trace-lines 400", "did not reach line 400"},
      {"--vcd /dev/full --frames 1", "No space left"},
      {"--fst /dev/full --frames 1", "No space left"},
  };
  folder_.write("old", "older");
  for (const auto &[options, message] : refusals) {
    EXPECT_THAT(lines_of(run_rom(options, 2).err), ElementsAre(HasSubstr(message))) << options;
    EXPECT_EQ(folder_.read("old"), "older") << options;
    EXPECT_THAT(folder_.names(), ElementsAre("old")) << options;
  }
}

TEST_F(Waves, TheCommandItPrintsFindsItsSaveFileFromAnyFolder) {
  const auto result = run({"--rom", kEverything, "--vcd", "my wave.vcd"}, "--frames 1");
  if (!std::filesystem::exists(CHIPBUS_BINARY_DIR "/../waves")) GTEST_SKIP() << "built elsewhere";
  EXPECT_THAT(result.out, testing::ContainsRegex("gtkwave 'my wave.vcd' '?/.*/waves/bus.gtkw"));
}

// The guide's commands run in a folder with a link to the build, and use every save file.
TEST_F(Waves, TheGuidesSaveFilesNameOnlySignalsOfItsWaveforms) {
  std::filesystem::create_directory_symlink(CHIPBUS_BINARY_DIR, folder_ / "build");
  std::set<std::string> unused;
  for (const auto &entry : std::filesystem::directory_iterator(kWaves)) {
    if (entry.path().extension() == ".gtkw") unused.insert(entry.path().filename());
  }
  ASSERT_THAT(unused, testing::Contains("bus.gtkw"));
  std::string guide = read_file(std::string(kWaves) + "README.md");
  for (size_t at; (at = guide.find("\\\n")) != std::string::npos;) guide.erase(at, 2);
  for (const std::string &line : lines_of(guide)) {
    const Words words = split(line);
    if (line.rfind("build/chipbus run", 0) == 0) {
      ASSERT_LT(run_command(words, folder_.path()).status, 2) << line;
    } else if (line.rfind("gtkwave ", 0) == 0) {
      const std::string name = std::filesystem::path(words.at(2)).filename();
      EXPECT_THAT(load(words[1]).missing_from(read_file(kWaves + name)), IsEmpty()) << line;
      unused.erase(name);
    }
  }
  EXPECT_THAT(unused, IsEmpty());
}

TEST_F(Waves, ASaveFileWithAStaleNameOrWidthIsCaught) {
  run_rom("--frames 1 --vcd a.vcd");
  const std::string stale = "chipbus.cpu.berr_n\nchipbus.chip.data[31:0]\n";
  EXPECT_THAT(load("a.vcd").missing_from(read_file(std::string(kWaves) + "bus.gtkw") + stale),
              ElementsAre("chipbus.cpu.berr_n", "chipbus.chip.data[31:0]"));
}

}  // namespace
}  // namespace chipbus
