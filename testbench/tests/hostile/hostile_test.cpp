// Whatever a guest does, the host ends in good order with whole files, and the sanitizers are
// silent. For a soak, CHIPBUS_HOSTILE_SEEDS=100-999 runs other seeds than the usual few, and
// CHIPBUS_HOSTILE_EXECUTABLE names another build to run them on.
#include <gtest/gtest.h>

#include <set>

#include "chipbus/cli.h"
#include "chipbus/testing.h"
#include "tests/hostile/guest.h"
#include "tests/support/command.h"

namespace chipbus {
namespace {

using Words = std::vector<std::string>;

// The sanitizers' own status would be 1, like a failed verdict's.
constexpr int kSanitizerStatus = 99, kTimeoutStatus = 124;

CommandResult run_sanitized(const Words &words, const TempFolder &folder,
                            const std::string &planted = "", int seconds = 120,
                            const char *executable = SANITIZED_CHIPBUS) {
  const std::string options = "SAN_OPTIONS=exitcode=" + std::to_string(kSanitizerStatus);
  const char *other = std::getenv("CHIPBUS_HOSTILE_EXECUTABLE");
  Words command = {"timeout",
                   std::to_string(seconds),
                   "env",
                   "A" + options,
                   "UB" + options,
                   "CHIPBUS_PLANT=" + planted,
                   other ? other : executable,
                   "run"};
  command.insert(command.end(), words.begin(), words.end());
  return run_command(command, folder.path());
}

// Status 2 is for a disk that does not start, or a guest that tells the host that loading failed.
bool ended_in_order(const CommandResult &result) {
  if (result.status != CB_EXIT_ERROR) return result.status < CB_EXIT_ERROR;
  return std::count(result.err.begin(), result.err.end(), '\n') == 1;
}

enum Stage { k68000, kA1200, kAros };

// AROS takes a while to load a program, and would never finish under a flood of input.
unsigned loading_frames(Stage stage) { return stage == kAros ? 30 : 0; }

Words random_options(LoadedDice &dice, Stage stage) {
  Words words = {
      "--verbose",       "--json=report.json", "--html=page.html",        "--junit=junit.xml",
      "--png=frame.png", "--bus-log=bus.csv",  "--screenshot=screen.png", "--input=script"};
  words.push_back("--frames=" + std::to_string(loading_frames(stage) + m68k::kFrames));
  const auto add_one_of = [&](const std::vector<Words> &choices) {
    for (const std::string &word : dice.pick(choices)) words.push_back(word);
  };
  if (stage == kAros) return words;  // on one machine, so that it boots once
  if (stage == kA1200) {
    add_one_of({{"--machine", "a1200"},
                {"--machine", "a1200-fast"},
                {"--machine", "a1200", "--chip", "512K"}});
  } else {
    add_one_of({{"--machine", "a500"},
                {"--machine", "a500-slow"},
                {"--machine", "a600"},
                {"--machine", "a2000", "--chip", "2M", "--slow", "1.5M"},
                {"--chip", "256K", "--fast", "64K", "--fast-wait", "3"},
                {}});
  }
  add_one_of(
      {{"--video", "ntsc"}, {"--cpu", "68020", "--agnus", "aga"}, {"--fail-alloc", "3"}, {}});
  add_one_of(
      {{"--vcd", "bus.vcd"},
       {"--fst", "bus.fst", "--trace-at", "busiest"},
       {"--vcd", "bus.vcd", "--trace-frames", "5", "--trace-limit", "1M"},
       {"--fst", "all.fst", "--trace-signals", "all", "--trace-frames", "4", "--trace-lines", "9"},
       {},
       {}});
  return words;
}

std::pair<unsigned, unsigned> seeds(unsigned usual_count) {
  unsigned first = 1, last = usual_count;
  char dash = 0;
  if (const char *range = std::getenv("CHIPBUS_HOSTILE_SEEDS")) {
    std::istringstream(range) >> first >> dash >> last;
  }
  return {first, last};
}

// Returns the kinds of finding that the guests raised.
std::set<std::string> survive(Bytes (*write_guest)(LoadedDice &, bool), Stage stage,
                              unsigned usual_count) {
  const bool is_rom = write_guest == m68k::hostile_rom;
  std::set<std::string> kinds;
  for (auto [seed, last] = seeds(usual_count); seed <= last; seed++) {
    LoadedDice dice(seed);
    const TempFolder folder;
    folder.write("guest", write_guest(dice, stage == kA1200));
    Words words = random_options(dice, stage);
    folder.write("script", m68k::hostile_script(dice, loading_frames(stage)));
    if (!is_rom) words.push_back(stage == kAros ? "--os=aros" : "--os=builtin");
    if (!is_rom && stage != kAros && seed % 3 == 0)
      words.insert(words.end(), {"--guard-heap", "--dirty-ram=1"});
    words.push_back(is_rom ? "--rom=guest" : "guest");

    // With the sanitizers a boot would take minutes.
    const CommandResult result =
        run_sanitized(words, folder, "", 120, stage == kAros ? kExecutable : SANITIZED_CHIPBUS);
    EXPECT_TRUE(ended_in_order(result)) << "seed " << seed << ", " << testing::PrintToString(words)
                                        << ": status " << result.status << "\n"
                                        << result.err;
    if (result.status > CB_EXIT_FAIL) continue;
    const Json report = Json::parse(folder.read("report.json"));
    EXPECT_EQ(report.text("verdict"), result.status ? "fail" : "pass") << "seed " << seed;
    EXPECT_NE(folder.read("page.html").find("</html>"), std::string::npos) << "seed " << seed;
    for (const Json &finding : report["findings"]) kinds.insert(finding.text("kind"));
  }
  return kinds;
}

// The findings show that the attacks ran, and reached the monitors.

TEST(Hostile, Roms) {
  EXPECT_TRUE(survive(m68k::hostile_rom, k68000, 6).count("dma-outside-chip"));
}

TEST(Hostile, Executables) {
  const auto kinds = survive(m68k::hostile_executable, k68000, 6);
  for (const char *kind : {"dma-outside-chip", "bad-free", "free-list-corrupt", "null-access"}) {
    EXPECT_TRUE(kinds.count(kind)) << kind;
  }
}

TEST(Hostile, Disks) {
  EXPECT_TRUE(survive(m68k::hostile_disk, k68000, 6).count("dma-outside-chip"));
}

TEST(Hostile, RomsOnAnA1200) {
  EXPECT_TRUE(survive(m68k::hostile_rom, kA1200, 2).count("dma-outside-chip"));
}

TEST(Hostile, ExecutablesOnAnA1200) {
  EXPECT_TRUE(survive(m68k::hostile_executable, kA1200, 2).count("dma-outside-chip"));
}

TEST(Hostile, ExecutablesUnderAros) {
  EXPECT_TRUE(survive(m68k::hostile_executable, kAros, 4).count("dma-outside-chip"));
}

TEST(Hostile, AmigaDosDisks) {
  EXPECT_TRUE(survive(m68k::hostile_dos_disk, kAros, 1).count("null-access"));
}

TEST(Hostile, APlantedFaultIsNoticed) {
  const TempFolder folder;
  const auto status_with = [&](const char *fault, int seconds) {
    const CommandResult result = run_sanitized({"--frames", "1"}, folder, fault, seconds);
    EXPECT_FALSE(ended_in_order(result)) << fault;
    return result.status;
  };
  EXPECT_EQ(status_with("overflow", 120), kSanitizerStatus);
  EXPECT_EQ(status_with("undefined", 120), kSanitizerStatus);
  EXPECT_EQ(status_with("hang", 1), kTimeoutStatus);
}

}  // namespace
}  // namespace chipbus
