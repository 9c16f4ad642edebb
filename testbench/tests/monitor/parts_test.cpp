// The parts of the monitors depend one way, as docs/internals/monitors.md says.
#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <filesystem>
#include <fstream>
#include <map>
#include <set>

#include "tests/support/command.h"

namespace chipbus {
namespace {

// The folders and top-level headers of model/monitor that each part may include, beside its own.
const std::map<std::string, std::set<std::string>> kMayInclude = {
    {"facts", {}},
    {"findings", {"facts", "policy.h"}},
    {"excuses", {"facts", "findings"}},
    {"checks", {"facts", "findings", "excuses", "monitor.h"}},
    {"profile", {"facts", "monitor.h"}},
};

std::vector<std::string> breaches(const std::filesystem::path &monitor) {
  const std::string include = "#include \"monitor/";
  std::vector<std::string> found;
  for (const auto &file : std::filesystem::recursive_directory_iterator(monitor)) {
    const std::string part = file.path().parent_path().filename();
    if (!kMayInclude.count(part)) continue;
    std::ifstream lines(file.path());
    for (std::string line; std::getline(lines, line);) {
      const bool includes = line.rfind(include, 0) == 0;
      const size_t from = include.size();
      const std::string other =
          includes ? line.substr(from, line.find_first_of("/\"", from) - from) : part;
      const bool edits_facts = part != "facts" && line.find("CbFacts *") != std::string::npos &&
                               line.find("const CbFacts *") == std::string::npos;
      if (edits_facts || (other != part && !kMayInclude.at(part).count(other))) {
        found.push_back(file.path().filename());
      }
    }
  }
  return found;
}

TEST(Parts, DependOneWayAndOnlyReadTheFacts) {
  EXPECT_THAT(breaches(CHIPBUS_SOURCE_DIR "/model/monitor"), testing::IsEmpty());
}

TEST(Parts, ABreachIsFound) {
  TempFolder monitor;
  for (const char *part : {"facts", "checks"}) std::filesystem::create_directory(monitor / part);
  monitor.write("facts/judges.c", "#include \"monitor/checks/judge.h\"\n");
  monitor.write("checks/sees_all.c", "#include \"monitor/state.h\"\n");
  monitor.write("checks/edits.c", "void check(CbFacts *facts);\n");
  monitor.write("checks/sound.c", "#include \"monitor/facts/facts.h\"\nconst CbFacts *facts;\n");
  EXPECT_THAT(breaches(monitor.path()),
              testing::UnorderedElementsAre("judges.c", "sees_all.c", "edits.c"));
}

}  // namespace
}  // namespace chipbus
