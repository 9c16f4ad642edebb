// Card files and the stock parts, around a chip whose output pins the test moves by hand.
#include <gmock/gmock.h>
#include <gtest/gtest.h>
#include <sys/stat.h>

#include <map>

#include "machine/card/circuit/circuit.h"
#include "machine/card/circuit/signals.h"
#include "machine/card/faults.h"
#include "monitor/policy.h"
#include "tests/support/command.h"

namespace chipbus {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsEmpty;

class Puppet : public CbChip {
 public:
  Puppet(const std::map<std::string, unsigned> &outputs, const std::string &text) : CbChip() {
    for (const auto &[pin, bits] : outputs) {
      const auto level = levels_.emplace(pin, UINT32_MAX >> (32 - bits)).first;
      pins_.push_back({level->first.c_str(), bits, 0, nullptr, &level->second, &kAll});
    }
    pins_.push_back({"CLK", 1, 0, &clock_, nullptr, nullptr});
    name = "puppet";
    pins = pins_.data();
    pin_count = pins_.size();
    evaluate = [](CbChip *, uint64_t) -> const char * { return nullptr; };
    CbStrings loose{};
    if (cb_card_file_read(&file_, TempFolder().write("x.card", text).c_str(), &error)) {
      circuit_ = cb_circuit_create(&file_, this, &loose, &error);
    }
    cb_strings_free(&loose);
    if (!circuit_) return;
    const auto note = [](void *self, const char *kind, const char *what) {
      static_cast<Puppet *>(self)->faults.push_back(std::string(kind) + ": " + what);
    };
    cb_circuit_watch(circuit_, note, this);
    outside_.low.lines = CB_LINE_RESET_N;
    after(1000);
    outside_.low.lines &= ~CB_LINE_RESET_N;
  }
  ~Puppet() {
    cb_circuit_destroy(circuit_);
    cb_card_file_free(&file_);
  }

  // Lets time pass, moves pins, and gives what the card then drives on the data bus, or -1.
  int after(uint64_t nanoseconds, const std::map<std::string, uint32_t> &moves = {}) {
    for (const auto &[pin, level] : moves) levels_.at(pin) = level;
    outside_.low.lines ^= CB_LINE_7M;  // so that the chip is looked at
    CbPortDrive own;
    cb_circuit_step(circuit_, now_ += nanoseconds * 1000, &outside_, true, &own);
    return own.driven.data ? static_cast<int>(~own.low.data & own.driven.data) : -1;
  }
  void offer(int word) {
    outside_.driven.data = word < 0 ? 0 : 0xFFFF;
    outside_.low.data = ~word & outside_.driven.data;
  }

  CbError error = {""};
  std::vector<std::string> faults;

 private:
  static constexpr uint32_t kAll = UINT32_MAX;
  std::map<std::string, uint32_t> levels_;
  std::vector<CbChipPin> pins_;
  uint32_t clock_ = 0;
  CbCardFile file_{};
  CbCircuit *circuit_ = nullptr;
  CbPortDrive outside_{};
  uint64_t now_ = 0;
};

TEST(Spelling, FindsASignalUnderItsUsualNames) {
  for (const char *name :
       {"ASn", "AS_n", "_AS", "nAS", "as_ni", "AS", "n_as", "CPU_AS_N", "AS_L"}) {
    EXPECT_EQ(cb_port_signal(name).wires, CB_LINE_AS_N) << name;
  }
  EXPECT_EQ(cb_port_signal("RWn").wires, CB_LINE_READ);
  EXPECT_EQ(cb_port_signal("OWN").wires, CB_LINE_OWN_N);
  EXPECT_EQ(cb_port_signal("C1n").wires, CB_LINE_C1_N);
  EXPECT_EQ(cb_port_signal("A12").wires, 1U << 12);
  for (const char *name : {"RASn", "OEn", "DOEn", "XRDY_n", "EN", "A24", "MA", "n", "_"}) {
    EXPECT_EQ(cb_port_signal(name).wires, 0U) << name;
  }
}

TEST(CardFile, NamesTheLineAndTheCauseOfAMistake) {
  const std::pair<const char *, const char *> cases[] = {
      {"\nsorce a.v", "x.card:2: unknown word 'sorce'; did you mean 'source'?"},
      {"source \"a b.v", "x.card:1: a quotation mark is not closed"},
      {"pin CLOK=1", "no pin 'CLOK'; did you mean 'CLK'?"},
      {"pin CLK=2", "too narrow"},
      {"pin CLK=1\npin CLK=0", "x.card:2: line 1 has wired CLK already"},
      {"pin CLK=A[3:1]", "CLK has 1 bit, and A[3:1] has 3"},
      {"pin WE=0", "it is an output"},
      {"oscillator CLK 50", "'oscillator CLK 50MHz'"},
      {"range $C00000-$D80000", "to an odd one"},
      {"allow card-tas", "card-tas"},
      {"allow leak", "'leak' is no kind of finding about a card"},
      {"sram address=A[18:1]", "the sram needs we="},
      {"sram adress=A[18:1] we=WE", "unexpected 'adress=A[18:1]'; the sram takes one each of"},
      {"sram address=A[24:1] we=WE", "A[24:1] is not within A[23:1]"},
      {"sram address=A we=WR", "'WR' is no pin of the card and no signal of the bus"},
      {"sram address=A,FC we=WE", "26 address bits"},
      {"rom file=absent.bin", "absent.bin: No such file"},
      {"buffer card=local[7:0] oe=WE", "card= has 8 bits and bus= has 16"}};
  for (const auto &[text, cause] : cases) {
    EXPECT_THAT(Puppet({{"WE", 1}}, text).error.message, HasSubstr(cause));
  }
}

TEST(CardFile, MayAllowEveryKindOfFindingAboutACard) {
  for (size_t i = 0; cb_finding_kind(i); i++) {
    const std::string kind = cb_finding_kind(i)->name;
    CbError error;
    EXPECT_EQ(cb_check_card_fault(kind.c_str(), &error), kind.rfind("card-", 0) == 0) << kind;
  }
}

TEST(CardFile, MayComeFromAnyEditor) {
  Puppet card({{"WE", 1}}, "\xEF\xBB\xBF# RAM\r\n\r\n\tSRAM Address = a[4:1]  WE=we # all of it\r");
  ASSERT_STREQ(card.error.message, "");
  EXPECT_EQ(card.after(100), 0);
}

TEST(CardFile, FindsItsSourcesInAnyLetterCase) {
  const TempFolder folder;
  ASSERT_EQ(mkdir((folder / "[v1]").c_str(), 0700), 0);
  for (const char *name : {"[v1]/Top.v", "[v1]/twin.v", "[v1]/TWIN.v", "[v1]/a.SV"})
    folder.write(name, "");
  CbCardFile file{};
  CbError error;
  ASSERT_TRUE(cb_card_file_parse(&file, (folder / "[v1]/x.card").c_str(),
                                 "SOURCE TOP.V twin.v *.sv", &error));
  EXPECT_THAT(std::vector<std::string>(file.sources.items, file.sources.items + file.sources.count),
              ElementsAre(folder / "[v1]/Top.v", folder / "[v1]/twin.v", folder / "[v1]/a.SV"));
  cb_card_file_free(&file);
}

TEST(Sram, StoresTheBytesThatStoodAtTheEndOfAWrite) {
  Puppet card({{"MA", 4}, {"WE", 1}, {"LB", 1}}, "sram address=MA we=WE lb=LB");
  card.after(100, {{"WE", 0}});
  card.offer(0x1234);
  card.after(100);
  card.offer(-1);
  EXPECT_EQ(card.after(100, {{"WE", 1}, {"LB", 0}}), 0x1200);
  EXPECT_THAT(card.faults, IsEmpty());

  card.after(100, {{"WE", 0}});
  card.after(100, {{"MA", 3}});
  card.after(100, {{"WE", 1}});
  EXPECT_THAT(card.faults,
              ElementsAre(HasSubstr("card-memory-protocol: has a sram, on line 1, that "
                                    "sees its address change"),
                          HasSubstr("card-write-late")));
}

TEST(Buffer, DrivesEvenFromAFloatingInputAndCanFight) {
  Puppet card({{"OE", 1}, {"CE", 1}}, "buffer card=local oe=OE\nrom ce=CE");
  EXPECT_EQ(card.after(100), -1);
  EXPECT_EQ(card.after(100, {{"OE", 0}}), 0xFFFF);
  card.after(100, {{"CE", 0}});
  card.after(50);
  EXPECT_THAT(card.faults, IsEmpty());
  card.after(1);
  EXPECT_THAT(card.faults, ElementsAre(HasSubstr("two parts that drive the data bus")));
}

TEST(Mux, GivesALaterPartOneOfTwoAddresses) {
  Puppet card({{"S", 1}, {"X", 2}},
              "mux select=S low=X high=!X[0],0 out=Y\n"
              "buffer card=Y bus=D[1:0] oe=0 dir=1");
  ASSERT_STREQ(card.error.message, "");
  EXPECT_EQ(card.after(100, {{"S", 0}, {"X", 1}}), 1);
  EXPECT_EQ(card.after(100, {{"S", 1}, {"X", 2}}), 2);
  EXPECT_EQ(card.after(100, {{"X", 3}}), 0);
}

class Dram : public testing::Test {
 protected:
  int access(uint32_t row, uint32_t column, int word = -1) {
    card.offer(word);
    card.after(100, {{"MA", row}, {"RAS", 0}, {"WE", word < 0}});
    const int read = card.after(50, {{"MA", column}, {"CAS", 0}});
    card.after(50, {{"RAS", 1}, {"CAS", 1}, {"WE", 1}});
    card.offer(-1);
    return read;
  }
  void refresh_every(uint64_t nanoseconds, int times) {
    while (times--) {
      card.after(nanoseconds - 150, {{"CAS", 0}});
      card.after(50, {{"RAS", 0}});
      card.after(100, {{"RAS", 1}, {"CAS", 1}});
    }
  }

  Puppet card{{{"MA", 8}, {"RAS", 1}, {"CAS", 1}, {"WE", 1}},
              "dram address=MA ras=RAS cas=CAS we=WE"};
};

TEST_F(Dram, KeepsItsDataWhileEach256RowsAreRefreshedInFourMilliseconds) {
  access(1, 2, 0xBEEF);
  access(2, 1, 0x1234);
  refresh_every(15600, 600);
  EXPECT_EQ(access(1, 2), 0xBEEF);
  EXPECT_THAT(card.faults, IsEmpty());
  refresh_every(16000, 600);
  EXPECT_THAT(card.faults, testing::Contains(HasSubstr("row 2, which had no refresh for 4 ms")));
}

TEST_F(Dram, RefusesStrobesThatAreTooClose) {
  card.after(100, {{"RAS", 0}});
  card.after(5, {{"CAS", 0}});
  card.after(20, {{"RAS", 1}, {"CAS", 1}});
  card.after(10, {{"RAS", 0}, {"CAS", 0}});
  EXPECT_THAT(card.faults,
              ElementsAre(HasSubstr("CAS, following RAS, after 5 ns"),
                          HasSubstr("the end of RAS after 25 ns"),
                          HasSubstr("RAS again after 10 ns"), HasSubstr("at the same instant")));
}

// The commands of JEDEC's truth table, as RAS, CAS and WE, at 50 MHz.
class Sdram : public testing::Test {
 protected:
  enum { kLoadMode, kRefresh, kPrecharge, kActive, kWrite, kRead, kNop = 7, kA10 = 0x400 };

  int tick(uint32_t command = kNop, uint32_t address = 0) {
    card.after(10, {{"CK", 0}, {"CMD", command}, {"MA", address}, {"BA", 1}});
    return card.after(10, {{"CK", 1}});
  }
  void start_up(uint32_t mode) {
    tick(kPrecharge, kA10);
    for (const uint32_t command : {kRefresh, kNop, kNop, kRefresh, kNop, kNop}) tick(command);
    tick(kLoadMode, mode);
  }

  Puppet card{{{"CK", 1}, {"CKE", 1}, {"CMD", 3}, {"MA", 11}, {"BA", 2}},
              "sdram clk=CK cke=CKE ras=CMD[2] cas=CMD[1] we=CMD[0] address=MA bank=BA"};
};

TEST_F(Sdram, WrapsABurstAndDelaysItByTheLatency) {
  start_up(0x32);  // latency 3, bursts of 4
  tick(kActive, 5);
  for (int word = 0; word < 4; word++) {
    card.offer(0xA0 + word);
    tick(word ? kNop : kWrite, 8);
  }
  card.offer(-1);
  EXPECT_EQ(tick(kRead, kA10 | 10), -1);
  // Each word is driven from the edge before the one that takes it.
  const int words[] = {tick(), tick(), tick(), tick(), tick(), tick()};
  EXPECT_THAT(words, ElementsAre(-1, 0xA2, 0xA3, 0xA0, 0xA1, -1));
  EXPECT_THAT(card.faults, IsEmpty());
  card.after(33000000);
  EXPECT_THAT(card.faults, ElementsAre(HasSubstr("no refresh for 32 ms")));
}

TEST_F(Sdram, HoldsItsOutputWhileItsClockIsSuspended) {
  start_up(0x20);
  tick(kActive);
  tick(kRead);
  card.after(0, {{"CKE", 0}});
  for (int i = 0; i < 5; i++) EXPECT_EQ(tick(), 0);
  card.after(0, {{"CKE", 1}});
  EXPECT_EQ(tick(), 0);
  EXPECT_EQ(tick(), -1);
}

TEST_F(Sdram, EndsABurstWhenItsModeIsChanged) {
  start_up(0x17);  // latency 1, whole pages
  tick(kActive);
  EXPECT_EQ(tick(kRead), 0);
  EXPECT_EQ(tick(kLoadMode, 0x27), -1);
  EXPECT_EQ(tick(), -1);
  EXPECT_THAT(card.faults, ElementsAre(HasSubstr("LOAD MODE while a row is open")));
}

TEST_F(Sdram, RefusesCommandsOutOfTurn) {
  tick(kActive);
  tick();
  start_up(0x20);
  tick(kRead);
  tick(kActive);
  tick(kActive);
  tick(kRefresh);
  tick(kPrecharge);
  EXPECT_THAT(card.faults, ElementsAre(HasSubstr("before its start-up"), HasSubstr("no open row"),
                                       HasSubstr("already open"), HasSubstr("while a row is open"),
                                       HasSubstr("following REFRESH, after 20 ns, and needs 60")));
}

}  // namespace
}  // namespace chipbus
