// Seeded random blits, each with the result that the manual's chapter 6 gives it. Results are
// worked out a pixel at a time, with none of the hardware's words, shifters or error terms.
#ifndef CHIPBUS_TESTS_HARDWARE_BLITS_H
#define CHIPBUS_TESTS_HARDWARE_BLITS_H

#include <deque>
#include <vector>

#include "test_port.h"
#include "tests/support/dice.h"

namespace chipbus {

enum Register : uint16_t {
  BLTCON0 = 0x40,
  BLTCON1 = 0x42,
  BLTAFWM = 0x44,
  BLTALWM = 0x46,
  BLTCPT = 0x48,
  BLTBPT = 0x4C,
  BLTAPT = 0x50,
  BLTDPT = 0x54,
  BLTSIZE = 0x58,
  BLTCON0L = 0x5A,
  BLTSIZV = 0x5C,
  BLTSIZH = 0x5E,
  BLTCMOD = 0x60,
  BLTBMOD = 0x62,
  BLTAMOD = 0x64,
  BLTDMOD = 0x66,
  BLTCDAT = 0x70,
  BLTBDAT = 0x72,
  BLTADAT = 0x74,
  DMACON = 0x96,
};
enum : uint16_t { USEA = 0x800, USEB = 0x400, USEC = 0x200, USED = 0x100 };
enum : uint16_t { LINE = 1, DESC = 2, FCI = 4, IFE = 8, EFE = 0x10 };
enum : uint16_t { SING = 2, AUL = 4, SUL = 8, SUD = 0x10, SIGN = 0x40 };
enum : uint16_t { SETCLR = 0x8000, BZERO = 0x2000, BLTPRI = 0x400 };

// The arena as one row of pixels, the high bit of each byte first.
struct Arena {
  std::vector<uint8_t> bytes;

  bool get(int pixel) const { return bytes.at(pixel / 8) & 0x80 >> pixel % 8; }
  void set(int pixel, bool value) {
    if (get(pixel) != value) bytes[pixel / 8] ^= 0x80 >> pixel % 8;
  }
};

// One blit: the register writes that make it, and what it should do.
struct Blit {
  std::deque<std::pair<uint16_t, uint16_t>> writes;
  Arena after;
  bool zero = true;

  void write(uint16_t offset, int value) { writes.emplace_back(offset, value); }
  void write_pointer(uint16_t offset, int arena_offset) {
    write(offset, (TEST_ARENA + arena_offset) >> 16);
    write(offset + 2, TEST_ARENA + arena_offset);
  }
};

Blit small_blit(Dice &dice, const Arena &before);
Blit largest_blit(Dice &dice, const Arena &before);
// Sizes that BLTSIZE cannot hold, and the minterm set through BLTCON0L.
Blit ecs_blit(Dice &dice, const Arena &before);
// With all four channels, vAmiga leaves the last word of a fill as the minterms made it.
Blit vamiga_fill(Dice &dice, const Arena &before);
Blit line_blit(Dice &dice, const Arena &before);

}  // namespace chipbus

#endif
