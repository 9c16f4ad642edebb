// A trial that is resumed at its allocation gives the report that a run from power-on does.
#include "tests/support/resumed_trials.h"

namespace chipbus {
namespace {

TEST(ResumedTrials, ShareOneStartAndGiveTheSameReports) {
  const ResumedTrials trials(HEAP_USER, {}, {"shuffle", "x"}, 6);
  EXPECT_EQ(trials.compare().size(), 6U);
  EXPECT_EQ(trials.starts(), 2U);  // the plain run, and one for all the trials
}

// The third allocation makes the guards give way, and the run start again, unless it fails.
TEST(ResumedTrials, GoThroughTheGuardsRehearsals) {
  const ResumedTrials trials(HEAP_USER, {"--guard-heap"}, {"stale-then-largest"}, 0);
  const std::vector<Json> reports = trials.compare();
  ASSERT_EQ(reports.size(), 3U);
  EXPECT_GT(reports[1].integer("guards.restarts"), 0);
  EXPECT_EQ(reports[2].integer("guards.restarts"), 0);
  EXPECT_EQ(trials.starts(), 2U);
}

TEST(ResumedTrials, StartOnceForEachSetOfSanitizers) {
  const ResumedTrials trials(HEAP_USER, {}, {"careless-cleanup"}, 0, true);
  // Three with no failure, two with each of two failures, and two that narrow down the bug.
  EXPECT_EQ(trials.compare().size(), 3U + 2 * 2 + 2);
  EXPECT_EQ(trials.starts(), 1U + 3 + 2 + 2);
}

}  // namespace
}  // namespace chipbus
