// `chipbus sweep`: the matrix, forced failures, and sharing the work with GNU parallel.
#include "fixtures.h"

namespace chipbus {
namespace {

class Sweep : public InFolder {
 protected:
  Sweep() {
    folder.write("ok", program_returning(0));
    folder.write("subject", read_file(SUBJECT));
  }
  // One key of each entry in a list.
  static Words column(const Json &list, const std::string &key) {
    Words values;
    for (const Json &entry : list) values.push_back(entry.text(key));
    return values;
  }
};

TEST_F(Sweep, BadUsageGetsOneLineAndStatus2) {
  folder.write("other.json", "{}");
  const std::pair<Words, const char *> cases[] = {
      {{"sweep"}, "needs a PROGRAM"},
      {{"sweep", "ok", "absent"}, "absent: No such file"},
      {{"sweep", "ok", "--machine", "a500,a9"}, "unknown machine 'a9'"},
      {{"sweep", "ok", "--machine", "a500+ram=2M"}, "no 'ram'"},
      {{"sweep", "ok", "--chip", "2M"}, "a500: an OCS Agnus"},
      {{"sweep", "ok", "--fail-alloc", "all"}, "'each' or a number"},
      {{"sweep", "ok", "--jobs", "0"}, "from 1"},
      {{"sweep", "ok", "--job", "3/2"}, "K/N"},
      {{"sweep", "ok", "--print-jobs", "--json", "x"}, "writes no report"},
      {{"sweep", "--merge"}, "empty"},
      {{"sweep", "--merge", "other.json"}, "not a report"},
      {{"sweep", "--merge", "other.json", "--budget", "frames<5"}, "--budget does not go with it"},
  };
  for (const auto &[typed, reason] : cases) expect_refusal(typed, reason);
}

// Building this card fails, with a message of its own.
TEST_F(Sweep, LikeTheOtherCommandsBuildsACardOnlyWhenAllElseIsChecked) {
  folder.write("card.v", "not Verilog");
  const Words before = folder.names();
  const std::pair<Words, const char *> cases[] = {
      {{"run", "--json", "absent/out"}, "cannot write"},
      {{"run", "absent"}, "absent: No such file"},
      {{"bench", "card", "--json", "absent/out"}, "cannot write"},
      {{"bench", "crad"}, "unknown bench"},
      {{"sweep", "ok", "--json", "absent/out"}, "cannot write"},
      {{"sweep", "absent"}, "absent: No such file"},
      {{"sweep", "ok", "--json", "out"}, "cannot load the card"},
  };
  for (auto [typed, reason] : cases) {
    typed.insert(typed.end(), {"--card", "card.v"});
    expect_refusal(typed, reason);
  }
  EXPECT_EQ(folder.names(), before);
}

TEST_F(Sweep, EveryPresetIsTriedAndAFailedAllocationIsNamed) {
  CommandResult result = chipbus({"sweep", "subject", "--json", "out.json", "--", "need-fast"});
  EXPECT_EQ(result.status, 1) << result;
  Json runs = json("out.json")["runs"];
  EXPECT_THAT(column(runs, "machine"),
              ElementsAre("a500", "a500-slow", "a500-fast", "a600", "a2000"));
  // Exec counts slow RAM as MEMF_FAST.
  EXPECT_THAT(column(runs, "verdict"), ElementsAre("fail", "pass", "pass", "fail", "pass"));
  EXPECT_THAT(result.out, testing::ContainsRegex("subject +FAIL +<?[0-9.]+% +pass "));
  EXPECT_THAT(
      result.out,
      HasSubstr("failed allocation on a500, a600\n    AllocMem(64, MEMF_FAST) in need_fast"));
  EXPECT_THAT(result.out, HasSubstr("FAIL: 2 of 5 runs"));
}

TEST_F(Sweep, SaysWhoseDetailsAFoldedFindingShows) {
  CommandResult result =
      chipbus({"sweep", "subject", "--machine", "a500-slow,a500-fast", "--", "blit"});
  EXPECT_THAT(result.out, HasSubstr("error on a500-slow, a500-fast (details from a500-slow)\n"));
  EXPECT_THAT(result.out, HasSubstr("in slow RAM"));
}

TEST_F(Sweep, SaysWhenThereWasNoSuchAllocationToFail) {
  CommandResult result = chipbus({"sweep", "ok", "--machine", "a500", "--fail-alloc", "1"});
  EXPECT_THAT(result.out, HasSubstr("had no effect on a500\n    the program made 0 allocations"));
  result = chipbus({"sweep", "subject", "--machine", "a500", "--fail-alloc", "1", "--", "leak"});
  EXPECT_THAT(result.out, testing::Not(HasSubstr("no effect")));
}

TEST_F(Sweep, ACellAgreesWithARunOfItsOwn) {
  ASSERT_EQ(chipbus({"sweep", "ok", "--machine", "a600+slow=512K", "--video", "ntsc", "--json",
                     "out.json"})
                .status,
            0);
  auto run =
      chipbus::run({folder / "ok", "--machine", "a600", "--slow", "512K", "--video", "ntsc"});
  Json cell = json("out.json")["runs.0"];
  EXPECT_EQ(cell["report.machine"], run["machine"]);
  EXPECT_EQ(cell["report.slots"], run["slots"]);
  EXPECT_NEAR(cell.number("stall_share"), run.number("cpu.stall_clocks") / run.number("cpu.clocks"),
              1e-9);
}

TEST_F(Sweep, OptionsReachEveryRun) {
  const Words sweep = {"sweep", "subject", "--machine", "a500,a2000"};
  auto status_with = [&](const Words &more) {
    Words all = sweep;
    all.insert(all.end(), more.begin(), more.end());
    return chipbus(all).status;
  };
  EXPECT_EQ(status_with({"--", "blit"}), 1);
  EXPECT_EQ(status_with({"--allow=dma-outside-chip", "--allow", "dma-chip-by-luck", "--", "blit"}),
            0);
  EXPECT_EQ(status_with({"--budget", "cpu.clocks<10"}), 1);
  EXPECT_EQ(status_with({"--budget", "cpu.clokcs<10"}), 2);
  EXPECT_EQ(status_with({"--fail-alloc", "1", "--", "leak"}), 1);
}

TEST_F(Sweep, TakesTheA1200sOnlyWhenAsked) {
  ASSERT_EQ(chipbus({"sweep", "ok", "--json", "usual"}).status, 0);
  ASSERT_EQ(chipbus({"sweep", "ok", "--machine", "all,a600+cpu=68020", "--json", "all"}).status, 0);
  EXPECT_EQ(json("usual")["machines"].size(), 5U);
  EXPECT_THAT(column(json("all")["runs"], "machine"),
              ElementsAre("a500", "a500-slow", "a500-fast", "a600", "a2000", "a1200", "a1200-fast",
                          "a600+cpu=68020"));
}

TEST_F(Sweep, EachRunIsHeldToItsOwnPartOfABaseline) {
  ASSERT_EQ(chipbus({"sweep", "ok", "subject", "--machine", "a500,a600+fast=1M", "--json", "saved"})
                .status,
            0);
  const auto held = [&](const std::string &machines, const Words &more = {}) {
    Words all = {"sweep", "subject", "ok", "--machine", machines, "--baseline", "saved"};
    all.insert(all.end(), more.begin(), more.end());
    return chipbus(all);
  };
  EXPECT_EQ(held("a600+fast=1M,a500").status, 0);
  EXPECT_EQ(chipbus({"run", "ok", "--machine", "a500", "--baseline", "saved"}).status, 0);
  EXPECT_THAT(held("a500,a2000").out, HasSubstr("saved: has no run of ok on a2000"));

  folder.write("ok", HunkFile().code(words({kMoveqD0, kRts})).bss(1000).bytes());
  CommandResult result = held("a500", {"--json", "out.json"});
  EXPECT_EQ(result.status, 1) << result;
  EXPECT_THAT(column(json("out.json")["runs"], "verdict"), ElementsAre("pass", "fail"));
  EXPECT_THAT(result.out, HasSubstr("ok\n  off the baseline on a500\n"));
  EXPECT_EQ(held("a500", {"--tolerance", "1000"}).status, 0);

  folder.write("edited", R"({"runs": [7, {"program": "ok"}, {"machine": "a500-fast"}]})");
  expect_refusal({"run", "ok", "--baseline", "edited"}, "has no run of ok on a500-fast");
  ASSERT_EQ(chipbus({"run", "ok", "--json", "one"}).status, 0);
  expect_refusal({"sweep", "ok", "--baseline", "one"}, "report of the same command");
  expect_refusal({"sweep", "ok", "--baseline", "saved", "--json", "saved"}, "also an input");
}

TEST_F(Sweep, AProgramTooBigForOneMachineFailsOnlyThere) {
  folder.write("big", HunkFile().code(words({kMoveqD0, kRts})).bss(600 << 10).bytes());
  CommandResult result = chipbus({"sweep", "big", "--machine", "a500,a600", "--json", "out.json",
                                  "--junit", "out.xml", "--html", "out.html"});
  EXPECT_EQ(result.status, 1) << result;
  EXPECT_THAT(column(json("out.json")["runs"], "verdict"), ElementsAre("error", "pass"));
  EXPECT_THAT(result.out, HasSubstr("hunk 1"));
  EXPECT_EQ(junit_failures("out.xml"), " name=\"starts\"\n");
  EXPECT_THAT(folder.read("out.html"), HasSubstr("hunk 1"));
}

TEST_F(Sweep, FailingEachAllocationFindsTheUncheckedOne) {
  CommandResult result =
      chipbus({"sweep", "subject", "--machine", "a500-fast", "--fail-alloc", "each", "--json",
               "out.json", "--junit", "out.xml", "--", "trust"});
  EXPECT_EQ(result.status, 1) << result;
  EXPECT_THAT(column(json("out.json")["runs.0.trials"], "summary"),
              ElementsAre("ok", "null-access"));
  EXPECT_THAT(result.out,
              testing::ContainsRegex("if AllocMem.128, .* fails .--fail-alloc 2.: null-access"));
  EXPECT_EQ(junit_failures("out.xml"), " name=\"survives failure of allocation 2\"\n");

  result = chipbus({"sweep", "subject", "--machine", "a500", "--fail-alloc", "each", "--max-trials",
                    "1", "--", "trust"});
  EXPECT_EQ(result.status, 0) << result;
  EXPECT_THAT(result.out, HasSubstr("raise --max-trials"));
}

TEST_F(Sweep, GnuParallelGivesTheSameReportWhateverTheNames) {
  folder.write("p it's $(touch x) {} ;\n\xE9", read_file(SUBJECT));
  CommandResult result = shell(R"(
    export PARALLEL_HOME=$PWD/home
    words=(ok p\ * --machine a500,a2000 --budget 'frames<=100' -- echo 'a b' '*')
    $0 sweep --jobs 1 --json direct.json "${words[@]}" >direct.txt &&
    $0 sweep --print-jobs "${words[@]}" | tac | parallel --will-cite |
      $0 sweep --merge --json merged.json >merged.txt)");
  ASSERT_EQ(result.status, 0) << result;
  EXPECT_EQ(json("merged.json").text("runs.3.report.program.output"), "[a b][*]");
  EXPECT_TRUE(json("merged.json") == json("direct.json"));
  EXPECT_EQ(folder.read("merged.txt"), folder.read("direct.txt"));
}

TEST_F(Sweep, ALostJobFailsTheMerge) {
  CommandResult result = shell(
      "$0 sweep --print-jobs ok | head -2 | sh | $0 sweep --merge --junit out.xml --json out.json");
  EXPECT_EQ(result.status, 1);
  EXPECT_THAT(result.out, HasSubstr("FAIL: 3 jobs gave no report"));
  EXPECT_EQ(junit_failures("out.xml"), " name=\"all jobs report\"\n");
  EXPECT_EQ(chipbus({"sweep", "--merge", "out.json"}).status, 1);
}

TEST_F(Sweep, ReportsOfPlainRunsMergeToo) {
  chipbus({"run", "ok", "--machine", "a500", "--json", "1.json"});
  chipbus({"run", "subject", "--json", "2.json", "--", "blit"});
  CommandResult result = chipbus({"sweep", "--merge", "1.json", "2.json", "--json", "-"});
  EXPECT_EQ(result.status, 1) << result;
  EXPECT_THAT(column(Json::parse(result.out)["runs"], "summary"),
              ElementsAre("ok", "dma-outside-chip"));
  expect_refusal({"sweep", "--merge", "1.json", "1.json"}, "two reports of ok on a500");
}

}  // namespace
}  // namespace chipbus
