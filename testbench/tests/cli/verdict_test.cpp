// Every output tells the same story as the exit status, whatever fails the command.
#include "output/report/verdict.h"

#include "fixtures.h"
#include "output/report/junit.h"
#include "testing/captured_stream.h"

namespace chipbus {
namespace {

constexpr const char *kSilentCard =
    CHIPBUS_BINARY_DIR "/rtl/examples/broken_card.so,+dtack-missing";

class Verdict : public InFolder {
 protected:
  Verdict() {
    folder.write("ok", program_returning(0));
    folder.write("five", program_returning(5));
    folder.write("endless", endless_program());
  }

  CommandResult with_all_outputs(Words words) const {
    words.insert(words.begin() + 1, {"--json=out.json", "--junit=out.xml", "--html=out.html"});
    return chipbus(words);
  }

  std::string xpath(const std::string &query) const {
    return run_command({"xmllint", "--xpath", query, folder / "out.xml"}).out;
  }
};

TEST_F(Verdict, EveryOutputAgreesWithTheStatus) {
  struct Case {
    Words words;
    int status;
    const char *said, *red_case;
  };
  const Case cases[] = {
      {{"run", "ok"}, 0, "PASS", nullptr},
      {{"run", "five", "--allow", "leak,return-code"}, 0, "PASS", nullptr},
      {{"run", "five", "--allow=return-code", "--deny=return-code"},
       1,
       "return code 5",
       "return code"},
      {{"run", "five", "--allow=return-code", "--budget=frames<1"},
       1,
       "1 budget",
       "budget frames&lt;1"},
      {{"run", "ok", "--card", kSilentCard, "--allow=card-dtack-missing"}, 1, "hung", "verdict"},
      {{"run", "ok", "--vcd=a.vcd", "--trace-frames=90"}, 2, "FAIL: no waveform", "verdict"},
      {{"run", "ok", "--png=/dev/full"}, 2, "FAIL: an output was not written", "verdict"},
      {{"sweep", "five", "--machine=a500", "--allow=return-code"},
       0,
       "5, which is allowed",
       nullptr},
      {{"sweep", "ok", "--machine=a500", "--card", kSilentCard, "--allow=card-dtack-missing"},
       1,
       "failed on a500\n    a card hung the bus",
       "verdict"},
      {{"bench", "allocator", "--machine=a500"}, 0, "PASS", nullptr},
      {{"bench", "card", "--card", kSilentCard}, 1, "did not run cleanly", "card"},
      {{"bench", "allocator", "--machine=a500", "--csv=/dev/full"}, 2, "FAIL", "verdict"},
  };
  for (const Case &one : cases) {
    SCOPED_TRACE(testing::PrintToString(one.words));
    const CommandResult result = with_all_outputs(one.words);
    const std::string verdict = one.status ? "fail" : "pass";
    EXPECT_EQ(result.status, one.status) << result;
    EXPECT_THAT(result.out, HasSubstr(one.said));
    EXPECT_EQ(json("out.json").text("verdict"), verdict);
    EXPECT_THAT(folder.read("out.html"), HasSubstr(R"("verdict":")" + verdict + R"(","reasons")"));
    EXPECT_EQ(junit_failures("out.xml"),
              one.red_case ? " name=\"" + std::string(one.red_case) + "\"\n" : "");
  }
}

TEST_F(Verdict, AFailedBenchGivesACommandThatShowsTheFaultInAWaveform) {
  const CommandResult bench = with_all_outputs({"bench", "card", "--card", kSilentCard});
  const std::string command = json("out.json").text("benches.card.failures.0.command");
  EXPECT_THAT(bench.out, HasSubstr("For a waveform: " + command + "\n"));
  EXPECT_THAT(bench.out, HasSubstr("\n  fix "));

  const CommandResult again = shell(R"(chipbus() { "$0" "$@"; }; )" + command);
  EXPECT_EQ(again.status, 1) << again;
  EXPECT_THAT(again.out,
              HasSubstr(json("out.json").text("benches.card.failures.0.findings.0.message")));
  EXPECT_THAT(folder.read("bench.vcd"), HasSubstr("$enddefinitions"));
}

TEST_F(Verdict, BadFirmwareIsRefusedBeforeACardIsBuilt) {
  folder.write("card.v", text("no Verilog"));
  expect_refusal({"run", "--card=card.v", "--rom=ok"}, "not a plain ROM image");
  expect_refusal({"run", "ok", "--card=card.v", "--os=ok"}, "not a system's ROM");
  expect_refusal({"sweep", "ok", "--card=card.v", "--os=ok"}, "not a system's ROM");
}

TEST_F(Verdict, AReasonThatJunitHasNeverHeardOfFailsIt) {
  Json report = Json::parse(R"({"verdict": "pass", "reasons": []})");
  cb_report_fail(report.raw(), "the moon is %s", "full");
  CapturedStream xml;
  ASSERT_TRUE(cb_write_run_junit(xml.file(), report.raw(), nullptr));
  folder.write("out.xml", xml.text());
  EXPECT_EQ(xpath("string(//testcase[@name='verdict']/failure/@message)"), "the moon is full\n");
}

TEST_F(Verdict, AProgramThatNeverReturnedHasNoReturnCodeToPass) {
  ASSERT_EQ(with_all_outputs({"run", "endless", "--frames=5"}).status, 0);
  EXPECT_EQ(xpath("//testcase[skipped]/@name"), " name=\"return code\"\n");
  EXPECT_EQ(xpath("string(/testsuites/@skipped)"), "1\n");
}

TEST_F(Verdict, CasesTakeSimulatedTime) {
  with_all_outputs({"sweep", "endless", "--frames=5", "--machine=a500,a600"});
  EXPECT_EQ(xpath("count(//testcase[not(@time)])"), "0\n");
  // Five PAL frames are 5 * 313 * 227 slots at 3,546,895 a second.
  EXPECT_EQ(xpath("string(//testsuite[1]/@time)"), "0.100\n");
  EXPECT_EQ(xpath("string(/testsuites/@time)"), "0.200\n");
}

TEST_F(Verdict, AMissedBaselineSaysWhenAnotherVersionSavedIt) {
  ASSERT_EQ(chipbus({"run", "ok", "--json=own"}).status, 0);
  EXPECT_EQ("chipbus " + json("own").text("version") + "\n", chipbus({"--version"}).out);
  EXPECT_THAT(chipbus({"run", "five", "--baseline=own"}).out, Not(HasSubstr("chipbus 0")));

  folder.write("unmarked", R"({"format": 1, "program": {"return_code": 0}})");
  EXPECT_THAT(chipbus({"run", "ok", "--baseline=unmarked"}).out, Not(HasSubstr("0.1.0")));
  CommandResult result = with_all_outputs({"run", "five", "--baseline=unmarked"});
  EXPECT_THAT(result.out, HasSubstr("1 figure off the baseline from chipbus 0.1.0"));
  EXPECT_THAT(xpath("//testcase[@name='baseline']/failure/@message"), HasSubstr("chipbus 0.1.0"));

  folder.write("swept", R"({"runs": [{"program": "ok", "machine": "a500",
                                      "report": {"version": "7.1.0", "frames": 99}}]})");
  result = chipbus({"sweep", "ok", "--machine=a500", "--baseline=swept"});
  EXPECT_THAT(result.out, HasSubstr("the baseline is from chipbus 7.1.0"));
}

TEST_F(Verdict, AMisspeltReturnCodeIsSuggested) {
  expect_refusal({"run", "ok", "--allow", "return_code"}, "did you mean return-code?");
}

}  // namespace
}  // namespace chipbus
