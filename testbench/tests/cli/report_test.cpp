// What is made from a report: budgets, baselines, JUnit and the printed findings.
#include "fixtures.h"
#include "output/report/gates.h"
#include "output/report/junit.h"
#include "output/report/print.h"
#include "testing/captured_stream.h"

namespace chipbus {
namespace {

Json sample_report() {
  return Json::parse(R"({"format": 1, "verdict": "pass", "reasons": [], "checks": true,
    "program": {"name": "a<b", "return_code": null, "output": "\u001b]]>"},
    "cpu": {"clocks": 200000, "stall_clocks": 1000}, "measurements": {"t": {"x<y": {"v": 2.5}}},
    "findings": []})");
}

class Gates : public InFolder {
 protected:
  ~Gates() override { cb_gates_free(&gates); }

  bool apply() {
    static const char *const scope[] = {"cpu", "measurements", nullptr};
    report = sample_report();
    json_decref(gates.baseline);
    return cb_gates_open(&gates, scope, &error) && cb_gates_apply(&gates, report.raw(), &error);
  }
  bool apply_budget(const char *budget) {
    cb_words_free(&gates.budgets);
    cb_words_add(&gates.budgets, budget);
    return apply();
  }
  bool apply_baseline(const std::string &saved, const char *tolerance) {
    path = folder.write("saved.json", saved);
    gates.baseline_path = path.c_str();
    gates.tolerance_text = tolerance;
    return apply();
  }

  CbGates gates{};
  CbError error{};
  Json report;
  std::string path;
};

TEST_F(Gates, BudgetsAreExactAtTheirLimits) {
  const std::pair<const char *, const char *> budgets[] = {{"cpu.stall_clocks<=1000", "pass"},
                                                           {"cpu.stall_clocks<=999", "fail"},
                                                           {"cpu.stall_clocks<1000", "fail"},
                                                           {"cpu.stall_clocks >= 1,000", "pass"},
                                                           {"cpu.stall_clocks>1e3", "fail"},
                                                           {"cpu.stall_clocks==1000", "pass"},
                                                           {"cpu.stall_clocks!=1000", "fail"},
                                                           {"cpu.stall_clocks<1K", "pass"},
                                                           {"measurements.t.x<y.v<2.6", "pass"},
                                                           {"measurements.t.x<y.v<2.5", "fail"},
                                                           {"findings=0", "pass"},
                                                           {"findings.leak.count?<=0", "pass"},
                                                           {"findings.leak.count?>0", "fail"},
                                                           {"program.return_code==0", "fail"}};
  for (auto [budget, verdict] : budgets) {
    EXPECT_TRUE(apply_budget(budget)) << error.message;
    EXPECT_EQ(report.text("verdict"), verdict) << budget;
  }
}

TEST_F(Gates, ABudgetOnNothingNeverPasses) {
  const std::pair<const char *, const char *> budgets[] = {
      {"cpu.stal_clocks<=5", "did you mean 'cpu.stall_clocks'?"},
      {"cpu<=5", "try 'cpu.clocks'"},
      {"verdict==1", "not a number"},
      {"cpu.clocks<=2,5", "not a number"},
      {"cpu.clocks=<5", "expected one like"},
      {"<=5", "expected one like"}};
  for (auto [budget, reason] : budgets) {
    EXPECT_FALSE(apply_budget(budget)) << budget;
    EXPECT_THAT(error.message, HasSubstr(reason));
    EXPECT_EQ(report.text("verdict"), "fail");
  }
}

TEST_F(Gates, ABaselineHoldsWithinItsToleranceEitherWay) {
  // The report's 1000 is 25% above 800 and 20% below 1250.
  const std::tuple<const char *, const char *, const char *> cases[] = {
      {"1000", nullptr, "pass"}, {"1001", nullptr, "fail"},  {"800", "25%", "pass"},
      {"800", "24.9", "fail"},   {"1250", "20", "pass"},     {"1250", "19.9%", "fail"},
      {"0", "1000%", "fail"},    {"1000.0", nullptr, "pass"}};
  for (auto [saved, tolerance, verdict] : cases) {
    ASSERT_TRUE(
        apply_baseline(std::string(R"({"cpu": {"stall_clocks": )") + saved + "}}", tolerance));
    EXPECT_EQ(report.text("verdict"), verdict) << saved;
  }
}

TEST_F(Gates, AFigureThatHasGoneIsAChange) {
  ASSERT_TRUE(apply_baseline(R"({"measurements": {"t": {"gone": {"v": 1}}}})", "50"));
  EXPECT_EQ(report["baseline.changes"],
            Json::parse(R"([{"path": "measurements.t.gone.v", "baseline": 1, "value": null}])"));
}

TEST_F(Gates, SomeOtherJsonIsNoBaseline) {
  EXPECT_FALSE(apply_baseline(R"({"name": "package"})", nullptr));
  EXPECT_THAT(error.message, HasSubstr("nothing to compare"));
  EXPECT_FALSE(apply_baseline(R"({"format": 2, "cpu": {"clocks": 1}})", nullptr));
  EXPECT_THAT(error.message, HasSubstr("format 1"));
}

TEST_F(Gates, JunitStaysWellFormedAndNamesWhatFailed) {
  ASSERT_TRUE(apply_budget("cpu.clocks<5"));
  CapturedStream xml;
  ASSERT_TRUE(cb_write_run_junit(xml.file(), report.raw(), &error));
  folder.write("junit.xml", xml.text());
  EXPECT_EQ(junit_failures("junit.xml"), " name=\"budget cpu.clocks&lt;5\"\n");
}

TEST(PrintedFinding, TellsTheWholeStory) {
  auto finding =
      Json::parse(R"json({"kind": "dma-freed", "severity": "error", "message": "It is gone.",
    "fix": "Wait.", "count": 1200, "frame": 3, "line": 44, "slot": 57, "channel": "bpl1",
    "pointer": 2101248, "address": 4096, "backtrace": [],
    "writer": {"register": "BPL1PT", "value": 2101248, "text": "the Copper MOVE at $001F48"},
    "block": {"source": "AllocMem", "size": 8000, "address": 2101248, "region": "fast",
              "flags_text": "MEMF_ANY",
              "allocated": [{"address": 16, "text": "load (a.c:3)"}, {"address": 32, "text": "main (a.c:9)"}],
              "freed": [{"address": 48, "text": "\u001b[2J"}]}})json");
  CapturedStream stream;
  const CbTerminal terminal{stream.file(), false};
  cb_print_finding(&terminal, finding.raw());
  EXPECT_EQ(stream.text(), R"(
error: dma-freed: It is gone.
  when       frame 3, line 44, slot 57, on channel bpl1; 1,200 times in all
  pointer    $00201000, but the bus used $001000
  written    BPL1PT = $00201000 by the Copper MOVE at $001F48
  block      8,000 bytes at $201000 in fast RAM: AllocMem, MEMF_ANY
  allocated  #0 $000010 load (a.c:3)
             #1 $000020 main (a.c:9)
  freed      #0 $000030 \x1b[2J
  fix        Wait.
)");
}

}  // namespace
}  // namespace chipbus
