// Holds each bench to its baseline, and to what the manuals and the bus probes say it must show.
#include <gtest/gtest.h>

#include <map>

#include "chipbus/testing.h"
#include "commands/bench/measure.h"
#include "tests/support/command.h"
#include "tests/support/hunk_writer.h"

namespace chipbus {
namespace {

constexpr const char *kBaseline = CHIPBUS_SOURCE_DIR "/testbench/tests/bench/baseline.json";
constexpr int kBaselinesGcc = 12;
constexpr double kPalHz = 7093790, kNtscHz = 7159090;
constexpr double kLineSlots = 227, kRefreshSlots = 4;

Json figures_of(const std::string &name, std::vector<std::string> options) {
  options.insert(options.begin(), {"bench", name, "--json", "-"});
  const CommandResult result = run_chipbus(options);
  EXPECT_EQ(result.status, 0) << result.err << "If the figures should change, refresh them:\n"
                              << "build/chipbus bench all --json " << kBaseline;
  return Json::parse(result.out)["figures"][name];
}

// The baseline times the code that one compiler makes. The manuals and the probes hold for any.
Json held_figures(const std::string &name) {
  if (CHIPBUS_M68K_GCC_MAJOR != kBaselinesGcc) return figures_of(name, {});
  return figures_of(name, {"--baseline", kBaseline});
}

bool holds(const std::string &text, const std::string &part) {
  return text.find(part) != std::string::npos;
}

// From Motorola's timing tables: sixteen MOVE.L and a DBRA move 64 bytes. Each is a number of
// four-clock bus cycles, and the DBRA has two clocks besides.
double kilobytes_a_second(double hz, int cycles_per_move, int wait_states) {
  return hz / ((16 * cycles_per_move + 2) * (4 + wait_states) + 2) * 64 / 1024;
}

void expect_rates(const Json &figures, double hz) {
  for (const auto &[operation, cycles] : {std::pair{"read", 3}, {"write", 3}, {"copy", 5}}) {
    for (const std::string &waits : figures["wait_states"].keys()) {
      const double expected = kilobytes_a_second(hz, cycles, std::stoi(waits));
      // The call and the reading of the clock are the rest.
      EXPECT_NEAR(figures["wait_states"][waits].number(operation), 0.98 * expected, 0.02 * expected)
          << operation << " with " << waits << " wait states";
    }
  }
}

TEST(Bench, BandwidthFollowsTheTimingTablesAndTheProbes) {
  const Json figures = held_figures("bandwidth");
  ASSERT_EQ(figures["stalls"].size(), 11U);
  ASSERT_EQ(figures["wait_states"].size(), 7U);
  expect_rates(figures, kPalHz);

  for (const Json stalls : figures["stalls"]) {
    EXPECT_EQ(stalls.integer("fast"), 0) << stalls;
    // The two may start a few slots apart in their first line.
    EXPECT_NEAR(stalls.number("slow"), stalls.number("chip"), 0.005 * stalls.number("chip") + 8);
  }

  const std::pair<const char *, double> probes[] = {
      {"lores4", 1.02}, {"lores5", 1.19}, {"lores6", 1.47}, {"hires4", 3.24}};
  double stalls_before = figures.number("stalls.off.chip");
  for (const auto &[mode, ratio] : probes) {
    EXPECT_GT(figures["stalls"][mode].number("chip"), stalls_before) << mode;
    stalls_before = figures["stalls"][mode].number("chip");
    // The probes' loop is shorter, with a few more clocks off the bus.
    EXPECT_NEAR(figures.number("copy.off.chip") / figures["copy"][mode].number("chip"), ratio,
                0.1 * ratio)
        << mode;
  }
}

TEST(Bench, BlitsTakeWhatTheManualSays) {
  const Json figures = held_figures("blitter");
  // Clocks a word: twice the length of each sequence in the manual's table 6-2.
  const std::map<std::string, int> clocks = {
      {"A", 4},  {"B", 6},  {"C", 4},   {"D", 4},   {"AB", 6},  {"AC", 4},  {"AD", 4},  {"BC", 6},
      {"BD", 6}, {"CD", 6}, {"ABC", 6}, {"ABD", 6}, {"ACD", 6}, {"BCD", 8}, {"ABCD", 8}};
  ASSERT_EQ(figures["time"].size(), clocks.size() + 1);
  for (const std::string &set : figures["time"].keys()) {
    SCOPED_TRACE(set);
    const Json time = figures["time"][set], speed = figures["cpu_speed"][set];
    const double formula = set == "line" ? 8 * 1000 : clocks.at(set) * 20 * 200;
    EXPECT_EQ(time.number("formula"), formula);
    for (const char *unhindered : {"fast", "fast_bltpri", "chip_bltpri"})
      EXPECT_NEAR(time.number(unhindered), formula * kLineSlots / (kLineSlots - kRefreshSlots), 80);
    EXPECT_GE(time.number("chip") + 40, time.number("chip_bltpri"));
    EXPECT_EQ(speed.integer("fast_bltpri"), 100);
  }
  // With all four channels no slot is idle. The CPU then gets none, or without BLTPRI one after
  // three refusals: of every five slots, since its next cycle begins with a slot off the bus.
  EXPECT_LE(figures.number("cpu_speed.ABCD.chip_bltpri"), 1);
  EXPECT_NEAR(figures.number("cpu_speed.ABCD.chip"), 100 * 2 / 5.0, 5);
  EXPECT_NEAR(figures.number("time.ABCD.chip") / figures.number("time.ABCD.fast"), 5 / 4.0, 0.03);

  // Six planes of 20 words leave 103 slots of a line, and a word of ABCD takes four.
  const double free_slots = kLineSlots - kRefreshSlots - 6 * 20;
  EXPECT_NEAR(figures.number("display.lores6.ABCD"), 8 * kLineSlots / free_slots, 0.3);
}

TEST(Bench, GameLogicLosesNothingInFastRam) {
  const Json figures = held_figures("frame");
  ASSERT_EQ(figures["lines"].size(), 3U);
  for (const Json stalls : figures["logic_stalls"]) {
    EXPECT_EQ(stalls.integer("fast") + stalls.integer("fast_bltpri"), 0) << stalls;
    EXPECT_GT(stalls.integer("chip"), 0);
    EXPECT_NEAR(stalls.number("slow"), stalls.number("chip"), 0.02 * stalls.number("chip"));
  }
  for (const Json lines : figures["lines"]) EXPECT_LT(lines.number("fast"), lines.number("chip"));
  EXPECT_EQ(figures["bus"].keys(),
            (std::vector<std::string>{"refresh", "audio", "bitplanes", "sprites", "copper",
                                      "blitter", "cpu", "idle"}));
  EXPECT_NEAR(figures.number("bus.bitplanes.percent_of_slots"),
              100 * 6 * 20 * 256 / (kLineSlots * 313), 0.05);
}

TEST(Bench, AllocatorCostIsLinearInTheListAndPoolsAreFlat) {
  const Json figures = held_figures("allocator");
  for (const char *call : {"alloc_mem", "free_mem"}) {
    const auto cost = [&](const char *length, const char *column) {
      return figures[call][std::string(length)].number(column);
    };
    EXPECT_GT(cost("128", "fast"), cost("64", "fast"));
    EXPECT_NEAR(cost("256", "fast") - cost("128", "fast"),
                2 * (cost("128", "fast") - cost("64", "fast")), 16);
    EXPECT_GT(cost("256", "chip_loaded"), 1.02 * cost("256", "chip"));
    EXPECT_NEAR(cost("256", "fast_loaded"), cost("256", "fast"), 0.01 * cost("256", "fast"));
  }
  EXPECT_EQ(figures.number("pooled.256.fast"), figures.number("pooled.1.fast"));
}

// A copy uses every other slot, so four planes in eight slots cost it nothing. Eight planes fill
// those slots, and it runs only in the rest of the line.
TEST(Bench, FetchModesLeaveWhatTheirPatternsDo) {
  const Json figures = figures_of("fetch", {});
  const auto left_beside = [](double filled) { return 100 * (kLineSlots - filled) / kLineSlots; };
  for (const auto &[figure, filled] : {std::pair{"lores4.1x", 0},
                                       {"lores8.1x", 160},
                                       {"lores8.2x", 80},
                                       {"lores8.4x", 40},
                                       {"hires8.2x", 160},
                                       {"hires8.4x", 80},
                                       {"shres2.1x", 160},
                                       {"shres8.4x", 160}}) {
    EXPECT_NEAR(figures["left"].number(figure), left_beside(filled), 3) << figure;
  }
  EXPECT_EQ(figures["left.hires5"].keys(), (std::vector<std::string>{"2x", "4x"}));
  EXPECT_EQ(figures["left.shres5"].keys(), (std::vector<std::string>{"4x"}));

  // A long is read and written in two slots of four, and the call is the rest.
  const double chip_rate = kPalHz / 2 / 4 * 4 / 1024;
  EXPECT_NEAR(figures.number("copy.off.chip_1x"), 0.97 * chip_rate, 0.03 * chip_rate);
  EXPECT_NEAR(figures.number("copy.shres8.fast") / figures.number("copy.off.fast"), 1, 0.01);
  EXPECT_NEAR(figures.number("code.shres8.fast"), figures.number("code.off.fast"), 0.1);
}

TEST(Bench, CountsTheClocksOfA68020) {
  const Json figures = figures_of("blitter", {"--machine", "a1200"});
  EXPECT_NEAR(figures.number("time.ABCD.chip_bltpri") / figures.number("time.ABCD.formula"),
              kLineSlots / (kLineSlots - kRefreshSlots), 0.005);
}

TEST(Bench, ReverseKeepsFreeMemoryWhole) {
  const Json figures = held_figures("fragmentation");
  ASSERT_EQ(figures["largest"].size(), 12U);
  // Long-lived blocks pack from the top, and all else has been freed.
  for (const Json level : figures["fragmentation"]) EXPECT_LT(level.number("reverse"), 5) << level;
  EXPECT_GT(figures.number("fragmentation.12.alloc_mem"), 10);
}

TEST(Bench, BuiltInCardHasNoWaitState) {
  const Json figures = held_figures("card");
  EXPECT_EQ(figures.number("wait_states.hires4.$200000"), 0);
}

TEST(Bench, ListsEachBenchAndTheBaselineHasThemAll) {
  const CommandResult list = run_chipbus({"bench"});
  EXPECT_EQ(list.status, 0);
  const Json baseline = Json::parse(read_file(kBaseline));
  for (size_t index = 0; cb_bench(index); index++) {
    EXPECT_TRUE(holds(list.out, cb_bench(index)->summary)) << list;
    // The baseline is of the usual machine.
    if (cb_bench(index)->needs_aga || cb_bench(index)->needs_dma_card) continue;
    for (const CbBenchTable *table = cb_bench(index)->tables; table->name; table++)
      EXPECT_TRUE(baseline["figures"][std::string(cb_bench(index)->name)].has(table->name))
          << table->name;
  }
}

TEST(Bench, MeasuresTheMachineAskedFor) {
  const Json figures = figures_of("bandwidth", {"--slow", "0", "--video", "ntsc"});
  EXPECT_EQ(figures["copy.off"].keys(), (std::vector<std::string>{"chip", "fast", "mixed"}));
  expect_rates(figures, kNtscHz);
  // Four high-resolution planes take 160 slots a line, and a 68000 can use every other one left.
  EXPECT_NEAR(figures.number("copy.hires4.chip") / figures.number("copy.off.chip"),
              (kLineSlots - 160) / kLineSlots, 0.03);
}

TEST(Bench, WritesCsvAndFailsOnItsGates) {
  const TempFolder folder;
  folder.write("old.json", R"({"figures": {"frame": {"lines": {"lores4": {"chip": 1}}}}})");
  const CommandResult result =
      run_chipbus({"bench", "frame", "--machine", "a500", "--csv", "out.csv", "--json", "out.json",
                   "--baseline", "old.json", "--budget", "figures.frame.lines.lores6.chip<=10"},
                  folder.path());
  EXPECT_EQ(result.status, 1);
  EXPECT_TRUE(holds(result.out, "FAIL: 1 budget missed, 1 figure off the baseline")) << result;

  const std::string csv = folder.read("out.csv");
  const Json stalls = Json::parse(folder.read("out.json"))["figures.frame.logic_stalls.lores5"];
  EXPECT_EQ(csv.rfind("bench,table,row,column,value,unit\n", 0), 0U);
  EXPECT_TRUE(holds(csv, "\nframe,logic_stalls,lores5,chip," +
                             std::to_string(stalls.integer("chip")) + ",clocks\n"))
      << csv;
}

TEST(Bench, FailsIfItsFirmwareHasEvenAWarning) {
  const TempFolder folder;
  const Bytes leak = words({0x2C78, 0x0004,    // move.l 4.w,a6
                            0x7040, 0x7200,    // moveq #64,d0; moveq #0,d1
                            0x4EAE, 0xFF3A,    // jsr AllocMem(a6)
                            0x7000, 0x4E75});  // moveq #0,d0; rts
  const std::string program = folder.write("leak", HunkFile().code(leak).bytes());
  CbBench bench = {};
  bench.name = bench.summary = "leaky";
  bench.program = program.c_str();
  bench.runs[0].home = CB_HOME_CHIP;
  CbRunOptions options = {};
  CbError error;
  ASSERT_TRUE(cb_machine_parse("a2000", &options.machine, &error));
  const Json report(cb_bench_report_create(&options));
  json_decref(report.raw());

  ASSERT_TRUE(cb_bench_measure(&bench, &options, report.raw(), &error)) << error.message;
  EXPECT_EQ(report.text("verdict"), "fail");
  EXPECT_EQ(report.text("benches.leaky.failures.0.reason"), "warnings on ECS PAL, 1M chip");
  EXPECT_EQ(report.text("benches.leaky.failures.0.findings.0.kind"), "leak");
}

TEST(Bench, RefusesBadUsageInOneLine) {
  const std::pair<std::vector<std::string>, const char *> cases[] = {
      {{"bench", "bliter"}, "unknown bench 'bliter'; did you mean 'blitter'?"},
      {{"bench", "--json", "-"}, "name a bench"},
      {{"bench", "frame", "--", "x"}, "takes no arguments"},
      {{"bench", "card", "--machine", "a500"}, "the card bench needs fast RAM or a --card"},
      {{"bench", "fetch", "--machine", "a600"}, "the fetch bench needs AGA"},
      {{"bench", "frame", "--chip", "2M"}, "OCS"},
      {{"bench", "frame", "--csv", "no/such/folder.csv"}, "no/such/folder.csv"},
  };
  for (const auto &[words, message] : cases) {
    const CommandResult result = run_chipbus(words);
    EXPECT_EQ(result.status, 2) << result;
    EXPECT_TRUE(holds(result.err, message)) << result;
    EXPECT_EQ(std::count(result.err.begin(), result.err.end(), '\n'), 1) << result;
    EXPECT_EQ(result.out, "");
  }
}

}  // namespace
}  // namespace chipbus
