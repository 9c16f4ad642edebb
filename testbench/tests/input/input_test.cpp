// --input, --quit, and what a run says of a program that waits for a button.
#include <gmock/gmock.h>

#include "chipbus/testing.h"
#include "tests/support/command.h"

namespace chipbus {
namespace {

using testing::HasSubstr;
using testing::Not;
using Words = std::vector<std::string>;

constexpr const char *kListener = CHIPBUS_BINARY_DIR "/sw/tests/input/input_listener.elf";
constexpr const char *kWaiter = CHIPBUS_BINARY_DIR "/sw/tests/input/input_waiter.elf";

Run listen(Words options) {
  options.insert(options.end(), {kListener, "--machine", "a500", "--frames", "45"});
  return run(options);
}

Run wait_for(const char *event, Words options) {
  options.insert(options.end(), {kWaiter, "--machine", "a500", "--deny", "leak", "--", event});
  return run(options);
}

// The registers' bits are those of the Hardware Reference Manual, chapter 8.
TEST(Input, PressesForFiveFramesOrForARange) {
  EXPECT_EQ(listen({"--input", "20:lmb,30-31:fire"}).output(),
            "20 fire 40\n25 fire 0\n30 fire 80\n32 fire 0\n");
  EXPECT_EQ(listen({"--input", "30:mmb", "--input", "20:rmb,fire2"}).output(),
            "20 pots 4400\n25 pots 0\n30 pots 100\n35 pots 0\n");
  EXPECT_EQ(listen({"--input", "20-29:left,25-39:down"}).output(),
            "20 stick 300\n25 stick 301\n30 stick 1\n40 stick 0\n");
}

TEST(Input, JoinsHoldsThatMeetOrOverlap) {
  EXPECT_EQ(listen({"--input", "20:lmb,a,25:lmb,a,22:lmb"}).output(),
            "20 key 20\n20 fire 40\n30 key A0\n30 fire 0\n");
}

TEST(Input, TypesKeysByNameOrCode) {
  EXPECT_EQ(listen({"--input", "20-29:shift,22:F10,35:key=$3d"}).output(),
            "20 key 60\n22 key 59\n27 key D9\n30 key E0\n35 key 3D\n40 key BD\n");
}

TEST(Input, MovesTheMouseSlowlyEnoughToBeFollowed) {
  EXPECT_EQ(listen({"--input", "20:mouse=10/-3"}).output(), "20 mouse FD0A\n");
  // A count every four lines: 38 by the middle of the first frame, and 78 in the next.
  EXPECT_EQ(listen({"--input", "20:mouse=0/150"}).output(),
            "20 mouse 2600\n21 mouse 7400\n22 mouse 9600\n");
}

TEST(Input, ReadsAFileAsWindowsSavesIt) {
  const TempFolder folder;
  const auto path =
      folder.write("a:b", "\xEF\xBB\xBF# a click\r\n\r\n 20 - 21 : LMB # ok\r\n99:x,\r\n");
  const auto result = listen({"--input", path});
  EXPECT_EQ(result.output(), "20 fire 40\n22 fire 0\n");
  EXPECT_THAT(result.summary(), HasSubstr("1 of the 2 actions of --input came after"));
  EXPECT_THAT(listen({"--input", path, "--json", path}).error(), HasSubstr("also an input"));

  std::string utf16 = "\xFF\xFE";
  for (const char letter : std::string("20-21:lmb\r\n")) utf16 += {letter, '\0'};
  EXPECT_EQ(listen({"--input", folder.write("wide", utf16)}).output(), result.output());
}

TEST(Input, NamesWhatIsWrong) {
  const TempFolder folder;
  const std::pair<std::string, const char *> cases[] = {
      {folder.write("bad", "1:lmb\r\n\n3:spcae\n"),
       "bad:3: unknown action 'spcae'; did you mean space?"},
      {folder.write("lone", "1:lmb\nrmb\n"), "lone:2: expected FRAME:ACTION"},
      {folder.write("empty", "# nothing\n"), "empty holds no action"},
      {folder.write("binary", std::string("1:a\0b", 5)), "not a text file"},
      {"lmb", "'lmb' is neither a file nor FRAME:ACTION"},
      {"9-5:lmb", "not '9-5'"},
      {"-1:lmb", "not '-1'"},
      {"5:", "unknown action ''"},
      {"5:key=128", "up to $7F"},
      {"5:mouse=1", "mouse=RIGHT/DOWN"},
      {"5:mouse=1/99999999999", "within 100000"},
  };
  for (const auto &[value, message] : cases) {
    const auto result = listen({"--input", value});
    EXPECT_EQ(result.status(), 2) << value;
    EXPECT_THAT(result.error(), HasSubstr(message));
  }
}

TEST(Quit, FindsEachWayOutAndJudgesTheCleanUp) {
  for (const char *event : {"lmb", "rmb", "both", "esc", "fire"}) {
    const auto result = wait_for(event, {"--frames", "20", "--quit"});
    EXPECT_EQ(result.text("ended"), "returned") << event;
    EXPECT_EQ(result.integer("input.quit_frame"), 20);
    EXPECT_EQ(result.count("leak"), 1) << result;
  }
  EXPECT_TRUE(wait_for("lmb", {"--frames", "20"}).passed());
}

TEST(Quit, FirstLetsGoOfWhatTheScriptHolds) {
  EXPECT_THAT(listen({"--input", "40-999:up,space", "--quit"}).output(),
              HasSubstr("45 key C0\n45 fire 40\n45 stick 0\n"));
}

TEST(Quit, WarnsOfAProgramThatIgnoresIt) {
  const auto result = wait_for("disk", {"--frames", "20", "--quit"});
  EXPECT_TRUE(result.passed()) << result;
  EXPECT_EQ(result.count("quit-ignored"), 1);
  EXPECT_EQ(result.text("ended"), "frames");
  EXPECT_EQ(result.integer("frames"), 20 + 5 * 2 * (5 + 15 + 40));
}

TEST(Quit, ComesAfterTheFramesOfWatch) {
  const auto result = wait_for("fire", {"--watch", "3", "--quit"});
  EXPECT_EQ(result.text("ended"), "returned");
  EXPECT_LT(result.integer("input.quit_frame"), 20);
}

TEST(Quit, ComesAtTheTimeLimitIfThereAreNoFrames) {
  const auto result = wait_for("rmb", {"--time-limit", "0.5", "--quit"});
  EXPECT_EQ(result.text("ended"), "returned");
  EXPECT_EQ(result.count("time-limit"), 0);
}

TEST(Quit, WorksInASweepAsDoesInput) {
  for (const Words &how : {Words{"--quit"}, Words{"--input", "15:lmb"}}) {
    Words words = {"sweep", kWaiter, "--machine=a500,a1200", "--frames=20", "--json=-"};
    words.insert(words.end(), how.begin(), how.end());
    words.insert(words.end(), {"--", "lmb"});
    const Json runs = Json::parse(run_chipbus(words).out)["runs"];
    ASSERT_EQ(runs.size(), 2U);
    for (const Json entry : runs) EXPECT_EQ(entry.text("report.ended"), "returned");
  }
}

TEST(Polling, IsNamedWhenTimeRunsOut) {
  const std::pair<std::string, const char *> buttons[] = {{"lmb", "the left mouse button"},
                                                          {"rmb", "the right mouse button"},
                                                          {"fire", "the joystick's fire button"},
                                                          {"esc", "the keyboard"}};
  for (const auto &[action, name] : buttons) {
    const auto result = wait_for(action.c_str(), {"--time-limit", "0.4"});
    const Json finding = result.findings("time-limit").at(0);
    EXPECT_THAT(finding.text("message"), HasSubstr(std::string("polling ") + name));
    EXPECT_THAT(finding.text("fix"), HasSubstr("--input FRAME:" + action));
  }
  EXPECT_THAT(wait_for("lmb", {"--frames", "20"}).summary(), HasSubstr("--quit"));
}

TEST(Polling, IsNotTheDriveOrThePowerLight) {
  for (const char *event : {"disk", "blink"}) {
    const auto result = wait_for(event, {"--time-limit", "0.4"});
    EXPECT_THAT(result.findings("time-limit").at(0).text("message"), Not(HasSubstr("polling")));
  }
}

}  // namespace
}  // namespace chipbus
