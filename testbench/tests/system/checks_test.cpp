// The checks, on an Exec that is not ours.
#include <sys/stat.h>

#include <bitset>
#include <filesystem>
#include <set>

#include "tests/system/aros.h"

namespace chipbus {
namespace {

using testing::HasSubstr;

int marked_line(const std::string &mark) {
  std::ifstream source(CHIPBUS_SOURCE_DIR "/sw/tests/system/cases.c");
  int number = 1;
  for (std::string line; std::getline(source, line); number++) {
    if (line.find("// <- " + mark) != std::string::npos) return number;
  }
  return 0;
}

std::set<std::string> kinds_in(const Run &report) {
  std::set<std::string> kinds;
  for (const Json &finding : report["findings"]) kinds.insert(finding.text("kind"));
  return kinds;
}

struct Fault {
  const char *name, *kind, *words;
};

constexpr Fault kFaults[] = {
    {"template", "dma-outside-chip", "gives BltTemplate"},
    {"bitmap", "dma-outside-chip", "gives BltBitMap"},
    {"pointer", "dma-outside-chip", "gives SetPointer"},
    {"audio", "dma-outside-chip", "gives audio.device"},
    {"read", "heap-overrun", "offset 60"},
    {"raster", "leak", "400-byte block"},
    {"task", "use-after-free", "offset 20"},
};

class SystemFault : public testing::TestWithParam<Fault> {};

TEST_P(SystemFault, IsLaidAtTheCallersLine) {
  const Fault &fault = GetParam();
  const auto faulty = on_aros({kCases, "--", fault.name, "faulty"});
  ASSERT_EQ(faulty.text("findings.0.kind"), fault.kind) << faulty;
  EXPECT_EQ(faulty.count("time-limit"), 0);
  EXPECT_THAT(faulty.text("findings.0.message"), HasSubstr(fault.words));
  std::set<long long> lines;
  for (const Json &frame :
       faulty[faulty.has("findings.0.backtrace.0") ? "findings.0.backtrace"
                                                   : "findings.0.block.allocated"]) {
    if (frame.has("line")) lines.insert(frame.integer("line"));
  }
  EXPECT_TRUE(lines.count(marked_line(fault.name))) << faulty;

  const auto fixed = on_aros({kCases, "--", fault.name});
  EXPECT_TRUE(fixed.passed() && fixed["findings"].size() == 0) << fixed;
}

INSTANTIATE_TEST_SUITE_P(Aros, SystemFault, testing::ValuesIn(kFaults),
                         [](const auto &info) { return info.param.name; });

TEST(Aros, KnowsTheSymbolsOfWhatLoadSegLoads) {
  const TempFolder folder;
  mkdir((folder / "libs").c_str(), 0700);
  folder.write("libs/plug-in", program_with_a_fault());
  const auto result = on_aros({folder.write("cases", read_file(kCases)), "--", "plug-in"});
  ASSERT_EQ(kinds_in(result), std::set<std::string>{"null-access"}) << result;
  EXPECT_THAT(result.text("findings.0.message"), HasSubstr("_broken (broken.s:7)"));
  EXPECT_EQ(result.integer("findings.0.backtrace.1.line"), marked_line("plug-in"));
}

TEST(Aros, EndsTheRunAtACrashOrAReset) {
  const TempFolder folder;
  const auto crash = on_aros({folder.write("illegal", program_with_a_fault(words({0x4AFC})))});
  EXPECT_THAT(crash.text("findings.cpu-exception.message"), HasSubstr("illegal instruction"));
  EXPECT_EQ(crash.text("findings.cpu-exception.backtrace.0.function"), "_broken");
  const auto reset = on_aros({kCases, "--", "reboot"});
  EXPECT_THAT(reset.text("findings.alert.message"), HasSubstr("resets the machine"));
}

TEST(Aros, CentresAWaveformOnTheFinding) {
  const TempFolder folder;
  on_aros({folder.write("broken", program_with_a_fault()), "--vcd", folder / "wave.vcd"});
  std::string bits;  // the finding's name, as a waveform holds text
  for (const char letter : std::string("ull-access")) bits += std::bitset<8>(letter).to_string();
  const std::string wave = folder.read("wave.vcd");
  EXPECT_TRUE(wave.find("null-access") != std::string::npos ||
              wave.find(bits) != std::string::npos);
}

TEST(Aros, FailsOnlyTheProgramsAllocations) {
  const auto result = on_aros({kCases, "--fail-alloc", "1", "--", "raster"});
  EXPECT_EQ(result.integer("program.return_code"), 5) << result;
  EXPECT_EQ(result.integer("allocations.failable"), 1);
}

// The other groups test where our allocator puts blocks. Debian's AROS puts walls around each, so
// addresses and AvailMem differ and pooled blocks are not adjacent. It also accepts a pool whose
// threshold is above its puddle size.
TEST(Aros, PassesTheAllocatorsPortableTests) {
  for (const char *group : {"private_heap", "copying", "lists", "stack_swap"}) {
    const auto result = on_aros({CHIPBUS_BINARY_DIR "/sw/tests/exec/exec_calls.elf", "--", group});
    EXPECT_TRUE(result.passed() && result["findings"].size() == 0) << result.output() << result;
  }
}

std::string first_error(const Run &report) {
  for (const Json &finding : report["findings"]) {
    if (finding.text("severity") == "error") return finding.text("kind");
  }
  return "";
}

// What follows a program's first error depends on what it has damaged.
TEST(Aros, FindsInTheGalleryWhatOurExecDoes) {
  const std::set<std::string> others = {
      "legal_frees",      "into_neighbour",  // the walls raise alert $0100000C, which ends the run
      "size_prefix",      "stray_write",     // the walls make these an alert and a heap-overrun
      "assumes_zero",     "frees_itself",    // new and freed memory has a pattern, so both crash
      "takes_over",       "moves_itself",    // their fixed addresses suit only our ROM's layout
      "idle_pointers",                       // the Shell's screen uses a second plane's pointer
      "unchecked_result",                    // an allocation takes more than 30 frames to fail
  };
  int compared = 0;
  for (const auto &file : std::filesystem::directory_iterator(CHIPBUS_BINARY_DIR "/sw/gallery")) {
    const std::string name = file.path().stem();
    const bool is_twin = name.find("_fixed") != std::string::npos;
    if (file.path().extension() != ".elf" || is_twin || others.count(name)) continue;
    const auto ours = run({file.path(), "--frames", "16", "--os", "builtin"});
    const auto theirs = on_aros({file.path(), "--frames", "16"});
    EXPECT_EQ(first_error(theirs), first_error(ours)) << theirs;
    compared++;
  }
  EXPECT_GT(compared, 40);
}

}  // namespace
}  // namespace chipbus
