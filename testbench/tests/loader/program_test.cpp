// Reads good and bad program files, and looks up their symbols.
#include <elf.h>
#include <gmock/gmock.h>

#include "tests/loader/port.h"
#include "tests/loader/samples.h"
#include "tests/support/command.h"
#include "tests/support/dos_disk_writer.h"

namespace chipbus {
namespace {

using testing::HasSubstr;

constexpr uint32_t kFirst = 0x20000, kSpacing = 0x10000;
constexpr uint32_t kPublic = 1, kChip = 2, kFast = 4, kClear = 0x10000;

template <typename Source>
std::string refusal(const Source &source) {
  try {
    open_program(source);
  } catch (const std::runtime_error &error) {
    return error.what();
  }
  return "accepted";
}

struct BadFile {
  Bytes bytes;
  const char *cause;
};

void expect_refused(const std::vector<BadFile> &files) {
  for (const BadFile &file : files) EXPECT_THAT(refusal(file.bytes), HasSubstr(file.cause));
}

Bytes patched(Bytes bytes, size_t at, const Bytes &patch) {
  std::copy(patch.begin(), patch.end(), bytes.begin() + at);
  return bytes;
}

Bytes resized(Bytes bytes, size_t size) {
  bytes.resize(size);
  return bytes;
}

HunkFile small() { return HunkFile().code(words({0x7000, 0x4E75, 0, 0})); }

TEST(HunkFile, TakesSizesAndFlagsFromTheHeader) {
  const Program program = open_program(every_record());
  const Port port(program);
  const struct {
    const char *name;
    int32_t bytes, flags;
  } hunks[] = {{"code hunk 0", 276, kPublic},
               {"data hunk 1", 16, kPublic | kChip | kClear},
               {"bss hunk 2", 400, kPublic | kFast | kClear},
               {"bss hunk 3", 8, 0x40200 | kClear}};
  ASSERT_EQ(port.call(HOST_HUNK_COUNT), 4);
  for (uint32_t i = 0; i < 4; i++) {
    EXPECT_STREQ(cb_program_hunk(program.get(), i)->name, hunks[i].name);
    EXPECT_EQ(port.call(HOST_HUNK_BYTES, {i}), hunks[i].bytes);
    EXPECT_EQ(port.call(HOST_HUNK_FLAGS, {i}), hunks[i].flags);
  }
}

TEST(HunkFile, AppliesEveryFormOfRelocation) {
  const Port port(open_program(every_record()));
  port.place(kFirst, kSpacing);
  EXPECT_EQ(resized(port.hunk(0), 20),
            longs({0x30001, 0x40002, 0x20003, 0x30004, 0x40005 - (0x20000 + 16)}));
  EXPECT_EQ(port.hunk(1), longs({6, 0, 0x20000}));  // beyond what the file stores
  EXPECT_EQ(port.hunk(2), Bytes{});
}

TEST(HunkFile, AcceptsWhatLinkersAndPackersWrite) {
  const Bytes header = longs({HunkFile::kHeader, 0, 2, 0, 1, 1, 1});
  const Bytes code = longs({HunkFile::kCode | HunkFile::kChip, 1, 0x70004E75});
  const Bytes bss = longs({HunkFile::kBss, 1, HunkFile::kEnd});
  const Bytes sas_index = longs({HunkFile::kDebug}) + counted(longs({1}) + text("HEADDBGV01"));
  EXPECT_EQ(refusal(header + code + bss), "accepted");  // no HUNK_END between them
  EXPECT_EQ(refusal(header + sas_index + code + bss), "accepted");
  EXPECT_EQ(refusal(small().bytes() + text("appended data")), "accepted");
}

TEST(HunkFile, IsTruncatedAtEveryLength) {
  const Bytes whole = every_record();
  for (size_t size = 1; size < whole.size() - stabs_record().size(); size++) {
    ASSERT_THAT(refusal(resized(whole, size)), HasSubstr("test: truncated")) << size;
  }
}

TEST(HunkFile, NamesWhatIsWrong) {
  expect_refused({
      {small().relocate(0, {5}).bytes(),
       "relocation out of range: offset 5 in code hunk 0, which has 8 bytes"},
      {small().relocate(0, {0xFFFFFFFE}).bytes(), "relocation out of range"},
      {small().relocate(1, {0}).bytes(), "refers to hunk 1, but the last is 0"},
      {small().relocate(0, std::vector<uint32_t>(CB_MAX_RELOCATIONS + 1)).bytes(),
       "too many relocations"},
      {small().header_entry({1}).bytes(), "oversized: code hunk 0 holds 8 bytes"},
      {small().bss(17 << 20).bytes(), "oversized: hunk 1"},
      {small().bss(9 << 20).bss(9 << 20).bytes(), "oversized: hunk 2"},
      {longs({HunkFile::kHeader, 0, 3, 1, 2}), "an overlay without the root"},
      {longs({HunkFile::kHeader, 0, 1, 0, 1}), "damaged hunk header"},
      {longs({HunkFile::kHeader, 0, 9000, 0, 8999}), "too many hunks: 9000"},
      {longs({HunkFile::kHeader, 1, 0x61626300, 0}), "resident libraries"},
      {small().record(HunkFile::kBss, longs({0})).bytes(), "more hunks than the 1"},
      {small().record(0x3EF, longs({0})).bytes(), "not fully linked"},
      {small().record(0x4E9, longs({0})).bytes(), "wrong architecture"},
      {small().record(0x777, longs({0})).bytes(), "unknown hunk record $777 at byte 40"},
      {HunkFile().bss(4).bytes(), "no code to start at"},
  });
}

TEST(OtherFile, IsNamedForWhatItIs) {
  expect_refused({
      {{}, "the file is empty"},
      {text("\x20\x7F-lh5-"), "packed archive (LhA)"},
      {text("DMS! PRO"), "packed archive (DMS)"},
      {text("PK\3\4"), "packed archive (Zip)"},
      {Bytes{0x1F, 0x8B, 8, 0}, "packed archive (gzip or ADZ)"},
      {Bytes{0xFD} + text("7zXZ"), "packed archive (xz)"},
      {text("PP20"), "packed archive (PowerPacker)"},
      {text("MZ\x90\1"), "wrong architecture: a DOS or Windows program"},
      {longs({0x3E7, 0}), "object file"},
      {text("UAE-1ADF"), "extended ADF"},
      {longs({0x11144EF9}), "--rom"},
      {text("\tmoveq #0,d0\r\n\trts\r\n"), "a text file"},
      {longs({0x01020304}), "it starts with $01020304"},
  });
}

TEST(OtherFile, MustBeReadableAndWithinTheLimit) {
  const TempFolder folder;
  EXPECT_THAT(refusal(folder / "missing"), HasSubstr("missing: No such file"));
  EXPECT_THAT(refusal(folder.path()), HasSubstr("Is a directory"));
  const std::string huge = folder.write("huge", small().bytes());
  ASSERT_EQ(truncate(huge.c_str(), CB_MAX_PROGRAM_FILE_BYTES + 1), 0);
  EXPECT_THAT(refusal(huge), HasSubstr("the limit is 64M"));
}

TEST(Disk, MustBeWholeAndBootable) {
  const Bytes disk = boot_disk(words({0x7000, 0x4E75}));
  EXPECT_EQ(refusal(disk), "accepted");
  EXPECT_EQ(refusal(resized(disk, kDiskBytes / 80 * 82)), "accepted");
  EXPECT_EQ(refusal(resized(disk, 16)), "accepted");
  EXPECT_EQ(refusal(resized(disk, 2 * kDiskBytes)), "accepted");
  expect_refused({
      // The complement of $444F5300 + $370 + $70004E75.
      {patched(disk, 4, longs({1})),
       "not bootable: its boot block checksum is $00000001 and should be $4BB05B1A"},
      {resized(disk, kDiskBytes + 1), "oversized disk image"},
      {patched(disk, 0, text("NDOS")), "not bootable"},
      {boot_disk({}), "has no code"},
  });
  EXPECT_EQ(cb_program_needs_system(open_program(disk).get()), nullptr);
  EXPECT_STREQ(cb_program_needs_system(open_program(dos_disk("command", {})).get()),
               "an AmigaDOS disk");
}

// sw/tests/dos/sections.c, as the SDK builds it.
class ElfFile : public testing::Test {
 protected:
  uint32_t long_at(size_t at) const {
    return file_[at] << 24 | file_[at + 1] << 16 | file_[at + 2] << 8 | file_[at + 3];
  }
  size_t section(size_t index) const {
    return long_at(offsetof(Elf32_Ehdr, e_shoff)) + index * sizeof(Elf32_Shdr);
  }
  static std::string place_of(const std::string &comment) {
    const std::string source = read_file(CHIPBUS_SOURCE_DIR "/sw/tests/dos/sections.c");
    const auto end = source.begin() + source.find("// " + comment);
    return "(sections.c:" + std::to_string(1 + std::count(source.begin(), end, '\n')) + ")";
  }
  // The first place in a hunk that holds these words, and whose symbol is `symbol`.
  static uint32_t find(const Port &port, uint32_t hunk, const Bytes &wanted,
                       const std::string &symbol) {
    const Bytes bytes = port.hunk(hunk);
    for (size_t at = 0; at + wanted.size() <= bytes.size(); at += 2) {
      const uint32_t address = kFirst + hunk * kSpacing + at;
      if (std::equal(wanted.begin(), wanted.end(), bytes.begin() + at) &&
          cb_symbols_find(port.symbols.get(), address).symbol == symbol) {
        return address;
      }
    }
    throw std::runtime_error("not found in " + symbol);
  }

  const Bytes file_ = text(read_file(SECTIONS_ELF));
};

TEST_F(ElfFile, NamesWhatIsWrong) {
  const size_t code = section(1), relocations = section(2);
  ASSERT_EQ(long_at(relocations + offsetof(Elf32_Shdr, sh_type)), uint32_t{SHT_RELA});
  const size_t first = long_at(relocations + offsetof(Elf32_Shdr, sh_offset));  // it refers to .bss
  const size_t first_type = first + offsetof(Elf32_Rela, r_addend) - 1;
  expect_refused({
      {text(read_file("/proc/self/exe").substr(0, 4096)), "wrong architecture"},
      {patched(file_, offsetof(Elf32_Ehdr, e_machine), words({EM_PPC})), "for PowerPC"},
      {patched(file_, offsetof(Elf32_Ehdr, e_type), words({ET_REL})), "object file"},
      {patched(file_, offsetof(Elf32_Ehdr, e_entry), longs({2})), "no code to start at"},
      {resized(file_, 20), "truncated"},
      {resized(file_, file_.size() / 2), "truncated"},
      {resized(file_, file_.size() - 1), "truncated"},
      {patched(file_, code + offsetof(Elf32_Shdr, sh_size), longs({1 << 20})), "the end of .text"},
      {patched(file_, code + offsetof(Elf32_Shdr, sh_type), longs({SHT_DYNAMIC})),
       "a Linux program"},
      {patched(file_, first, longs({0})), "relocation out of range"},
      {patched(file_, first_type, {R_68K_PC16}), "cannot reach .bss"},
      {patched(file_, first_type, {R_68K_GOT32}), "-fPIC"},
  });
}

TEST_F(ElfFile, NeedsItsRelocationsButNotItsDebugInformation) {
  const TempFolder folder;
  const std::string stripped = folder / "stripped";
  ASSERT_EQ(run_command({M68K_OBJCOPY, "--strip-all", SECTIONS_ELF, stripped}).status, 0);
  EXPECT_THAT(refusal(stripped), HasSubstr("it has no relocations"));
  ASSERT_EQ(run_command({M68K_OBJCOPY, "--strip-debug", SECTIONS_ELF, stripped}).status, 0);
  const Port port(open_program(stripped));
  port.place(kFirst, kSpacing);
  EXPECT_EQ(port.describe(kFirst + 4), "_start+0x4");
}

TEST_F(ElfFile, NamesTheLineThatCalledAStub) {
  const Port port(open_program(file_));
  port.place(kFirst, kSpacing);
  const uint32_t alloc_mem = find(port, 0, words({0x4EAE, uint16_t(-198)}), "main");
  const uint32_t free_mem = find(port, 0, words({0x4EAE, uint16_t(-210)}), "main");
  EXPECT_THAT(port.describe(alloc_mem), HasSubstr(place_of("the inlined call")));
  EXPECT_THAT(port.describe(free_mem), HasSubstr(place_of("the direct call")));
  EXPECT_STREQ(cb_symbols_locate(port.symbols.get(), alloc_mem).function, "allocate");
  EXPECT_STREQ(cb_symbols_locate(port.symbols.get(), free_mem).function, "main");
}

TEST_F(ElfFile, NamesAVariableAndItsDefinition) {
  const Port port(open_program(file_));
  port.place(kFirst, kSpacing);
  EXPECT_EQ(port.describe(find(port, 1, words({0x5678}), "sprite")),
            "sprite+0x2 " + place_of("the sprite"));
}

TEST(HunkSymbols, GiveFunctionFileAndLine) {
  const Port port(open_program(every_record()));
  EXPECT_EQ(port.describe(kFirst), "$020000");  // not loaded yet
  port.place(kFirst, kSpacing);
  const std::pair<uint32_t, const char *> places[] = {
      {0x20002, "code hunk 0+0x2"},
      {0x20010, "_main (main.c:5)"},
      {0x20016, "_main+0x6 (main.c:8)"},  // line 6 has no code
      {0x20032, "_library+0x2"},          // the line before belongs to another function
      {0x20044, "assembly+0x4 (devpac.s:7)"},
      {0x20046, "assembly+0x6 (devpac.s:307)"},
      {0x20084, "helper+0x4 (gcc.c:12)"},
      {0x20088, "helper+0x8 (inc.h:3)"},
      {0x3000F, "_sprite+0xb"},
      {0x30010, "$030010"},
      {0x40000, "bss hunk 2"},
      {0xF80010, "ROM+0x10"},
  };
  for (const auto &[address, description] : places) EXPECT_EQ(port.describe(address), description);
}

}  // namespace
}  // namespace chipbus
