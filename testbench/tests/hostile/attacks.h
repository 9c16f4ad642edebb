// The attacks that a hostile guest is made of, each as a few 68000 instructions. Pure noise would
// be turned away at the first check, so values are often plausible: a block that an earlier attack
// allocated, its true size, a string.
#ifndef CHIPBUS_TESTS_HOSTILE_ATTACKS_H
#define CHIPBUS_TESTS_HOSTILE_ATTACKS_H

#include <fstream>

#include "host_port.h"
#include "tests/hostile/code.h"
#include "tests/hostile/dice.h"

namespace chipbus::m68k {

constexpr uint32_t kCustom = 0xDFF000, kCiaA = 0xBFE001, kCiaB = 0xBFD000, kCiaStride = 0x100;
constexpr uint32_t kExecPointer = 4;

// What a guest is written for.
struct Victim {
  bool has_exec, is_a1200;
};

class Attacks {
 public:
  // Each guest leaves some kinds out, so that the destructive ones do not always hide the rest.
  Attacks(LoadedDice &dice, Victim victim) : dice_(dice) {
    add(&Attacks::random_code, 2);
    add(&Attacks::write_register, 8);
    add(&Attacks::aim_dma, 8);
    add(&Attacks::run_copper_list, 2);
    add(&Attacks::write_cia, 2);
    add(&Attacks::call_host, 4);
    add(&Attacks::touch_memory, 4);
    add(&Attacks::upset_expansion, 1);
    if (victim.is_a1200) {
      kinds_.insert(kinds_.end(), 6, &Attacks::random_68020_code);
      kinds_.insert(kinds_.end(), 6, &Attacks::set_up_display);
      add(&Attacks::upset_68020, 3);
    }
    if (victim.has_exec) {
      add(&Attacks::allocate, 12);
      add(&Attacks::release, 6);
      add(&Attacks::call_library, 6);
      add(&Attacks::trash_exec, 1);
    }
    kinds_.push_back(&Attacks::wait);
  }

  Bytes any() { return (this->*dice_.pick(kinds_))(); }

 private:
  using Kind = Bytes (Attacks::*)();
  static constexpr uint32_t kKept = 0x300, kKeptBlocks = 6;  // addresses and sizes, among vectors
  static constexpr uint32_t kPool = kKept + kKeptBlocks * 8;
  static constexpr uint32_t kCopperList = 0x38000;

  void add(Kind kind, size_t weight) {
    if (!dice_.one_in(3)) kinds_.insert(kinds_.end(), weight, kind);
  }

  // Operands of + are evaluated in no fixed order, but those in braces are, as a seed needs.
  static Bytes join(const std::vector<Bytes> &parts) {
    Bytes all;
    for (const Bytes &part : parts) all = std::move(all) + part;
    return all;
  }

  uint32_t kept_block() { return kKept + dice_.below(kKeptBlocks) * 8; }
  static Operand size_of(uint32_t kept) { return at(kept + 4); }

  Bytes noise(size_t count) {
    Bytes bytes(count);
    for (uint8_t &byte : bytes) byte = dice_.any();
    return bytes;
  }

  Bytes string() {
    if (dice_.one_in(4)) return noise(dice_.below(64));
    return text(dice_.pick<std::string>({"", "dos.library", "trackdisk.device", "PROGDIR:", "/",
                                         "//guest", "guest", "*", "%s%s%n%",
                                         "%-2147483648.999999999d%ld%c", "%*.*s%0999x",
                                         "A/A,B/N/M,C/S,D/F", "</script>\x1b[2J\xff\"&<]]>"})) +
           Bytes(1);
  }

  // Uses a5.
  Bytes garbage(const Operand &to) {
    switch (dice_.below(6)) {
      case 0: return move_l(constant(dice_.address()), to);
      case 1: return move_l(at(kept_block()), to);
      case 2:
        return join({move_l(at(kept_block()), a(5)), lea(field(5, dice_.below(80) - 16), 5),
                     move_l(a(5), to)});
      case 3: return point_at(string(), 5) + move_l(a(5), to);
      default: return move_l(constant(dice_.number()), to);
    }
  }

  Bytes garbage_registers() {
    Bytes code;
    for (unsigned reg = 0; reg < 4; reg++) code = join({code, garbage(d(reg)), garbage(a(reg))});
    return code;
  }

  Bytes wait() { return repeat(1 + dice_.below(1500), {}); }
  Bytes random_code() { return join({garbage_registers(), noise(2 + 2 * dice_.below(24))}); }

  Bytes touch_memory() {
    const Bytes touch = dice_.one_in(2) ? move_w(next(0), d(0)) : move_l(d(0), next(0));
    return join({garbage(a(0)), garbage(d(0)), repeat(1 + dice_.below(40), touch)});
  }

  // The hardware.

  uint16_t custom_register() { return dice_.below(dice_.one_in(8) ? 0x100 : 0x90) * 2; }
  uint16_t register_value() { return dice_.one_in(2) ? dice_.any() : dice_.number(); }

  Bytes write_register() {
    const Operand target = at(kCustom + custom_register());
    return dice_.one_in(8) ? move_w(target, d(0)) : move_w(word(register_value()), target);
  }

  // Sets a channel's pointer and the register that starts it, and turns on DMA.
  Bytes aim_dma() {
    struct Channel {
      uint16_t pointer, starter;
    };
    constexpr uint32_t kDmacon = 0x096, kSetWithMaster = 0x8200, kChannelsAndPriority = 0x5FF;
    const auto channel = dice_.pick<Channel>({{0x020, 0x024},    // DSKPT, DSKLEN
                                              {0x048, 0x040},    // BLTCPT, BLTCON0
                                              {0x050, 0x058},    // BLTAPT, BLTSIZE
                                              {0x054, 0x058},    // BLTDPT, BLTSIZE
                                              {0x080, 0x088},    // COP1LC, COPJMP1
                                              {0x0A0, 0x0A4},    // AUD0LC, AUD0LEN
                                              {0x0E0, 0x100},    // BPL1PT, BPLCON0
                                              {0x120, 0x140}});  // SPR0PT, SPR0POS
    const Bytes start = move_w(word(register_value()), at(kCustom + channel.starter));
    const uint16_t channels = kSetWithMaster | (dice_.any() & kChannelsAndPriority);
    return garbage(at(kCustom + channel.pointer)) + repeat(2, start) +  // DSKLEN needs two writes
           move_w(word(channels), at(kCustom + kDmacon));
  }

  Bytes run_copper_list() {
    constexpr uint32_t kCopcon = 0x02E, kCop1lc = 0x080, kCopjmp1 = 0x088, kDmacon = 0x096;
    constexpr uint16_t kDanger = 2, kCopperOn = 0x8280, kInstructions = 24;
    Bytes list;
    for (int i = 0; i < kInstructions; i++) {
      list = list + (dice_.one_in(6) ? noise(4) : words({custom_register(), register_value()}));
    }
    return point_at(list, 0) + lea(at(kCopperList), 1) + move_l(a(1), at(kCustom + kCop1lc)) +
           repeat(kInstructions, move_l(next(0), next(1))) +
           move_w(word(kDanger), at(kCustom + kCopcon)) +
           move_w(word(kCopperOn), at(kCustom + kDmacon)) + move_w(d(0), at(kCustom + kCopjmp1));
  }

  Bytes write_cia() {
    const auto cia = dice_.pick<uint32_t>({kCiaA, kCiaB});
    const Operand target = at(cia + dice_.below(16) * kCiaStride);
    return move_b(word(dice_.below(0x100)), target);
  }

  Bytes upset_expansion() {
    constexpr uint32_t kBaseRegisters = 0xE80048;
    if (dice_.one_in(8)) return reset();
    const Operand target = at(kBaseRegisters + dice_.below(3) * 2);
    return move_b(word(dice_.below(0x100)), target);
  }

  Bytes call_host() {
    uint32_t call = dice_.below(HOST_CALL_COUNT + 1);
    const bool may_end_run = call == HOST_EXIT || call == HOST_ALERT || call == HOST_EXCEPTION ||
                             call == HOST_UNSUPPORTED || call == HOST_LOAD_FAILED ||
                             call == HOST_BOOT_FAILED;
    if (may_end_run && !dice_.one_in(16)) call = HOST_PRINT;
    const uint32_t block = HOST_PORT + HOST_CALLS + call * HOST_CALL_BYTES;
    Bytes code;
    for (int i = 0; i < HOST_CALL_ARGUMENTS; i++) code = code + garbage(at(block + 4 * i));
    const uint16_t times = dice_.one_in(4) ? 500 : 1;
    return code + repeat(times, move_w(d(0), at(block + HOST_CALL_GO))) +
           move_l(at(HOST_PORT + dice_.below(HOST_WINDOW + HOST_WINDOW_BYTES) / 2 * 2), d(0));
  }

  // The A1200.

  // An opcode that the 68000 lacks, with any operand and any extension words.
  Bytes random_68020_code() {
    struct Family {
      uint16_t opcode, free_bits;
    };
    const auto family = dice_.pick<Family>({{0xE8C0, 0x073F},    // bit fields
                                            {0x4C00, 0x007F},    // long MUL and DIV
                                            {0x08C0, 0x063F},    // CAS, CAS2
                                            {0x00C0, 0x063F},    // CHK2, CMP2, CALLM, RTM
                                            {0x0E00, 0x00FF},    // MOVES
                                            {0x8100, 0x0ECF},    // PACK, UNPK
                                            {0x50F8, 0x0F07},    // TRAPcc
                                            {0xF000, 0x0FFF},    // coprocessors
                                            {0x21B0, 0x1E07}});  // MOVE, indexed on both sides
    const uint16_t opcode = family.opcode | (dice_.word() & family.free_bits);
    return join({garbage_registers(), words({opcode}), noise(2 + 2 * dice_.below(8))});
  }

  // Writes a control register, or returns through a stack frame of any format.
  Bytes upset_68020() {
    constexpr uint16_t kMovec = 0x4E7B, kCacr = 0x002, kRte = 0x4E73, kFrameLongs = 24;
    if (dice_.one_in(3)) {
      return join({garbage(d(0)), repeat(kFrameLongs, move_l(d(0), previous(7))),
                   move_w(word(dice_.below(16) << 12), field(7, 6)), words({kRte})});
    }
    const uint16_t any = dice_.below(5) | dice_.below(2) << 11;
    return join({garbage(d(0)), words({kMovec, dice_.one_in(4) ? any : kCacr})});
  }

  // Noise in all that says how planes and sprites are fetched and shown, for part of a frame.
  Bytes set_up_display() {
    constexpr uint32_t kDmacon = 0x096, kPlanesAndSprites = 0x8320;
    Bytes code;
    // DIWSTRT, DIWSTOP, DDFSTRT, DDFSTOP, BPLCON0-4, a colour, DIWHIGH and FMODE
    for (const uint32_t reg :
         {0x08E, 0x090, 0x092, 0x094, 0x100, 0x102, 0x104, 0x106, 0x10C, 0x180, 0x1E4, 0x1FC}) {
      if (!dice_.one_in(3)) code = code + move_w(word(dice_.word()), at(kCustom + reg));
    }
    const uint32_t pointer = dice_.pick<uint32_t>({0x0E0, 0x120}) + 4 * dice_.below(8);
    return join({code, garbage(at(kCustom + pointer)),
                 move_w(word(kPlanesAndSprites), at(kCustom + kDmacon)), wait()});
  }

  // The system. The offsets are those of exec.library's autodocs.

  static Bytes call_exec(int offset) {
    return move_l(at(kExecPointer), a(6)) + jsr(field(6, offset));
  }

  Bytes allocate() {
    constexpr int kAllocMem = -198, kAllocAbs = -204, kAllocVec = -684, kCreatePool = -696,
                  kAllocPooled = -708;
    if (dice_.one_in(10)) {
      return join({move_l(constant(dice_.below(8)), d(0)), move_l(constant(dice_.number()), d(1)),
                   move_l(constant(dice_.below(64)), d(2)), call_exec(kCreatePool),
                   move_l(d(0), at(kPool))});
    }
    const uint32_t kept = kept_block();
    return join(
        {move_l(constant(dice_.number()), d(0)), move_l(d(0), size_of(kept)),
         move_l(constant(dice_.one_in(8) ? dice_.any() : dice_.below(5)), d(1)),
         move_l(at(kPool), a(0)), garbage(a(1)),
         call_exec(dice_.pick<int>({kAllocMem, kAllocMem, kAllocAbs, kAllocVec, kAllocPooled})),
         move_l(d(0), at(kept))});
  }

  Bytes release() {
    constexpr int kFreeMem = -210, kFreeVec = -690, kDeletePool = -702, kFreePooled = -714;
    const uint32_t kept = kept_block();
    return join(
        {move_l(at(kPool), a(0)), move_l(at(kept), a(1)), move_l(size_of(kept), d(0)),
         dice_.one_in(3) ? garbage(dice_.pick<Operand>({d(0), a(0), a(1)})) : Bytes(),
         call_exec(dice_.pick<int>({kFreeMem, kFreeMem, kFreeVec, kDeletePool, kFreePooled}))});
  }

  // Every offset that the SDK names for a library.
  static std::vector<int> offsets_of(const std::string &library) {
    std::ifstream header(CHIPBUS_SOURCE_DIR "/sw/sdk/include/lvo/" + library + "_lib.h");
    std::vector<int> offsets;
    for (std::string word; header >> word;) {
      if (word.rfind("(-", 0) == 0) offsets.push_back(std::stoi(word.substr(1)));
    }
    return offsets;
  }

  Bytes call_library() {
    constexpr int kOldOpenLibrary = -408;
    const auto library = dice_.pick<std::string>({"exec", "exec", "dos", "dos", "graphics"});
    return join({point_at(text(library + ".library") + Bytes(1), 1), call_exec(kOldOpenLibrary),
                 move_l(d(0), a(6)), garbage_registers(),
                 jsr(field(6, dice_.pick(offsets_of(library))))});
  }

  // Overwrites a long of ExecBase or its jump table, of a MemHeader, or of a MemChunk.
  Bytes trash_exec() {
    constexpr int kMemList = 322, kFirstChunk = 16;
    const Bytes base = move_l(at(kExecPointer), a(0));
    const Bytes header = base + move_l(field(0, kMemList), a(0));
    const Bytes chunk = header + move_l(field(0, kFirstChunk), a(0));
    switch (dice_.below(4)) {
      case 0: return base + garbage(field(0, dice_.below(660) * 2 - 720));
      case 1: return header + garbage(field(0, dice_.below(8) * 4));
      case 2: return chunk + garbage(field(0, dice_.below(2) * 4));
      default: return dice_.pick<Bytes>({header, chunk}) + move_l(a(0), field(0, 0));  // a loop
    }
  }

  LoadedDice &dice_;
  std::vector<Kind> kinds_;
};

}  // namespace chipbus::m68k

#endif
