// Cards that `--card` builds by itself, from a card file or from Verilog.
#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include "examples.h"
#include "tests/support/command.h"

namespace chipbus {
namespace {

using testing::AllOf;
using testing::HasSubstr;

constexpr char kCache[] = CHIPBUS_BINARY_DIR "/card-cache";
constexpr char kRomCard[] = CHIPBUS_SOURCE_DIR "/testbench/tests/card/rom_card/top.v";

class Building : public testing::Test {
 protected:
  Building() { setenv("CHIPBUS_CACHE", kCache, 1); }

  std::string card_file(const std::string &source, const std::string &lines) {
    return folder.write("my card.card", ("source \"" + source + "\"\n" + lines).c_str());
  }
  std::string refusal(const std::string &card) {
    const CommandResult result = run_chipbus({"card", card});
    EXPECT_EQ(result.status, 2) << result;
    return result.err;
  }

  TempFolder folder;
};

// One test, since each process that begins with an empty cache must build Verilator's runtime.
TEST_F(Building, NeedsNoGlueAndNoCMake) {
  const std::string lines = "define PAGE=5'h1E\nautoconfig off\n";
  const std::string declared = lines + "range $F00000-$F7FFFF\n";
  EXPECT_THAT(
      refusal(card_file(kRomCard, declared)),
      AllOf(HasSubstr("nothing is wired to the input ENABLE"), HasSubstr("'pin ENABLE=1'")));

  const std::string card = card_file(kRomCard, declared + "pin ENABLE=1");
  EXPECT_THAT(run_chipbus({"card", card}).out,
              AllOf(HasSubstr("rom_card, in the 68000's socket"), HasSubstr("A[23:1],0\n"),
                    testing::ContainsRegex("output +LED +nothing")));
  const chipbus::Run reader =
      chipbus::run({program("card_rom_reader"), "--time-limit=0.2", "--card", card});
  EXPECT_TRUE(reader.passed()) << reader;
  EXPECT_EQ(reader.output(), "between\n");

  // A cached module that has been cut short would crash its loader.
  run_command({"find", kCache, "-name", "*.so", "-exec", "sed", "-i", "9q", "{}", "+"});
  const CommandResult undeclared =
      run_chipbus({"bench", "card", "--card", card_file(kRomCard, lines + "pin ENABLE=1")});
  EXPECT_EQ(undeclared.status, 1) << undeclared;
  EXPECT_THAT(undeclared.err, HasSubstr("nothing is wired to the output LED"));
  EXPECT_THAT(undeclared.out, AllOf(HasSubstr("$F00000"), HasSubstr("'range'")));

  // An SDRAM on an oscillator, through the first RAM tests and then under Exec.
  const std::string sdram = CHIPBUS_SOURCE_DIR "/rtl/examples/sdram_card.card";
  const chipbus::Run tested = chipbus::run({kTestRom, "--frames=2", "--card", sdram});
  EXPECT_THAT(kinds_in(tested), testing::IsEmpty()) << tested;
  EXPECT_EQ(tested.integer("measurements.ram_tests.A.byte_lanes"), 0);
  EXPECT_EQ(tested.integer("measurements.ram_tests.A.tas"), 0);
}

TEST_F(Building, SaysWhatStopsIt) {
  EXPECT_THAT(refusal(kRomCard), AllOf(HasSubstr("address.v:2"), HasSubstr("`PAGE"),
                                       HasSubstr("with a 'define' line")));
  EXPECT_THAT(refusal(folder.write("a.v", "module a;\n  b b();\nendmodule\n")),
              AllOf(HasSubstr("a.v:2"), HasSubstr("'source' line")));
  EXPECT_THAT(refusal(folder.write("two.v", "module a; endmodule module b; endmodule\n")),
              HasSubstr("two.v: a or b could be its top module"));
  EXPECT_THAT(refusal(folder.write("wide.v", "module w(input [63:0] big); endmodule\n")),
              HasSubstr("wide.v: its pin big is an array, or wider than 32 bits"));
  EXPECT_THAT(refusal(card_file("absent.v", "")), HasSubstr("absent.v: No such file"));
  EXPECT_THAT(refusal(folder.write("empty.card", "")),
              HasSubstr("empty.card: it has no 'source' line"));
  EXPECT_THAT(refusal(folder.write("utf16.v", std::string("\xFF\xFEm\0", 4))),
              HasSubstr("utf16.v: not text in ASCII or UTF-8"));

  setenv("CHIPBUS_VERILATOR", (folder / "absent").c_str(), 1);
  EXPECT_THAT(refusal(kRomCard), HasSubstr("building it needs"));
  unsetenv("CHIPBUS_VERILATOR");
}

}  // namespace
}  // namespace chipbus
