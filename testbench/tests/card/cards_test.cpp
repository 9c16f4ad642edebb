// Users' RTL cards in the whole machine: sound ones, a broken one for each rule, and bad files.
#include <gmock/gmock.h>
#include <gtest/gtest.h>
#include <sys/stat.h>

#include "examples.h"
#include "tests/support/command.h"

namespace chipbus {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;

std::string broken(const std::string &fault) { return example("broken_card") + ",+" + fault; }

Json bench(std::vector<std::string> words) {
  words.insert(words.begin(), {"bench", "card", "--json", "-"});
  const CommandResult result = run_chipbus(words);
  EXPECT_EQ(result.status, 0) << result;
  return Json::parse(result.out)["figures.card"];
}

TEST(CardBench, MeasuresTheBuiltinCardsWaitStates) {
  const Json figures = bench({"--fast", "8M", "--fast-wait", "3"});
  EXPECT_EQ(figures.integer("exec_list.$200000.size_kb"), 8192);
  for (const Json &load : figures["wait_states"]) EXPECT_EQ(load.number("$200000"), 3);
  // A MOVE.L moves four bytes in three cycles of 4 + 3 clocks.
  EXPECT_NEAR(figures.number("read.hires4.$200000"), 7093790.0 / 21 * 4 / 1024, 5);
  EXPECT_GT(figures.number("wait_states.hires4.chip"), 3);
}

TEST(CardBench, PassesTwoCardsInAChain) {
  const Json figures = bench({"--card", example("sram_card"), "--card", example("dram_card")});
  // The 2M card must skip to the next multiple of its size.
  EXPECT_EQ(figures.integer("exec_list.$200000.size_kb"), 512);
  EXPECT_EQ(figures.integer("exec_list.$400000.size_kb"), 2048);
  EXPECT_EQ(figures.integer("exec_list.$400000.priority"), 0);
  EXPECT_EQ(figures.integer("ram_tests.B.march"), 0);
  for (const Json &load : figures["wait_states"]) {
    EXPECT_EQ(load.number("$200000"), 1);
    // Each 108 clocks hold about 26 cycles, and a refresh costs one of them two or three clocks.
    EXPECT_THAT(load.number("$400000"), testing::AllOf(testing::Ge(0.07), testing::Le(0.12)));
  }
}

TEST(CardBench, FailsABrokenCardAndGoesNoFurther) {
  const CommandResult result = run_chipbus({"bench", "card", "--card", broken("wrong-size")});
  EXPECT_EQ(result.status, 1) << result;
  EXPECT_THAT(result.out, HasSubstr("card-wrong-size"));
  EXPECT_THAT(result.out, testing::Not(HasSubstr("Wait states")));
}

TEST(CardBench, FindsOneBadCellByMarchingOverEveryWord) {
  const CommandResult result =
      run_chipbus({"bench", "card", "--card", broken("bad-cell"), "--every-word"});
  EXPECT_EQ(result.status, 1) << result;
  EXPECT_THAT(result.out, HasSubstr("where $0000 was written (address $9E1234"));
}

TEST(Cards, OneWithNoRoomIsShutUp) {
  std::vector<std::string> words = {"builtin:bench_card"};
  for (int i = 0; i < 5; i++) words.insert(words.end(), {"--card", example("dram_card")});
  words.insert(words.end(), {"--", "0"});  // expecting no RAM, it ends once it has listed it
  const chipbus::Run run = chipbus::run(words);
  EXPECT_THAT(kinds_in(run), testing::IsEmpty());
  EXPECT_EQ(run.output(), "the cards declare 0K of RAM, but Exec lists 8192K\n");
}

struct Fault {
  const char *plusarg, *kind, *words;
  uint32_t address;  // the test ROM puts a 128K card at $9E0000, and a 256K one at $9C0000
};

class BrokenCard : public testing::TestWithParam<Fault> {};

TEST_P(BrokenCard, GetsItsOwnFindingAndNoOther) {
  const Fault &fault = GetParam();
  const chipbus::Run run = chipbus::run({kTestRom, "--frames=1", "--card", broken(fault.plusarg)});
  EXPECT_EQ(run.status(), 1);
  ASSERT_EQ(run["findings"].size(), 1U) << run;
  const Json finding = run["findings.0"];
  EXPECT_EQ(finding.text("kind"), fault.kind);
  EXPECT_THAT(finding.text("message"), HasSubstr(fault.words));
  EXPECT_EQ(finding.integer("address"), fault.address);
  EXPECT_THAT(finding.text("message"),
              HasSubstr("clock " + std::to_string(finding.integer("clock"))));
}

const Fault kFaults[] = {
    {"dtack-missing", "card-dtack-missing", "no DTACK in 4096 clocks", 0x9E0000},
    {"dtack-unasked", "card-dtack-unasked", "has not claimed", 0x000000},
    {"dtack-held", "card-dtack-held", "after AS was negated", 0xE80000},
    {"bus-clash", "card-bus-clash", "against the CPU's write", 0xE8004C},
    {"out-of-range", "card-out-of-range", "$9E0000-$9FFFFF", 0xA00000},
    {"unconfigured", "card-unconfigured", "before it has been given an address", 0x200000},
    {"byte-lane", "card-byte-lane", "lower byte from $34 to $AB", 0x9E0000},
    {"data-line", "card-data-mismatch", "reads $0021 where $0001 was written", 0x9E0000},
    {"address-line", "card-data-mismatch", "ignored A9", 0x9E0000},
    {"wrong-size", "card-wrong-size", "declares 256K but holds at most 128K", 0x9C0000},
    {"bad-descriptor", "card-bad-descriptor", "reserved register", 0xE8000E},
    {"ignores-shut-up", "card-shut-up-ignored", "same board again", 0xE80006},
    {"no-cfgout", "card-chain-broken", "without asserting CFGOUT", 0xE80000},
    {"ignores-reset", "card-chain-broken", "after a reset", 0xE80000},
    {"assertion", "card-stopped", "broken_card.sv:", 0x9E0000},
};

INSTANTIATE_TEST_SUITE_P(, BrokenCard, testing::ValuesIn(kFaults), [](const auto &info) {
  std::string name = info.param.plusarg;
  std::replace(name.begin(), name.end(), '-', '_');
  return name;
});

TEST(Cards, TheBrokenCardIsSoundWithoutAFault) {
  const std::string card = example("broken_card");
  const chipbus::Run run = chipbus::run({kTestRom, "--frames=2", "--card", card, "--card", card});
  EXPECT_TRUE(run.passed()) << run;
}

TEST(Cards, ABrokenChainSaysWhichOfTwoCardsIsAtFault) {
  const std::string sound = example("broken_card");
  const std::tuple<std::string, std::string, const char *> cases[] = {
      {sound, broken("ignores-cfgin"), "card 2 (broken_card) answers at $E80000 though CFGIN"},
      {broken("early-cfgout"), sound, "the card before it, which asserts CFGOUT without waiting"}};
  for (const auto &[first, second, words] : cases) {
    const chipbus::Run run =
        chipbus::run({kTestRom, "--frames=1", "--card", first, "--card", second});
    ASSERT_EQ(run.count("card-chain-broken"), 1) << run;
    EXPECT_THAT(run.findings("card-chain-broken")[0].text("message"), HasSubstr(words));
  }
}

TEST(Cards, AMissingDtackEndsAndFailsARunEvenIfAllowed) {
  const chipbus::Run run =
      chipbus::run({"--card", broken("dtack-missing"), "--allow", "card-dtack-missing"});
  EXPECT_EQ(run.status(), 1);
  EXPECT_THAT(kinds_in(run), ElementsAre("card-dtack-missing"));
  EXPECT_EQ(run.text("ended"), "card");
  EXPECT_EQ(run.integer("frames"), 1);
}

TEST(Cards, ABadFileIsRefusedWithItsCause) {
  const TempFolder folder;
  const std::string module = read_file(example("sram_card"));
  ASSERT_EQ(mkfifo((folder / "pipe").c_str(), 0600), 0);
  const std::pair<std::string, const char *> cases[] = {
      {folder / "missing.so", "No such file"},
      {folder / "pipe", "not a regular file"},
      {folder.write("empty.so", ""), "chipbus_add_card()"},
      {folder.write("half.so", module.substr(0, module.size() / 2)), "truncated"},
      {CHIPBUS_SOURCE_DIR "/rtl/examples/sram_card.sv", "chipbus_add_card()"},
      {CHIPBUS_BINARY_DIR "/sw/card/builtin_bench_card.elf", "not a card module"},
  };
  for (const auto &[file, cause] : cases) {
    const chipbus::Run run = chipbus::run({kTestRom, "--card", file});
    EXPECT_EQ(run.status(), 2) << file;
    EXPECT_THAT(run.error(), testing::AllOf(HasSubstr(file), HasSubstr(cause)));
  }
}

}  // namespace
}  // namespace chipbus
