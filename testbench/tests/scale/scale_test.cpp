// Long runs of real programs.
#include <gtest/gtest.h>
#include <sys/resource.h>

#include "chipbus/testing.h"
#include "tests/support/command.h"

namespace chipbus {
namespace {

std::string program(const std::string &name) {
  return CHIPBUS_BINARY_DIR "/sw/tests/scale/scale_" + name + ".elf";
}

// Of the largest command run so far.
double peak_megabytes() {
  rusage usage{};
  getrusage(RUSAGE_CHILDREN, &usage);
  return static_cast<double>(usage.ru_maxrss) / 1024;
}

class WholeRun : public testing::Test {
 protected:
  // With every output whose size does not grow by design.
  Json report_of(std::vector<std::string> words) {
    words.insert(words.begin(), {"run", "--json", "report.json", "--html", "page.html"});
    result_ = run_chipbus(words, folder_.path());
    return Json::parse(folder_.read("report.json"));
  }

  TempFolder folder_;
  CommandResult result_{};
};

TEST_F(WholeRun, TenTimesLongerTakesNoMoreMemory) {
#ifdef __SANITIZE_ADDRESS__
  GTEST_SKIP() << "ASan holds on to freed memory";
#endif
  report_of({program("churn"), "--machine", "a2000", "--frames", "40"});
  const double before = peak_megabytes();
  const Json report = report_of({program("churn"), "--machine", "a2000", "--frames", "400"});
  ASSERT_EQ(report["findings"].size(), 1U) << result_;
  EXPECT_EQ(report.text("findings.0.kind"), "nothing-checked");  // it has no DMA
  EXPECT_LT(peak_megabytes(), before + 3);
  EXPECT_LT(peak_megabytes(), 100);
}

TEST_F(WholeRun, TenTimesLongerUnderArosTakesNoMoreMemory) {
#ifdef __SANITIZE_ADDRESS__
  GTEST_SKIP() << "ASan holds on to freed memory";
#endif
  const auto blits_in = [&](const char *frames) {
    const Json report = report_of({program("screen"), "--os", "aros", "--frames", frames});
    EXPECT_EQ(report.text("ended"), "frames") << result_;
    return report.integer("slots.blitter");
  };
  blits_in("40");  // which may have to boot
  const int64_t blits = blits_in("40");
  const double before = peak_megabytes();
  EXPECT_GT(blits_in("400"), 2 * blits);
  EXPECT_LT(peak_megabytes(), before + 2);
}

TEST_F(WholeRun, EndsAMillionFindingsWithAShortReport) {
  const Json report = report_of({program("findings")});
  ASSERT_EQ(report["findings"].size(), 1U);
  EXPECT_EQ(report.integer("findings.use-after-free.count"), 1000000);
  EXPECT_LT(std::count(result_.out.begin(), result_.out.end(), '\n'), 60) << result_;
}

// A waveform makes the transactor show the card every clock edge; otherwise it takes a short cut.
TEST(BuiltinCard, GivesTheSameRunWithAndWithoutEveryEdge) {
  for (const char *wait_states : {"0", "1", "2", "15"}) {
    std::vector<std::string> words = {"--frames", "6", "--fast-wait", wait_states};
    const auto quick = run(words);
    words.insert(words.end(),
                 {"--vcd", "/dev/null", "--trace-frames", "5", "--trace-lines", "312"});
    const auto by_edges = run(words);
    for (const char *part : {"cpu", "slots", "stalls", "timeline"}) {
      EXPECT_EQ(quick[part], by_edges[part]) << wait_states << " wait states";
    }
  }
}

}  // namespace
}  // namespace chipbus
