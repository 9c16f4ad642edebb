// Each kind of input file, in each bad state, gets one line that names it, and status 2.
#include <gtest/gtest.h>
#include <sys/stat.h>

#include <future>

#include "tests/support/command.h"
#include "tests/support/dice.h"
#include "tests/support/dos_disk_writer.h"

namespace chipbus {
namespace {

struct Input {
  std::string option;  // the path follows it directly
  Bytes start;         // of a good one, which is not enough
  const char *limit;   // as the refusal gives it
};

Bytes first_half(Bytes bytes) {
  bytes.resize(bytes.size() / 2);
  return bytes;
}

// Returns the refusal of a huge file.
std::string expect_refusals(const Input &input) {
  const TempFolder folder;
  Dice dice(1);
  Bytes corrupt = input.start;
  corrupt.resize(size_t{256} * 1024);
  std::generate(corrupt.begin() + 4, corrupt.end(), [&] { return dice.any(); });
  folder.write("corrupt", corrupt);
  folder.write("empty", "");
  folder.write("cut", input.start);
  EXPECT_EQ(truncate(folder.write("huge", input.start).c_str(), off_t{1} << 36), 0);
  EXPECT_EQ(mkdir((folder / "folder").c_str(), 0700), 0);
  EXPECT_EQ(mkfifo((folder / "pipe").c_str(), 0600), 0);

  std::string err;
  for (const char *name :
       {"absent", "empty", "cut", "corrupt", "folder", "pipe", "/dev/zero", "huge"}) {
    std::vector<std::string> words = {"timeout", "60", kExecutable, "run", input.option + name};
    if (!input.option.empty()) words.push_back("builtin:demo");
    const CommandResult result = run_command(words, folder.path());
    err = result.err;
    EXPECT_EQ(result.status, 2) << words[4] << ": " << result;
    EXPECT_EQ(std::count(err.begin(), err.end(), '\n'), 1) << words[4] << ": " << result;
    EXPECT_NE(err.find(name), std::string::npos) << words[4] << ": " << result;
  }
  return err;
}

// Side by side, since each waits a moment for its pipe's writer.
TEST(BadFiles, GetOneLine) {
  const Input inputs[] = {
      {"--os=", longs({0x11144EF9, 0xF800D2}), "256K or 512K"},
      {"--rom=", longs({0x400, 0xF80008, 0}), "the limit is 512K"},
      {"--input=", text("40:lmb\n50:"), "the limit is 1M"},
      {"--card=", text("bus zorro\nsource \"car"), "the limit is 64K"},
      {"--baseline=", text("{\"format\": 1, "), "the limit is 64M"},
      {"", first_half(dos_disk("command", Bytes(100))), "the limit is 64M"},
  };
  std::vector<std::future<std::string>> refusals;
  for (const Input &input : inputs)
    refusals.push_back(std::async(std::launch::async, expect_refusals, input));
  for (size_t i = 0; i < refusals.size(); i++) {
    const std::string refusal = refusals[i].get();
    EXPECT_NE(refusal.find(inputs[i].limit), std::string::npos) << refusal;
  }
}

}  // namespace
}  // namespace chipbus
