// Trials that are resumed at their allocations, where AROS comes into it.
#include "tests/support/resumed_trials.h"
#include "tests/system/aros.h"

namespace chipbus {
namespace {

// Makes two pools, whose failure takes AROS less time than that of an AllocMem. If either fails, it
// opens intuition.library, as if to say so, and returns 20.
Bytes program_that_complains() {
  // moveq #0,d0; moveq #64,d1; moveq #8,d2; jsr CreatePool(a6); tst.l d0
  const Bytes allocate = words({0x7000, 0x7240, 0x7408, 0x4EAE, 0xFD48, 0x4A80});
  const std::string name("intuition.library\0", 18);
  return HunkFile()
      .code(words({0x2C78, 0x0004}) +                     // movea.l 4,a6
            allocate + words({0x6712}) +                  // beq complain
            allocate + words({0x6704, 0x7000, 0x4E75}) +  // beq complain; moveq #0,d0; rts
            words({0x43FA, 0x000C, 0x7000}) +             // complain: lea name,a1; moveq #0,d0
            words({0x4EAE, 0xFDD8, 0x7014, 0x4E75}) +     // jsr OpenLibrary; moveq #20,d0; rts
            Bytes(name.begin(), name.end()))
      .bytes();
}

void expect_both_on_aros(const Words &options) {
  const TempFolder folder;
  const ResumedTrials trials(folder.write("program", program_that_complains()), options, {}, 0);
  const std::vector<Json> reports = trials.compare();
  ASSERT_EQ(reports.size(), 2U);
  for (const Json &report : reports) {
    EXPECT_EQ(report.text("program.os"), "aros");
    EXPECT_EQ(report.integer("program.return_code"), 20);
    EXPECT_TRUE(report.flag("allocations.failures.0.forced"));
  }
  EXPECT_EQ(trials.starts(), 2U);  // the plain run, and one for both trials
}

TEST(Aros, TrialsAreResumedOnIt) { expect_both_on_aros({"--os", "aros"}); }

TEST(Aros, ATrialResumedOnTheBuiltInRomFallsBackToIt) { expect_both_on_aros({}); }

}  // namespace
}  // namespace chipbus
