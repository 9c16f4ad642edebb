// A hunk executable that uses every kind of record, for the tests and as the fuzzer's seed.
#ifndef CHIPBUS_TESTS_LOADER_SAMPLES_H
#define CHIPBUS_TESTS_LOADER_SAMPLES_H

#include "tests/support/hunk_writer.h"

namespace chipbus {

constexpr uint32_t kHunkName = 0x3E8, kDataReloc32 = 0x3F7, kReloc32Short = 0x3FC,
                   kRelReloc32 = 0x3FD;
constexpr uint32_t kAdvisory = 1U << 29;

inline Bytes stab(uint32_t string, uint8_t type, uint16_t line, uint32_t value) {
  return longs({string}) + Bytes{type, 0} + words({line}) + longs({value});
}

// As amiga-gcc writes it: a static function at $80, with a line from a header in it.
inline Bytes stabs_record() {
  const Bytes stabs = stab(4, 0x64, 0, 0x80) + stab(0, 0x44, 12, 0x80) + stab(10, 0x84, 0, 0x88) +
                      stab(0, 0x44, 3, 0x88) + stab(16, 0x24, 11, 0x80);
  const Bytes strings = longs({26}) + text({"gcc.c\0inc.h\0helper:f1\0", 22});
  return longs({HunkFile::kDebug}) +
         counted(longs({0413, uint32_t(stabs.size()), uint32_t(strings.size())}) + stabs + strings);
}

inline Bytes every_record() {
  // Line 7 at $40, then 300 lines and 6 bytes further.
  const Bytes compressed = longs({0x40}) + text("HCLN") + counted(text("work:devpac.s")) +
                           longs({2}) + Bytes{7, 0, 0, 0, 0, 0, 0, 0, 0, 0x01, 0x2C, 6};
  HunkFile file;
  file.code(longs({1, 2, 3, 4, 5}) + Bytes(0x100))
      .relocate(1, {0})
      .record(kReloc32Short, words({1, 2, 4, 1, 0, 8, 0}))
      .record(kDataReloc32, words({1, 1, 12, 0}))
      .record(kRelReloc32, words({1, 2, 16, 0}))
      .symbol("__stext", 0x10)
      .symbol("_main", 0x10)
      .symbol("_library", 0x30)
      .symbol("assembly", 0x40)
      .lines("src/main.c", {{5, 0}, {6, 4}, {8, 4}}, 0x10)
      .record(HunkFile::kDebug, counted(compressed))
      .record(HunkFile::kDebug, counted(longs({0}) + text("SRC6 and more")))
      .record(0x777 | kAdvisory, counted(text("from a later release")));
  file.data(longs({6}), HunkFile::kChip).header_entry({4 | HunkFile::kChip}).relocate(0, {8});
  file.symbol("_sprite", 4).record(kHunkName, counted(text("rest")));
  file.bss(400, HunkFile::kFast);
  file.bss(8).header_entry({2 | HunkFile::kChip | HunkFile::kFast, 0x40200});
  return file.bytes() + stabs_record();
}

}  // namespace chipbus

#endif
