// Writes hostile guests: rows of random attacks, as a ROM, an executable or a disk. Random code
// soon traps or loops, so every exception, and a CIA timer as a watchdog, lead to a handler that
// goes on with the next attack.
#ifndef CHIPBUS_TESTS_HOSTILE_GUEST_H
#define CHIPBUS_TESTS_HOSTILE_GUEST_H

#include "chipbus/machine.h"
#include "tests/hostile/attacks.h"
#include "tests/support/dos_disk_writer.h"

namespace chipbus::m68k {

constexpr uint32_t kNextAttack = 0x3F0, kFirstStack = 0x3F4;  // variables, among the vectors
constexpr uint32_t kFrames = 12;                              // for which a guest is run

inline Bytes restart_watchdog() {
  constexpr uint32_t kControlA = kCiaB + 14 * kCiaStride, kLoadAndStart = 0x11;
  return move_b(word(kLoadAndStart), at(kControlA));
}

inline Bytes recover(bool in_user_mode) {
  constexpr uint32_t kTimerHigh = kCiaB + 5 * kCiaStride, kIcr = kCiaB + 13 * kCiaStride;
  constexpr uint32_t kIntena = kCustom + 0x09A, kIntreq = kCustom + 0x09C;
  constexpr uint16_t kQuarterFrame = 0x0E, kTimerOn = 0x81, kLevel6On = 0xE000, kAll = 0x7FFF;
  constexpr int kUserStackBytes = 2048;
  return set_status(0x2700) + move_l(at(kFirstStack), a(7)) + set_user_stack(7) +
         lea(field(7, -kUserStackBytes), 7) + move_b(word(kQuarterFrame), at(kTimerHigh)) +
         restart_watchdog() + move_b(word(kTimerOn), at(kIcr)) + move_b(at(kIcr), d(0)) +
         move_w(word(kAll), at(kIntreq)) + move_w(word(kLevel6On), at(kIntena)) +
         move_l(at(kNextAttack), a(0)) + set_status(in_user_mode ? 0 : 0x2000) + jmp(field(0, 0));
}

// Position-independent, and it returns if it lives to the end.
inline Bytes hostile_code(LoadedDice &dice, Victim victim) {
  constexpr int kAttacks = 200;
  constexpr uint32_t kBusErrorVector = 2, kVectors = 48;
  const auto guarded = [](const Bytes &attack) {
    const Bytes rest = move_l(a(0), at(kNextAttack)) + restart_watchdog() + attack;
    return lea(ahead(rest.size()), 0) + rest;
  };
  const Bytes illegal = words({0x4AFC});
  Bytes code = move_l(a(7), at(kFirstStack)) + point_at(recover(!dice.one_in(4)), 0) +
               lea(at(kBusErrorVector * 4), 1) +
               repeat(kVectors - kBusErrorVector, move_l(a(0), next(1))) + guarded(illegal);
  Attacks attacks(dice, victim);
  for (int i = 0; i < kAttacks; i++) code = std::move(code) + guarded(attacks.any());
  return code + move_l(at(kFirstStack), a(7)) + rts();
}

// After the attacks, the CPU runs on into noise.
inline Bytes hostile_rom(LoadedDice &dice, bool for_a1200) {
  constexpr uint32_t kStack = 0x3F000, kImageBytes = 64 * 1024,
                     kDirectionA = kCiaA + 2 * kCiaStride;
  const Bytes overlay_off = move_b(word(3), at(kDirectionA)) + move_b(word(2), at(kCiaA));
  const Bytes code = hostile_code(dice, {false, for_a1200});
  Bytes rom = longs({kStack, CB_ROM_BASE + 8}) + overlay_off + point_at(code, 0) + jsr(field(0, 0));
  while (rom.size() < kImageBytes) rom.push_back(dice.any());
  return rom;
}

inline Bytes hostile_executable(LoadedDice &dice, bool for_a1200) {
  const Bytes code = hostile_code(dice, {true, for_a1200});
  const auto memory = dice.pick<uint32_t>({HunkFile::kAny, HunkFile::kChip});
  return HunkFile().code(code, memory).symbol("<b>\x1b\xff&\"", 0).bytes();
}

// The boot block reads the attacks with the IOStdReq that it is given in a1.
inline Bytes hostile_disk(LoadedDice &dice, bool for_a1200) {
  constexpr int kCommand = 28, kLength = 36, kData = 40, kOffset = 44, kDoIo = -456;
  constexpr uint32_t kRead = 2, kLoadAt = 0x28000, kSectorBytes = 512;
  const Bytes code = hostile_code(dice, {true, for_a1200});
  const uint32_t length = (code.size() / kSectorBytes + 1) * kSectorBytes;
  return boot_disk(move_w(word(kRead), field(1, kCommand)) +
                       move_l(constant(length), field(1, kLength)) +
                       move_l(constant(kLoadAt), field(1, kData)) +
                       move_l(constant(kBootBlockBytes), field(1, kOffset)) + jsr(field(6, kDoIo)) +
                       jmp(at(kLoadAt)),
                   code);
}

// Its command is hostile, and a few longs of the blocks that lead to it may be too.
inline Bytes hostile_dos_disk(LoadedDice &dice, bool for_a1200) {
  constexpr uint32_t kFirstBlocks = 8;
  const auto system = dice.pick<CbFileSystem>({CB_OLD_FILE_SYSTEM, CB_FAST_FILE_SYSTEM});
  Bytes disk = dos_disk("guest", hostile_executable(dice, for_a1200), system);
  for (uint32_t harms = dice.below(4); harms > 0; harms--) {
    const size_t block = CB_DOS_ROOT_BLOCK + dice.below(kFirstBlocks);
    const Bytes value = longs({dice.number()});
    std::copy(value.begin(), value.end(),
              &disk[block * CB_SECTOR_BYTES + dice.below(128) * size_t{4}]);
  }
  return disk;
}

// Presses, holds and moves that overlap, within a short run and far beyond it.
inline std::string hostile_script(LoadedDice &dice, uint32_t first_frame) {
  std::string script;
  for (uint32_t lines = 1 + dice.below(200); lines > 0; lines--) {
    const uint32_t first =
        std::max(first_frame + dice.below(kFrames), dice.one_in(8) ? dice.number() : 0);
    script += std::to_string(first);
    if (dice.one_in(2)) script += "-" + std::to_string(std::max(first, dice.number()));
    const std::string key = "key=" + std::to_string(dice.below(0x80));
    script += ":" +
              dice.pick<std::string>({key, key, "lmb", "RMB,fire", "left,right",
                                      "mouse=100000/-100000", "ctrl,amiga,ramiga"}) +
              "\r\n";
  }
  return script;
}

}  // namespace chipbus::m68k

#endif
