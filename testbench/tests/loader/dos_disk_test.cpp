// What the host reads of an AmigaDOS disk.
#include "machine/program/dos_disk.h"

#include <gmock/gmock.h>

#include "machine/program/program.h"
#include "tests/support/dos_disk_writer.h"

namespace chipbus {
namespace {

using testing::HasSubstr;

constexpr size_t kBlock = CB_SECTOR_BYTES, kRoot = CB_DOS_ROOT_BLOCK * kBlock;
// After the root come its bitmap, the folder S, and the startup-sequence with one block of text.
constexpr size_t kScriptHeader = kRoot + 3 * kBlock, kCommandHeader = kRoot + 5 * kBlock;

Bytes counting(size_t size) {
  Bytes bytes(size);
  for (size_t i = 0; i < size; i++) bytes[i] = i % 251;
  return bytes;
}

std::string refusal(const Bytes &disk, size_t size = CB_DISK_BYTES) {
  CbError error{};
  cb_program_free(cb_program_from_bytes("disk", disk.data(), size, &error));
  return error.message;
}

std::vector<Bytes> files_named(const Bytes &disk, const char *name) {
  std::vector<Bytes> files;
  CbDosSearch search{};
  size_t size = 0;
  while (uint8_t *file =
             cb_dos_disk_next_file({disk.data(), disk.size(), 0, false}, name, &search, &size)) {
    files.emplace_back(file, file + size);
    free(file);
  }
  return files;
}

TEST(DosDisk, GivesItsFilesInAnyLetterCase) {
  const Bytes command = counting(100000);
  for (const CbFileSystem system : {CB_OLD_FILE_SYSTEM, CB_FAST_FILE_SYSTEM}) {
    EXPECT_EQ(files_named(dos_disk("Demo", command, system), "dEMO"), std::vector<Bytes>{command});
  }
}

TEST(DosDisk, MayBeShortButNotTruncated) {
  const Bytes disk = dos_disk("demo", counting(10 * kBlock));
  const size_t end = kCommandHeader + 11 * kBlock;
  EXPECT_EQ(refusal(disk, end), "");
  for (const size_t size : {end - 1, kCommandHeader, kRoot + kBlock, kRoot, 2 * kBlock}) {
    EXPECT_THAT(refusal(disk, size), HasSubstr("disk: truncated")) << size;
  }
}

TEST(DosDisk, IsRefusedOnlyForDamageThatStopsEverySystem) {
  const auto with_flipped = [](size_t at) {
    Bytes disk = dos_disk("demo", counting(kBlock));
    disk[at] ^= 1;
    return refusal(disk);
  };
  EXPECT_THAT(with_flipped(kRoot + 100), HasSubstr("block 880 is not a sound root block"));
  EXPECT_THAT(with_flipped(kScriptHeader + 433), HasSubstr("no S/Startup-Sequence"));
  EXPECT_EQ(with_flipped(kCommandHeader), "");
}

TEST(DosDisk, IsNotReadOverAndOverThroughFilesThatShareBlocks) {
  Bytes disk = dos_disk("demo", counting(400000));
  for (uint32_t block = 2; block < CB_DOS_ROOT_BLOCK; block++) {
    std::copy_n(&disk[kCommandHeader], kBlock, &disk[block * kBlock]);
    cb_store32(&disk[block * kBlock + 4], block);
  }
  EXPECT_EQ(files_named(disk, "demo").size(), CB_DISK_BYTES / 400000U);
}

}  // namespace
}  // namespace chipbus
