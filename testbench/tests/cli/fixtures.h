// Tiny programs and ROMs for these tests, and a folder to run the executable in.
#ifndef CHIPBUS_TESTS_CLI_FIXTURES_H
#define CHIPBUS_TESTS_CLI_FIXTURES_H

#include <gmock/gmock.h>

#include "chipbus/testing.h"
#include "tests/support/command.h"
#include "tests/support/hunk_writer.h"

namespace chipbus {

using testing::ElementsAre;
using testing::HasSubstr;
using testing::Not;
using Words = std::vector<std::string>;

constexpr uint16_t kMoveqD0 = 0x7000, kRts = 0x4E75, kBranchToSelf = 0x60FE;

inline Bytes program_returning(uint8_t code) {
  return HunkFile().code(words({uint16_t(kMoveqD0 | code), kRts})).bytes();
}

inline Bytes endless_program() { return HunkFile().code(words({kBranchToSelf})).bytes(); }

inline Bytes rom_with(const std::vector<uint16_t> &code, uint32_t stack = 0x1000) {
  constexpr size_t kRomBytes = 1024;
  Bytes rom = longs({stack, 0xF80008}) + words(code);
  rom.resize(kRomBytes);
  return rom;
}

class InFolder : public testing::Test {
 protected:
  CommandResult chipbus(const Words &words) const { return run_chipbus(words, folder.path()); }
  // A bash script, which finds the executable in $0.
  CommandResult shell(const std::string &script) const {
    return run_command({"bash", "-c", script, kExecutable}, folder.path());
  }
  Json json(const std::string &name) const { return Json::parse(folder.read(name)); }

  void expect_refusal(const Words &words, const std::string &reason) const {
    CommandResult result = chipbus(words);
    EXPECT_EQ(result.status, 2) << result;
    EXPECT_EQ(result.out, "");
    EXPECT_THAT(result.err, HasSubstr(reason));
    EXPECT_EQ(result.err.find('\n'), result.err.size() - 1) << result;
  }

  // The failures in a JUnit file, one to a line, as a real XML parser reads them.
  std::string junit_failures(const std::string &name) const {
    CommandResult result =
        run_command({"xmllint", "--xpath", "//testcase[failure or error]/@name", folder / name});
    EXPECT_THAT(result.err, Not(HasSubstr("parser error")));
    return result.out;
  }

  TempFolder folder;
};

}  // namespace chipbus

#endif
