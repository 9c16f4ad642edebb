// Choosing, booting and using a foreign system.
#include <sys/stat.h>

#include <filesystem>
#include <future>

#include "machine/system/system.h"
#include "tests/support/dos_disk_writer.h"
#include "tests/system/aros.h"

namespace chipbus {
namespace {

using testing::AllOf;
using testing::HasSubstr;

Bytes returning(int8_t code) {
  return HunkFile().code(words({uint16_t(0x7000 | uint8_t(code)), 0x4E75})).bytes();
}

TEST(Aros, RunsAProgramThatOpensAScreen) {
  const auto result = on_aros({kCases, "--", "screen"});
  EXPECT_TRUE(result.passed()) << result;
  EXPECT_EQ(result.output(), "before\ndrew F0\n");  // pixels 8 to 11
  EXPECT_EQ(result.text("program.os"), "aros");
  EXPECT_EQ(result["findings"].size(), 0U) << result;
  EXPECT_GE(result.integer("checked.dma_buffers"), 1);
  EXPECT_TRUE(result.flag("checked.exit"));
}

TEST(Aros, LeavesItsBootOutOfTheCounts) {
  const TempFolder folder;
  const auto result =
      on_aros({folder.write("loop", HunkFile().code(words({0x60FE})).bytes()), "--frames", "10"});
  const double frame_clocks = 313 * 454;
  EXPECT_NEAR(result.number("cpu.clocks"), 10 * frame_clocks, 100);
  EXPECT_EQ(result.integer("frames"), 10);
  EXPECT_EQ(result.integer("checked.dma_buffers"), 0);  // the Shell's screen is not the program's
  EXPECT_EQ(result.count("nothing-checked"), 1);
}

TEST(Aros, ShowsTheProgramsFolderAsAVolume) {
  const TempFolder top;
  mkdir((top / "in").c_str(), 0700);
  mkdir((top / "in/Libs").c_str(), 0700);
  top.write("outside", "no");
  top.write("in/Libs/note", "a note");
  top.write("in/large", std::string(5 << 20, ' ') + "end");  // more than a disk or the RAM holds
  const auto result = on_aros({top.write("in/cases", read_file(kCases)), "--", "files", "a b"});
  EXPECT_EQ(result.output(),
            "large end\nPROGDIR:libs/NOTE ote\nLIBS:note ote\nFONTS:large end\nDH0:large end\n"
            "/outside fails\nnowhere:large fails\nwriting gives 0, error 214\nT:scratch ept\n"
            "large 5242883\na b");
  EXPECT_EQ(result.integer("program.return_code"), 5);
  EXPECT_EQ(result["findings"].size(), 0U) << result;
}

TEST(Aros, SaysWhatDoesNotFit) {
  const TempFolder folder;
  const Bytes big = HunkFile().code(words({0x4E75})).bss(600000, HunkFile::kChip).bytes();
  EXPECT_THAT(on_aros({folder.write("big", big)}).error(),
              HasSubstr("needs 600,000 bytes of chip"));
}

// The root does what an overlay manager does: it has LoadSeg read on in the file that was left
// open.
TEST(Aros, LoadsAnOverlay) {
  const Bytes header = longs({0x6000001A, 0xABCD, 0, 0, 0, 0, 0});
  const auto root_of =
      [&](uint16_t overlay_at) {
        const Bytes manager =
            words({
                0x43FA,     50,     0x2C78, 4,
                0x4EAE,     0xFE68, 0x2C40,  // a6 = OldOpenLibrary("dos.library")
                0x222B,     12,     0x7400, 0x343C,
                overlay_at, 0x76FF, 0x4EAE, 0xFFBE,  // Seek(the file)
                0x262B,     12,     0x242B, 20,
                0x7200,     0x4EAE, 0xFF6A,     // LoadSeg(0, the hunk table, the file)
                0xE588,     0x2040, 0x4EE8, 4,  // jump to its first hunk
            });
        const Bytes code = padded(header + manager + text("dos.library") + Bytes(1));
        return longs({0x3F3, 0, 3, 0, 1, uint32_t(code.size() / 4), 1, 0x3E9}) + counted(code) +
               longs({0x3F2, 0x3EB, 1, 0x3F2});
      };
  const Bytes table = longs({0x3F5, 1, 2, 0});
  const Bytes overlay = longs({0x3F3, 0, 3, 2, 2, 1, 0x3E9, 1, 0x702A4E75, 0x3F2, 0x3F6});
  const TempFolder folder;
  const std::string path =
      folder.write("overlaid", root_of(root_of(0).size() + table.size()) + table + overlay);
  const auto result = run({path});
  ASSERT_EQ(result.error(), "");
  EXPECT_EQ(result.integer("program.return_code"), 42) << result;
  EXPECT_EQ(result["findings"].size(), 0U) << result;
  EXPECT_THAT(run({path, "--os", "builtin"}).error(), HasSubstr("an overlaid executable"));
}

TEST(Aros, WaitsForAProgramThatDetaches) {
  const Bytes open_dos = words({0x2C78, 4, 0x4EAE, 0xFE68, 0x2C40});  // a6 = OldOpenLibrary(a1)
  // d3 = the link to the second hunk, which is cut; CreateProc("dos.library", 0, d3, 4096); return
  // 0
  const Bytes first =
      words({0x43FA, 36, 0x2449}) + open_dos +
      words({0x2613, 0x4293, 0x220A, 0x7400, 0x283C, 0, 4096, 0x4EAE, 0xFF76, 0x7000, 0x4E75});
  // Delay(20); move.w #'!',HOST_CONSOLE
  const Bytes second = words({0x43FA, 28}) + open_dos +
                       words({0x7214, 0x4EAE, 0xFF3A, 0x33FC, '!', 0xF0, 0x10, 0x4E75});
  const Bytes name = text("dos.library") + Bytes(1);
  const TempFolder folder;
  const auto result = on_aros(
      {folder.write("detaches", HunkFile().code(first + name).code(second + name).bytes())});
  EXPECT_EQ(result.output(), "!");
  EXPECT_TRUE(result.passed()) << result;
}

TEST(Aros, BootsADosDiskAndKnowsItsCommandsSymbols) {
  const TempFolder folder;
  const auto result = run({folder.write("disk.adf", dos_disk("broken", program_with_a_fault()))});
  ASSERT_EQ(result.count("null-access"), 1) << result;
  EXPECT_THAT(result.text("findings.0.message"), HasSubstr("_broken (broken.s:7)"));
  EXPECT_EQ(result.integer("findings.0.frame"), 0);
  EXPECT_EQ(result.integer("program.return_code"), 3);
  EXPECT_THAT(result.text("program.os_note"), HasSubstr("AmigaDOS disk"));
}

// Sets a variable of the environment for as long as it lives.
class Variable {
 public:
  Variable(const char *name, const std::string &value) : name_(name) {
    if (const char *old = getenv(name)) old_ = old;
    setenv(name, value.c_str(), 1);
  }
  Variable(const Variable &) = delete;
  Variable &operator=(const Variable &) = delete;
  ~Variable() { setenv(name_, old_.c_str(), 1); }

 private:
  const char *name_;
  std::string old_;  // chipbus takes an empty one as unset
};

TEST(SecondRun, PrintsOnceAndLogsOnlyItself) {
  const TempFolder folder;
  const auto result = run({kCases, "--bus-log", folder / "second.csv", "--", "screen"});
  EXPECT_TRUE(result.passed()) << result;
  EXPECT_EQ(result.output(), "before\ndrew F0\n");
  EXPECT_THAT(result.summary(), HasSubstr("has no intuition.library, so this was run on AROS"));
  on_aros({kCases, "--bus-log", folder / "direct.csv", "--", "screen"});
  EXPECT_TRUE(folder.read("second.csv") == folder.read("direct.csv"));
}

TEST(SecondRun, IsNotMadeForWhatArosLacksToo) {
  // OldOpenLibrary(name); moveq #20,d0; rts
  const Bytes code = words({0x43FA, 14, 0x2C78, 4, 0x4EAE, 0xFE68, 0x7014, 0x4E75});
  const TempFolder folder;
  const auto result =
      run({folder.write("rare", HunkFile().code(code + text("rare.library") + Bytes(1)).bytes())});
  EXPECT_EQ(result.text("program.os"), "builtin");
  EXPECT_EQ(result.count("missing-library"), 1);
  EXPECT_EQ(on_aros({folder / "rare"}).count("missing-library"), 1);
}

TEST(SecondRun, SaysHowToGetAros) {
  const Variable folders("XDG_DATA_DIRS", "/nowhere"), files("CHIPBUS_AROS", "");
  const auto result = run({kCases, "--", "screen"});
  EXPECT_EQ(result.output(), "before\nno screen\n");
  EXPECT_EQ(result.status(), 1);
  EXPECT_THAT(result.summary(), HasSubstr("apt install fs-uae"));
  EXPECT_THAT(on_aros({kCases}).error(), HasSubstr("apt install fs-uae"));
}

class RomFiles : public testing::Test {
 protected:
  void SetUp() override {
    CbError error;
    CbSystem *aros = cb_system_open("aros", &error);
    ASSERT_TRUE(aros) << error.message;
    rom_.assign(std::begin(aros->rom), std::end(aros->rom));
    extended_.assign(std::begin(aros->extended), std::end(aros->extended));
    cb_system_free(aros);
  }
  chipbus::Run run_on(const std::string &system) const {
    return run({folder_.write("program", returning(7)), "--os", system});
  }
  static Bytes swapped(Bytes bytes) {
    for (size_t i = 0; i < bytes.size(); i += 2) std::swap(bytes[i], bytes[i + 1]);
    return bytes;
  }

  TempFolder folder_;
  Bytes rom_, extended_;
};

TEST_F(RomFiles, MayBeByteSwapped) {
  const std::string files = folder_.write("mine.rom", swapped(rom_)) + "," +
                            folder_.write("more.rom", swapped(extended_));
  const auto result = run_on(files);
  EXPECT_EQ(result.integer("program.return_code"), 7) << result;
  EXPECT_EQ(result.text("program.os"), "mine.rom");
}

TEST_F(RomFiles, AreBlamedIfTheirChecksumIsWrong) {
  std::copy_n(words({0x7001, 0x2E40, 0x4AFC}).begin(), 6, &rom_[8]);  // a fault with an odd stack
  std::copy_n(longs({CB_ROM_BASE + 8}).begin(), 4, &rom_[4]);
  EXPECT_THAT(run_on(folder_.write("bad", rom_) + "," + folder_.write("more", extended_)).error(),
              AllOf(HasSubstr("the CPU halts"), HasSubstr("bad has a wrong checksum")));
}

TEST_F(RomFiles, ThatResetOverAndOverAreNotWaitedFor) {
  const Bytes code = words({0x4A79, 0x00F0, 0x0000, 0x60F8});  // look for a cartridge, and again
  std::copy(code.begin(), code.end(), &rom_[8]);
  std::copy_n(longs({CB_ROM_BASE + 8}).begin(), 4, &rom_[4]);
  EXPECT_THAT(run_on(folder_.write("bad", rom_) + "," + folder_.write("more", extended_)).error(),
              HasSubstr("it resets the machine twice"));
}

TEST_F(RomFiles, AreRefusedWithTheReason) {
  const std::string rom = folder_.write("rom", rom_),
                    extended = folder_.write("extended", extended_);
  const std::pair<std::string, const char *> mistakes[] = {
      {rom, "needs both of its files"},
      {extended + "," + rom, "which comes first"},
      {rom + ",", "expected a ROM, or ROM,EXTENDED"},
      {folder_ / "absent", "No such file"},
      {folder_.write("locked", text("AMIROMTYPE1") + rom_), "encrypted"},
      {folder_.write("short", Bytes(1000)), "256K or 512K"},
      {folder_.write("blank", Bytes(rom_.size() / 2)), "not a Kickstart or AROS ROM"},
  };
  for (const auto &[system, reason] : mistakes)
    EXPECT_THAT(run_on(system).error(), HasSubstr(reason));
  const Variable files("CHIPBUS_AROS", rom);
  EXPECT_THAT(run_on("aros").error(), AllOf(HasSubstr("CHIPBUS_AROS"), HasSubstr("both")));
}

// Three runs at once find no state, and later three find a damaged one.
TEST(BootCache, ChangesNoResult) {
  const TempFolder cache;
  const Variable folder("XDG_CACHE_HOME", cache.path());
  const auto report = [] {
    return run_chipbus({"run", kCases, "--os", "aros", "--json", "-", "--", "screen"}).out;
  };
  const auto expect_three_alike = [&](const std::string &wanted) {
    auto second = std::async(std::launch::async, report),
         third = std::async(std::launch::async, report);
    std::string first = report();
    EXPECT_EQ(second.get(), first);
    EXPECT_EQ(third.get(), first);
    EXPECT_THAT(first, HasSubstr(wanted));
    return first;
  };
  const std::string cold = expect_three_alike("drew F0");

  const std::vector<std::filesystem::path> files{
      std::filesystem::directory_iterator(cache / "chipbus"), {}};
  ASSERT_EQ(files.size(), 1U);
  const std::string name = "chipbus" / files[0].filename(), sound = cache.read(name);
  std::string damaged = sound;
  damaged[damaged.size() / 2] ^= 1;
  cache.write(name, damaged);
  expect_three_alike(cold);
  EXPECT_TRUE(cache.read(name) != damaged);
}

}  // namespace
}  // namespace chipbus
