// The host's services: the command line, reports, files and the floppy drive.
#include <gmock/gmock.h>
#include <sys/stat.h>

#include "machine/host/call_names.h"
#include "tests/loader/port.h"
#include "tests/support/command.h"

namespace chipbus {
namespace {

Bytes trivial() { return HunkFile().code(words({0x7000, 0x4E75})).bytes(); }

TEST(CallNames, FollowTheJumpTables) {
  EXPECT_STREQ(cb_library_call_name("exec.library", -198), "AllocMem");
  EXPECT_STREQ(cb_library_call_name("exec.library", -780), "RemMemHandler");
  EXPECT_STREQ(cb_library_call_name("dos.library", -174), "DeviceProc");
  EXPECT_STREQ(cb_library_call_name("graphics.library", -888), "SetChipRev");
  EXPECT_STREQ(cb_library_call_name("utility.library", -36), "GetTagData");
  EXPECT_STREQ(cb_library_call_name("trackdisk.device", -36), "AbortIO");
  for (const int32_t offset : {0, 6, -31, -6000, INT32_MIN}) {
    EXPECT_EQ(cb_library_call_name("dos.library", offset), nullptr);
  }
  EXPECT_EQ(cb_library_call_name("other.library", -30), nullptr);
}

TEST(CommandLine, IsQuotedForTheShell) {
  const Port port(open_program(trivial()), {"plain", "#?*", "to=x", "two words", "", "\"*\n"});
  EXPECT_EQ(port.fetch(HOST_PROGRAM_ARGUMENTS),
            text("plain #?* to=x \"two words\" \"\" \"*\"***N\"\n"));
  EXPECT_EQ(Port(open_program(trivial())).fetch(HOST_PROGRAM_ARGUMENTS), text("\n"));
}

TEST(CommandLine, IsRefusedIfTooLongOrForADisk) {
  const std::string longest(CB_MAX_ARGUMENT_BYTES - 1, 'x');
  EXPECT_NO_THROW(Port(open_program(trivial()), {longest.c_str()}));
  EXPECT_THROW(Port(open_program(trivial()), {(longest + "x").c_str()}), std::runtime_error);
  EXPECT_THROW(Port(open_program(boot_disk(words({0x4E75}))), {"x"}), std::runtime_error);
}

TEST(LoadFailure, SaysWhetherThereWasRoom) {
  const auto message = [](uint32_t largest) {
    const Port port(open_program(trivial()));
    port.call(HOST_LOAD_FAILED, {static_cast<uint32_t>(HOST_STACK_HUNK), largest});
    return std::string(cb_host_load_error(port.host.get()));
  };
  EXPECT_THAT(message(0), testing::EndsWith("this machine has none free"));
  EXPECT_THAT(message(1000), testing::EndsWith("the largest free block has room for 1,000"));
  EXPECT_THAT(message(900000), testing::EndsWith("though it reports room for 900,000"));
}

class Reports : public testing::Test {
 protected:
  Reports() {
    CbHostListener listener{};
    listener.context = &heard_;
    listener.output = [](void *heard, const char *text, size_t length) {
      to(heard) << std::string(text, length);
    };
    listener.measurement = [](void *heard, const CbMeasurement *cell) {
      to(heard) << cell->table << '/' << cell->row << '/' << cell->column << '=' << cell->value;
    };
    listener.program_returned = [](void *heard, int32_t code) { to(heard) << "returned " << code; };
    listener.alert = [](void *heard, uint32_t, uint32_t caller) { to(heard) << caller; };
    cb_host_listen(port_.host.get(), &listener);
  }
  static std::ostringstream &to(void *heard) { return *static_cast<std::ostringstream *>(heard); }

  std::string print(const std::string &format, const std::vector<uint32_t> &values) {
    heard_.str("");
    port_.call(HOST_PRINT, {port_.store(text(format)), port_.store(longs(values))});
    return heard_.str();
  }

  Port port_;
  std::ostringstream heard_;
};

TEST_F(Reports, FormatAsPrintfDoes) {
  const uint32_t name = port_.store(text("sprite"));
  EXPECT_EQ(print("%d %lu %#x %hd 100%%", {~0U, ~0U, 255, 0x18000}),
            "-1 4294967295 0xff -32768 100%");
  EXPECT_EQ(print("[%-8s|%.3s|%*d|%05d|%c]", {name, name, 4, 7, 42, 'x'}),
            "[sprite  |spr|   7|00042|x]");
  EXPECT_EQ(print("%p %n %f %", {0xC00000}), "$C00000 %n %f %");
  EXPECT_EQ(print("%999999999999d", {1}).size(), 1023U);
}

TEST_F(Reports, KeepTheFractionOfAMeasurement) {
  port_.call(HOST_MEASURE, {port_.store(text("t")), port_.store(text("r")), port_.store(text("c")),
                            uint32_t(-9), 4});
  EXPECT_EQ(heard_.str(), "t/r/c=-2.25");
}

TEST_F(Reports, GiveOneReturnCode) {
  port_.call(HOST_PROGRAM_RETURN, {5});
  EXPECT_FALSE(port_.simulation.stop);
  port_.call(HOST_EXIT, {6});
  EXPECT_TRUE(port_.simulation.stop);
  EXPECT_EQ(heard_.str(), "returned 5");
}

TEST_F(Reports, EndTheRunOnlyForADeadEndAlert) {
  const uint32_t call = port_.store(words({0x4EAE, uint16_t(-108)}));
  port_.call(HOST_ALERT, {0x01000009, call + 4});
  EXPECT_EQ(heard_.str(), std::to_string(call));
  EXPECT_EQ(cb_host_state(port_.host.get()), CB_HOST_RUNNING);
  port_.call(HOST_ALERT, {0x81000005, call + 4});
  EXPECT_EQ(cb_host_state(port_.host.get()), CB_HOST_CRASHED);
}

TEST_F(Reports, LatchTheClockAcrossACarry) {
  port_.simulation.cpu.clock = 0x1FFFE;
  EXPECT_EQ(port_.read(HOST_CLOCKS), 1);
  port_.simulation.cpu.clock += 4;
  EXPECT_EQ(port_.read(HOST_CLOCKS + 2), 0xFFFE);
}

TEST(Files, AreFoundOnlyInsideTheProgramsFolder) {
  const TempFolder top;
  for (const char *folder : {"game", "game/Data", "game2"})
    ASSERT_EQ(mkdir((top / folder).c_str(), 0700), 0);
  for (const char *file : {"outside", "game2/file", "game/Data/Level", "game/twin", "game/TWIN"})
    top.write(file, file);
  const std::pair<const char *, const char *> links[] = {{"Data/Level", "game/inward"},
                                                         {"../outside", "game/outward"},
                                                         {"..", "game/up"},
                                                         {"../game2", "game/sibling"}};
  for (const auto &[target, link] : links) ASSERT_EQ(symlink(target, (top / link).c_str()), 0);
  ASSERT_EQ(mkfifo((top / "game/pipe").c_str(), 0600), 0);

  Port port(open_program(top.write("game/program", trivial())));
  const std::pair<std::string, const char *> paths[] = {
      {"data/LEVEL", "game/Data/Level"},
      {"ProgDir:Data//Data/Level", "game/Data/Level"},
      {":twin", "game/twin"},
      {"TWIN", "game/TWIN"},
      {"inward", "game/Data/Level"},
      {"Data/Lev", "error 205"},
      {"twin/x", "error 212"},
      {"/outside", "error 205"},
      {":/outside", "error 205"},
      {"Data///outside", "error 205"},
      {"../outside", "error 205"},
      {"Data/../../outside", "error 205"},
      {top / "outside", "error 205"},
      {"outward", "error 205"},
      {"up/outside", "error 205"},
      {"sibling/file", "error 205"},
      {"pipe", "error 205"},
      {"SYS:twin", "error 218"},
  };
  for (const auto &[path, expected] : paths) {
    const int32_t file = port.call(HOST_FILE_FIND, {port.store(text(path)), HOST_PROGRAM_FOLDER});
    const Bytes found = file < 0 ? text("error " + std::to_string(-file))
                                 : port.fetch(HOST_FILE_READ, {0, 100, uint32_t(file)});
    EXPECT_EQ(found, text(expected)) << path;
  }
}

class Drive : public testing::Test {
 protected:
  static constexpr uint8_t kStep = 1, kOutwards = 2, kSide = 4, kSelect = 8, kMotor = 0x80;
  static constexpr uint8_t kTrackZero = 0x10, kReady = 0x20;
  static constexpr size_t kSectorLongs = 272, kTrackWords = 6334;

  // The lines are active low; these two speak of the active ones.
  uint8_t drive(uint8_t active) const { return ~disk_.control(disk_.context, ~active); }
  uint8_t step(uint8_t active) const {
    drive(active);
    drive(active | kStep);
    return drive(active);
  }
  void wait_a_second() { disk_.sense(disk_.context, slots_ += 3546895); }
  // With the motor off, the disk turns by a word at a time.
  std::vector<uint32_t> read_track() {
    wait_a_second();
    std::vector<uint32_t> track(kTrackWords / 2);
    for (uint32_t &value : track) {
      value = disk_.read(disk_.context) << 16;
      value |= disk_.read(disk_.context);
    }
    return track;
  }
  static uint32_t decode(const uint32_t *odd, size_t longs) {
    return (odd[0] & 0x55555555) << 1 | (odd[longs] & 0x55555555);
  }
  static uint32_t checksum(const uint32_t *from, size_t longs) {
    uint32_t sum = 0;
    for (size_t i = 0; i < longs; i++) sum ^= from[i];
    return sum & 0x55555555;
  }

  Port port_;  // with no disk image, byte n of the disk is n % 251
  const CbDiskPort &disk_ = port_.simulation.disk;
  uint64_t slots_ = 0;
};

TEST_F(Drive, AnswersOnlyWhenSelectedAndLatchesItsMotor) {
  EXPECT_EQ(drive(0), 0);
  EXPECT_EQ(drive(kSelect), kTrackZero);
  EXPECT_EQ(drive(kSelect | kMotor), kTrackZero);
  drive(kMotor);
  drive(kSelect | kMotor);
  wait_a_second();
  EXPECT_EQ(drive(kSelect | kMotor), kTrackZero | kReady);
  step(kOutwards);  // not selected
  EXPECT_TRUE(drive(kSelect) & kTrackZero);
  EXPECT_FALSE(step(kSelect | kOutwards) & kTrackZero);  // a low direction line means inwards
  EXPECT_TRUE(step(kSelect) & kTrackZero);
}

// The layout is from the ROM Kernel Manual: Devices, appendix C.
TEST_F(Drive, HasTracksInTheAmigasFormat) {
  step(kSelect | kOutwards | kSide);
  const uint32_t track = 3;  // cylinder 1, upper side
  const std::vector<uint32_t> raw = read_track();
  for (uint32_t number = 0; number < 11; number++) {
    const uint32_t *sector = &raw[number * kSectorLongs];
    EXPECT_EQ(sector[1], 0x44894489U);
    EXPECT_EQ(decode(sector + 2, 1), 0xFF000000 | track << 16 | number << 8 | (11 - number));
    EXPECT_EQ(decode(sector + 12, 1), checksum(sector + 2, 10));
    EXPECT_EQ(decode(sector + 14, 1), checksum(sector + 16, 256));
    for (uint32_t i = 0; i < 128; i++) {
      ASSERT_EQ(decode(sector + 16 + i, 128) >> 24, ((track * 11 + number) * 512 + 4 * i) % 251);
    }
  }
  EXPECT_EQ(read_track(), raw);
}

TEST_F(Drive, NeverHasTwoOnesOrFourZerosInARow) {
  uint64_t bits = 0xAA;
  for (uint32_t next : read_track()) {
    bits = bits << 32 | next;
    ASSERT_EQ(uint32_t(bits & bits >> 1), 0U);
    ASSERT_EQ(uint32_t(bits | bits >> 1 | bits >> 2 | bits >> 3), UINT32_MAX);
  }
}

TEST_F(Drive, MovesNoMoreThanTheCpuCouldUse) {
  const auto read_window = [&] { return port_.call(HOST_DISK_READ, {0, HOST_WINDOW_BYTES}); };
  for (int i = 0; i < 1024; i++) ASSERT_EQ(read_window(), HOST_WINDOW_BYTES);  // 256M in all
  EXPECT_EQ(read_window(), 0);
  EXPECT_EQ(port_.call(HOST_DISK_WRITE, {0, 4, 0}), 0);
  port_.simulation.cpu.clock += HOST_WINDOW_BYTES / 16;
  EXPECT_EQ(read_window(), HOST_WINDOW_BYTES);
  EXPECT_EQ(read_window(), 0);
}

TEST_F(Drive, KeepsWhatIsWritten) {
  for (size_t i = 0; i < kTrackWords; i++) disk_.write(disk_.context, i);
  EXPECT_EQ(read_track()[2], 0x00040005U);
  EXPECT_EQ(port_.call(HOST_DISK_WRITE, {0, 4, port_.store(longs({0xC0FFEE}))}), 4);
  EXPECT_EQ(port_.fetch(HOST_DISK_READ, {0, 4}), longs({0xC0FFEE}));
  drive(kSelect);  // which stops the motor that the calls left on
  EXPECT_EQ(decode(&read_track()[16], 128), 0xC0FFEEU);
}

}  // namespace
}  // namespace chipbus
