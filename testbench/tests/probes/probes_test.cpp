// Every probe's bus traffic must equal its reference, which was not recorded from our RTL.
#include <gtest/gtest.h>

#include <algorithm>
#include <set>

#include "tests/probes/probe.h"

namespace chipbus {
namespace {

constexpr uint32_t kSettledFrames = 9;

class Probes : public testing::TestWithParam<std::string> {};

TEST_P(Probes, MatchInEverySlot) {
  const Probe probe(GetParam());
  const Frame expected = probe.reference();
  const std::vector<Frame> frames = probe.run(kSettledFrames);
  const bool first_matches = difference(expected, frames[0]).empty();
  EXPECT_EQ(difference(expected, frames[first_matches ? 0 : 1]), "");
}

// The default machine has the microcode's order of bus cycles. That mostly changes only which
// address a slot carries, but in three probes it changes who has the slot.
TEST_P(Probes, HaveTheSameOwnersByDefault) {
  const std::set<std::string> moved = {"cia-interrupt-ntsc", "cpu-fast-hires4", "cpu-fast-to-chip"};
  Probe probe(GetParam());
  probe.drop_quirks();
  Frame owners = probe.reference();
  for (SlotUse &use : owners) use = {use.owner, {}, {}};
  const std::vector<Frame> frames = probe.run(kSettledFrames);
  const std::string first = difference(owners, frames[0]);
  const bool matches = first.empty() || difference(owners, frames[1]).empty();
  EXPECT_EQ(matches, moved.count(GetParam()) == 0) << first;
}

INSTANTIATE_TEST_SUITE_P(All, Probes, testing::ValuesIn(Probe::names()), [](const auto &probe) {
  std::string name = probe.param;
  std::replace(name.begin(), name.end(), '-', '_');
  return name;
});

TEST(ProbeComparison, NamesTheFirstWrongOwner) {
  // Plane 2 is the fourth slot of the unit that starts at DDFSTRT $38, on DIWSTRT's line $2C.
  Frame actual = Probe("lores2").reference();
  actual[44 * kLineStride + 0x3B] = {CB_OWNER_CPU, 0x100, {}};
  EXPECT_EQ(difference(Probe("lores2").reference(), actual),
            "1 slots differ; first at line 44 slot $3B: expected bpl2 $46000, got cpu $100");
}

TEST(ProbeComparison, SeesAWrongAddressAndAWrongWord) {
  const Frame expected = Probe("blit-channels").reference();
  const size_t word = std::find_if(expected.begin(), expected.end(),
                                   [](const SlotUse &use) { return use.data.has_value(); }) -
                      expected.begin();
  Frame moved = expected, changed = expected;
  *moved.at(word).address += 2;
  *changed.at(word).data ^= 1;
  EXPECT_NE(difference(expected, moved), "");
  EXPECT_NE(difference(expected, changed), "");
}

TEST(Quantum, ChangesNoSlot) {
  for (const char *name : {"cpu-interrupt", "cpu-fast-to-chip"}) {
    const Probe probe(name);
    const Frame usual = probe.run(kSettledFrames)[0];
    for (const uint32_t quantum : {1U, 1000003U}) {
      EXPECT_EQ(difference(usual, probe.run(kSettledFrames, quantum)[0]), "") << name << quantum;
    }
  }
}

}  // namespace
}  // namespace chipbus
