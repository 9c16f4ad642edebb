// Reads the binary files of github.com/SingleStepTests/m68000.
#ifndef CHIPBUS_TESTS_M68K_VECTOR_FILE_H
#define CHIPBUS_TESTS_M68K_VECTOR_FILE_H

#include <array>
#include <istream>
#include <optional>
#include <stdexcept>
#include <string>

#include "rig.h"

namespace chipbus {

struct VectorState {
  enum Register { kD0 = 0, kA0 = 8, kUsp = 15, kSsp, kSr, kPc, kIr, kIrc, kCount };
  std::array<uint32_t, kCount> registers;  // kPc is the next address to fetch
  std::map<uint32_t, uint16_t> memory;
};

// One instruction, with all that it must do.
struct Vector {
  std::string name;
  VectorState before, after;
  uint64_t clocks = 0;
  std::vector<BusCycle> cycles;
  std::optional<BusCycle> aborted;  // by an address error
};

class VectorFile {
 public:
  explicit VectorFile(std::istream &input) : input_(input) {
    expect_magic(kFileMagic);
    remaining_ = number();
  }

  std::optional<Vector> next() {
    if (remaining_ == 0) return std::nullopt;
    remaining_--;
    Vector vector;
    open_block(kTestMagic);
    open_block(kNameMagic);
    for (uint32_t n = number(); n > 0; n--) vector.name += static_cast<char>(number(1));
    vector.before = state();
    vector.after = state();
    read_transactions(vector);
    return vector;
  }

 private:
  static constexpr uint32_t kFileMagic = 0x1A3F5D71, kTestMagic = 0xABC12367,
                            kNameMagic = 0x89ABCDEF, kStateMagic = 0x01234567,
                            kTransactionsMagic = 0x456789AB;
  enum Kind { kIdle, kWrite, kRead, kTas, kAbortedRead, kAbortedWrite };

  uint32_t number(unsigned size = 4) {
    unsigned char bytes[4] = {};
    if (!input_.read(reinterpret_cast<char *>(bytes), size)) {
      throw std::runtime_error("the vector file is cut short");
    }
    return bytes[0] | bytes[1] << 8 | bytes[2] << 16 | static_cast<uint32_t>(bytes[3]) << 24;
  }

  void expect_magic(uint32_t magic) {
    if (number() != magic) throw std::runtime_error("not a vector file: wrong magic number");
  }

  void open_block(uint32_t magic) {
    number();  // its length
    expect_magic(magic);
  }

  VectorState state() {
    VectorState state{};
    open_block(kStateMagic);
    for (uint32_t &value : state.registers) value = number();
    for (uint32_t n = number(); n > 0; n--) {
      const uint32_t address = number();
      state.memory[address] = number(2);
    }
    return state;
  }

  BusCycle cycle(uint32_t kind, uint64_t clock) {
    BusCycle cycle{};
    cycle.clock = clock;
    cycle.control = number();
    cycle.address = number();
    cycle.data = number();
    if (number()) cycle.control |= CB_CYCLE_UDS;
    if (number()) cycle.control |= CB_CYCLE_LDS;
    if (kind == kWrite || kind == kAbortedWrite) cycle.control |= CB_CYCLE_WRITE;
    return cycle;
  }

  void read_transactions(Vector &vector) {
    open_block(kTransactionsMagic);
    vector.clocks = number();
    uint64_t clock = 0;
    for (uint32_t n = number(); n > 0; n--) {
      const uint32_t kind = number(1), clocks = number();
      if (kind >= kAbortedRead) {
        vector.aborted = cycle(kind, clock);
      } else if (kind != kIdle) {
        vector.cycles.push_back(cycle(kind, clock));
      }
      clock += clocks;
    }
  }

  std::istream &input_;
  uint32_t remaining_;
};

}  // namespace chipbus

#endif
