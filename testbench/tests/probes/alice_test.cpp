// Alice's rules beyond the AGA probes: every fetch mode, misalignment, scan doubling and BBUSY.
// The expected values are worked out here from the rules in docs/internals/accuracy.md.
#include <gtest/gtest.h>

#include <algorithm>
#include <array>
#include <functional>
#include <string>
#include <vector>

#include "chipbus/simulation.h"

namespace chipbus {
namespace {

enum Register : uint16_t {
  kDmaconr = 0x002,
  kVposr = 0x004,
  kBltcon0 = 0x040,
  kBltdpt = 0x054,
  kBltsize = 0x058,
  kDiwstrt = 0x08E,
  kDiwstop = 0x090,
  kDdfstrt = 0x092,
  kDdfstop = 0x094,
  kDmacon = 0x096,
  kBpl1pt = 0x0E0,
  kBplcon0 = 0x100,
  kBpl1mod = 0x108,
  kBpl2mod = 0x10A,
  kSpr0pt = 0x120,
  kFmode = 0x1FC,
};
enum Resolution : uint16_t { kLow = 0, kHigh = 0x8000, kSuperHigh = 0x0040 };

constexpr uint16_t kFirstLine = 30, kLines = 6, kFirstSlot = 0x38, kLastUnit = 0x78;
constexpr uint16_t kPlaneDma = 0x8300, kSpriteDma = 0x8220, kBlitterDma = 0x8240;
constexpr uint32_t kSprite = 0x8000;

constexpr uint32_t plane_base(unsigned plane) { return 0x30000 * plane; }

// A ROM of straight code, which is over before the display begins.
class Script {
 public:
  Script() {
    code({0x13FC, 3, 0x00BF, 0xE201});  // move.b #3,DDRA: the overlay goes off
  }

  void code(std::initializer_list<uint16_t> words) { words_.insert(words_.end(), words); }
  void poke(uint32_t address, uint16_t word) {
    code({0x33FC, word, uint16_t(address >> 16), uint16_t(address)});
  }
  void set(uint16_t offset, uint16_t word) { poke(CB_CUSTOM_BASE + offset, word); }
  void point(uint16_t offset, uint32_t address) {
    set(offset, address >> 16);
    set(offset + 2, address);
  }
  void read(uint16_t offset) { code({0x4A79, 0x00DF, uint16_t(0xF000 + offset)}); }

  void show(uint16_t fmode, Resolution resolution, unsigned depth, uint16_t line = kFirstLine) {
    for (unsigned plane = 1; plane <= 8; ++plane) {
      point(kBpl1pt + 4 * (plane - 1), plane_base(plane));
    }
    set(kDiwstrt, line << 8);
    set(kDiwstop, 0xF000);
    set(kDdfstrt, kFirstSlot);
    set(kDdfstop, kLastUnit);
    set(kBplcon0, resolution | depth % 8 << 12 | depth / 8 << 4);
    set(kFmode, fmode);
    set(kDmacon, kPlaneDma);
  }

  // The slots in use that `wanted` picks, up to the end of the display's first lines.
  std::vector<CbSlot> run(const std::function<bool(const CbSlot &)> &wanted,
                          CbAgnus agnus = CB_AGNUS_AGA) const {
    std::vector<uint8_t> rom;
    for (const uint16_t word : words_) rom.insert(rom.end(), {uint8_t(word >> 8), uint8_t(word)});
    rom.insert(rom.end(), {0x60, 0xFE});  // bra.s *
    rom.resize(CB_ROM_BYTES);

    struct Run {
      CbSimulation simulation{};
      std::vector<CbSlot> slots;
    } run;
    run.simulation.machine.agnus = agnus;
    run.simulation.machine.chip_bytes = 2 << 20;
    run.simulation.observer.context = &run;
    run.simulation.observer.slot = [](void *context, const CbSlot *slot) {
      Run &run = *static_cast<Run *>(context);
      run.simulation.stop = slot->line == kFirstLine + kLines;
      run.slots.push_back(*slot);
    };
    CbError error{};
    EXPECT_TRUE(cb_memory_init(&run.simulation.memory, &run.simulation.machine, rom.data(),
                               rom.size(), &error) &&
                cb_simulate(&run.simulation, &error))
        << error.message;
    cb_memory_free(&run.simulation.memory);
    run.slots.erase(std::remove_if(run.slots.begin(), run.slots.end(), std::not_fn(wanted)),
                    run.slots.end());
    return run.slots;
  }

 private:
  std::vector<uint16_t> words_{0, 0x1000, 0x00F8, 0x0008};  // the stack, and the next word
};

unsigned plane_of(const CbSlot &slot) { return cb_owner_plane(CbOwner(slot.owner)); }
bool is_plane(const CbSlot &slot) { return plane_of(slot) != 0; }
bool is_sprite_0(const CbSlot &slot) { return slot.owner == CB_OWNER_SPR0; }

// Each line's first address in one plane, as an offset from the plane's base.
std::vector<uint32_t> line_starts(const Script &script, unsigned plane) {
  std::vector<uint32_t> starts;
  for (const CbSlot &slot : script.run(is_plane)) {
    if (plane_of(slot) != plane || slot.slot >= kFirstSlot + 8) continue;
    starts.push_back(slot.address - plane_base(plane));
  }
  return starts;
}

using Fetch = std::array<unsigned, 5>;  // line, slot, plane, address, words

struct Mode {
  uint16_t fmode;
  Resolution resolution;
  unsigned bytes, unit;
  std::string pattern;  // of a unit's first eight slots
};

std::vector<Fetch> expected_fetches(const Mode &mode, unsigned depth, int odd_modulo,
                                    int even_modulo) {
  std::vector<Fetch> fetches;
  if (depth > unsigned(mode.pattern[0] - '0')) return fetches;
  std::array<uint32_t, 9> offsets{};
  for (unsigned line = kFirstLine; line < kFirstLine + kLines; ++line) {
    for (unsigned unit = kFirstSlot; unit <= kLastUnit; unit += mode.unit) {
      for (unsigned slot = 0; slot < 8; ++slot) {
        const unsigned plane = mode.pattern[slot] - '0';
        if (plane > depth) continue;
        fetches.push_back(
            {line, unit + slot, plane, plane_base(plane) + offsets[plane], mode.bytes / 2});
        offsets[plane] += mode.bytes;
      }
    }
    for (unsigned plane = 1; plane <= 8; ++plane) {
      offsets[plane] += plane % 2 ? odd_modulo : even_modulo;
    }
  }
  return fetches;
}

std::vector<Fetch> fetches_of(const Script &script, CbAgnus agnus = CB_AGNUS_AGA) {
  std::vector<Fetch> fetches;
  for (const CbSlot &slot : script.run(is_plane, agnus)) {
    fetches.push_back({slot.line, slot.slot, plane_of(slot), slot.address, cb_slot_words(&slot)});
  }
  return fetches;
}

TEST(Alice, FetchesEveryDepthInEveryMode) {
  const std::string p8 = "84627351", p4 = "42314231", p2 = "21212121";
  const Mode modes[] = {{0, kLow, 2, 8, p8},  {0, kHigh, 2, 8, p4},  {0, kSuperHigh, 2, 8, p2},
                        {1, kLow, 4, 16, p8}, {1, kHigh, 4, 8, p8},  {1, kSuperHigh, 4, 8, p4},
                        {2, kLow, 4, 16, p8}, {2, kHigh, 4, 8, p8},  {2, kSuperHigh, 4, 8, p4},
                        {3, kLow, 8, 32, p8}, {3, kHigh, 8, 16, p8}, {3, kSuperHigh, 8, 8, p8}};
  for (const Mode &mode : modes) {
    for (unsigned depth = 1; depth <= 9; ++depth) {
      Script script;
      script.set(kBpl1mod, 16);
      script.set(kBpl2mod, -8);
      script.show(mode.fmode, mode.resolution, depth);
      EXPECT_EQ(fetches_of(script), expected_fetches(mode, depth, 16, -8))
          << "FMODE " << mode.fmode << ", BPLCON0 " << mode.resolution << ", depth " << depth;
    }
  }
}

TEST(Alice, AnEarlierAgnusIgnoresFmodeAndTheEighthPlane) {
  Script script;
  script.show(0xC00F, kLow, 8 + 3);
  EXPECT_EQ(fetches_of(script, CB_AGNUS_ECS),
            expected_fetches({0, kLow, 2, 8, "84627351"}, 3, 0, 0));
}

TEST(Alice, AMisalignedFetchDeliversItsLaterWordsTwice) {
  const auto first_fetch = [](uint16_t fmode, uint32_t offset) {
    Script script;
    for (uint16_t word = 0; word < 8; ++word) script.poke(plane_base(1) + 2 * word, word);
    script.show(fmode, kLow, 1);
    script.point(kBpl1pt, plane_base(1) + offset);
    const CbSlot slot = script.run(is_plane).at(0);
    std::vector<int> words;
    for (unsigned word = 0; word < cb_slot_words(&slot); ++word) {
      words.push_back(cb_slot_word(&slot, word));
    }
    return words;
  };
  EXPECT_EQ(first_fetch(1, 4), (std::vector{2, 3}));
  EXPECT_EQ(first_fetch(1, 2), (std::vector{1, 1}));
  EXPECT_EQ(first_fetch(3, 8), (std::vector{4, 5, 6, 7}));
  EXPECT_EQ(first_fetch(3, 4), (std::vector{2, 3, 2, 3}));
  EXPECT_EQ(first_fetch(3, 2), (std::vector{1, 1, 3, 3}));
}

// A line is 24 bytes, and every second modulo's carry of 8 is lost.
TEST(Alice, AMisalignedModuloLosesItsCarry) {
  Script script;
  script.set(kBpl1mod, 4);
  script.show(3, kLow, 1);
  EXPECT_EQ(line_starts(script, 1), (std::vector<uint32_t>{0, 28, 48, 76, 96, 124}));
}

// A line is 18 bytes. BPL1MOD takes them back, so that each is shown twice.
TEST(Alice, ScanDoublingPicksTheModuloByLine) {
  for (const uint16_t line : {kFirstLine, uint16_t(kFirstLine + 1)}) {
    Script script;
    script.set(kBpl1mod, -18);
    script.set(kBpl2mod, 2);
    script.show(0x4000, kLow, 2, line);
    std::vector<uint32_t> expected{0, 0, 20, 20, 40, 40};
    expected.resize(kFirstLine + kLines - line);
    EXPECT_EQ(line_starts(script, 1), expected);
    EXPECT_EQ(line_starts(script, 2), expected);
  }
}

TEST(Alice, ScanDoublingSkipsASpritesEveryOtherLine) {
  const auto lines = [](uint16_t fmode, uint16_t position) {
    Script script;
    script.poke(kSprite, position);
    script.poke(kSprite + 2, 34 << 8);
    script.point(kSpr0pt, kSprite);
    script.set(kFmode, fmode);
    script.set(kDmacon, kSpriteDma);
    std::vector<int> lines;
    for (const CbSlot &slot : script.run(is_sprite_0)) {
      if (slot.slot == 0x15) lines.push_back(slot.line);
    }
    return lines;
  };
  // Control words come on lines 25 and 34.
  EXPECT_EQ(lines(0x8000, 30 << 8 | 0x80), (std::vector{25, 30, 32, 34}));
  EXPECT_EQ(lines(0x8000, 29 << 8 | 0x80), (std::vector{25, 29, 31, 33, 34}));
  EXPECT_EQ(lines(0x8000, 30 << 8), (std::vector{25, 30, 31, 32, 33, 34}));
  EXPECT_EQ(lines(0x4000, 30 << 8 | 0x80), (std::vector{25, 30, 31, 32, 33, 34}));
}

// Reads DMACONR in each slot in turn after starting a blit of eight words.
int reads_of_idle_before_the_last_write(CbAgnus agnus) {
  constexpr uint16_t kBusy = 0x4000, kNop = 0x4E71, kExg = 0xC140;
  int early = 0;
  for (int delay = 0; delay < 12; ++delay) {
    Script script;
    script.set(kDmacon, kBlitterDma);
    script.set(kBltcon0, 0x0100);
    script.point(kBltdpt, kSprite);
    script.set(kBltsize, 1 << 6 | 8);
    script.code({delay % 2 ? kExg : kNop});
    for (int nop = 0; nop < delay / 2; ++nop) script.code({kNop});
    script.read(kDmaconr);
    const CbSlot *read = nullptr;
    const auto slots = script.run([](const CbSlot &slot) { return slot.flags != 0; }, agnus);
    for (const CbSlot &slot : slots) {
      if (slot.address == CB_CUSTOM_BASE + kDmaconr) read = &slot;
    }
    if (read == &slots.back()) {
      EXPECT_FALSE(read->data & kBusy);
    } else {
      early += read && !(read->data & kBusy);
    }
  }
  return early;
}

TEST(Alice, IsBusyUntilHerLastWrite) {
  EXPECT_GT(reads_of_idle_before_the_last_write(CB_AGNUS_ECS), 0);
  EXPECT_EQ(reads_of_idle_before_the_last_write(CB_AGNUS_AGA), 0);
}

TEST(Alice, NamesHerselfInVposr) {
  Script script;
  script.read(kVposr);
  const auto reads = script.run([](const CbSlot &slot) { return slot.owner == CB_OWNER_CPU; });
  EXPECT_EQ(reads.at(0).data & 0x7F00, 0x2300);
}

}  // namespace
}  // namespace chipbus
