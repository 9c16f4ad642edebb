// Writes Amiga hunk executables and bootable disk images for tests. Header only.
//
//   HunkFile file;
//   file.code(words({0x41F9, 0, 0, 0x7000, 0x4E75})).relocate(1, {2}).symbol("main", 0);
//   file.data(words({1, 2}), HunkFile::kChip).symbol("sprite", 0);
//   Bytes executable = file.bytes();
#ifndef CHIPBUS_TESTS_SUPPORT_HUNK_WRITER_H
#define CHIPBUS_TESTS_SUPPORT_HUNK_WRITER_H

#include <algorithm>
#include <cstdint>
#include <string>
#include <utility>
#include <vector>

namespace chipbus {

using Bytes = std::vector<uint8_t>;

inline Bytes operator+(Bytes left, const Bytes &right) {
  left.insert(left.end(), right.begin(), right.end());
  return left;
}

inline Bytes words(const std::vector<uint16_t> &values) {
  Bytes bytes;
  for (uint16_t value : values) bytes.insert(bytes.end(), {uint8_t(value >> 8), uint8_t(value)});
  return bytes;
}

inline Bytes longs(const std::vector<uint32_t> &values) {
  Bytes bytes;
  for (uint32_t value : values) {
    bytes = std::move(bytes) + words({uint16_t(value >> 16), uint16_t(value)});
  }
  return bytes;
}

inline Bytes text(const std::string &characters) { return {characters.begin(), characters.end()}; }

inline Bytes padded(Bytes bytes) {
  bytes.resize((bytes.size() + 3) & ~size_t{3});
  return bytes;
}

// Padded to whole longs, with their number in front.
inline Bytes counted(const Bytes &bytes) {
  return longs({uint32_t((bytes.size() + 3) / 4)}) + padded(bytes);
}

// code(), data() and bss() each begin a hunk; the other methods add to the latest.
class HunkFile {
 public:
  static constexpr uint32_t kAny = 0, kChip = 1U << 30, kFast = 1U << 31;
  enum Id : uint32_t {
    kCode = 0x3E9,
    kData = 0x3EA,
    kBss = 0x3EB,
    kReloc32 = 0x3EC,
    kSymbol = 0x3F0,
    kDebug = 0x3F1,
    kEnd = 0x3F2,
    kHeader = 0x3F3,
  };
  struct Line {
    uint32_t number, offset;
  };

  HunkFile &code(const Bytes &contents, uint32_t memory = kAny) {
    return begin(contents.size(), memory).record(kCode, counted(contents));
  }
  HunkFile &data(const Bytes &contents, uint32_t memory = kAny) {
    return begin(contents.size(), memory).record(kData, counted(contents));
  }
  HunkFile &bss(uint32_t size, uint32_t memory = kAny) {
    return begin(size, memory).record(kBss, longs({(size + 3) / 4}));
  }

  // Adds the address of hunk `target` to the longs at these offsets.
  HunkFile &relocate(uint32_t target, const std::vector<uint32_t> &offsets) {
    return record(kReloc32,
                  longs({uint32_t(offsets.size()), target}) + longs(offsets) + longs({0}));
  }
  HunkFile &symbol(const std::string &name, uint32_t offset) {
    return record(kSymbol, counted(text(name)) + longs({offset, 0}));
  }
  HunkFile &lines(const std::string &file, const std::vector<Line> &lines, uint32_t base = 0) {
    Bytes body = longs({base}) + text("LINE") + counted(text(file));
    for (const Line &line : lines) body = std::move(body) + longs({line.number, line.offset});
    return record(kDebug, counted(body));
  }
  HunkFile &record(uint32_t id, const Bytes &body) {
    hunks_.back().records = hunks_.back().records + longs({id}) + padded(body);
    return *this;
  }
  // Replaces the hunk's entry in the header's table of sizes.
  HunkFile &header_entry(const std::vector<uint32_t> &entry) {
    hunks_.back().entry = longs(entry);
    return *this;
  }

  Bytes bytes() const {
    auto count = uint32_t(hunks_.size());
    Bytes file = longs({kHeader, 0, count, 0, count - 1});
    for (const Hunk &hunk : hunks_) file = std::move(file) + hunk.entry;
    for (const Hunk &hunk : hunks_) file = std::move(file) + hunk.records + longs({kEnd});
    return file;
  }

 private:
  struct Hunk {
    Bytes entry, records;
  };

  HunkFile &begin(size_t size, uint32_t memory) {
    hunks_.emplace_back();
    return header_entry({uint32_t((size + 3) / 4) | memory});
  }

  std::vector<Hunk> hunks_;
};

constexpr size_t kBootBlockBytes = 1024;
constexpr size_t kDiskBytes = size_t{80} * 2 * 11 * 512;

// An ADF whose boot block runs `code` and has a right checksum. `rest` follows from sector 2.
inline Bytes boot_disk(const Bytes &code, const Bytes &rest = {}) {
  Bytes disk = text("DOS") + Bytes(5) + longs({880}) + code;
  disk.resize(kBootBlockBytes);
  uint64_t sum = 0;
  for (size_t i = 0; i < kBootBlockBytes; i++) sum += uint64_t{disk[i]} << (24 - i % 4 * 8);
  while (sum >> 32) sum = (sum & UINT32_MAX) + (sum >> 32);
  std::copy_n(longs({~uint32_t(sum)}).begin(), 4, disk.begin() + 4);
  disk = std::move(disk) + rest;
  disk.resize(kDiskBytes);
  return disk;
}

}  // namespace chipbus

#endif
