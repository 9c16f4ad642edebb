// Runs the cases of a ROM from sw/tests/hardware on the whole machine, and answers its calls.
#ifndef CHIPBUS_TESTS_ROM_BENCH_H
#define CHIPBUS_TESTS_ROM_BENCH_H

#include <array>
#include <cstdint>
#include <memory>
#include <string>
#include <vector>

#include "chipbus/simulation.h"
#include "machine/host/floppy.h"
#include "machine/input/devices.h"
#include "test_port.h"

namespace chipbus {

constexpr uint32_t kKilobyte = 1024;

// A machine without fast RAM that follows the manuals.
constexpr CbMachine board(CbAgnus agnus, uint32_t chip_kilobytes, uint32_t slow_kilobytes = 0,
                          CbVideo video = CB_VIDEO_PAL) {
  CbMachine machine{};
  machine.name = "custom";
  machine.agnus = agnus;
  machine.video = video;
  machine.chip_bytes = chip_kilobytes * kKilobyte;
  machine.slow_bytes = slow_kilobytes * kKilobyte;
  machine.quirks = CB_QUIRKS_NONE;
  return machine;
}
constexpr CbMachine kA500 = board(CB_AGNUS_OCS, 512);
constexpr CbMachine kA600 = board(CB_AGNUS_ECS, 1024);

std::string rom_path(const std::string &topic);

class RomBench {
 public:
  explicit RomBench(const std::string &topic, const CbMachine &machine = kA500);
  virtual ~RomBench() = default;

  // The names of the ROM's cases, which are the calls in its RUN lines.
  std::vector<std::string> cases();
  // Runs one case from power-on. Each expectation that it misses is a failure of the current test,
  // at its line of the ROM's source.
  void run(const std::string &name);

  // Of the last run.
  int expectations() const { return expectations_; }
  const std::vector<CbSlot> &disk_slots() const { return disk_slots_; }
  struct CiaCycle {
    uint64_t end;  // slots since power-on
    uint32_t clocks;
  };
  const std::vector<CiaCycle> &cia_cycles() const { return cia_cycles_; }

 protected:
  virtual int32_t answer(TestCall call);
  uint32_t argument(size_t index) const { return arguments_.at(index); }
  const CbMemory &memory() const { return simulation_.memory; }

  uint32_t frame_limit_ = 80;

 private:
  void simulate();
  void connect();
  uint16_t read_port(uint32_t offset);
  void write_port(uint32_t offset, uint16_t data);
  uint16_t read_disk();
  void connect_floppy(bool with_disk);
  uint64_t poll_input(uint64_t slots, bool handshake, CbInputPins *pins);
  int32_t fact(TestFact fact) const;
  void judge();
  std::string text_at(uint32_t address) const;

  std::string source_;
  std::vector<uint8_t> rom_;
  CbMachine machine_;
  CbSimulation simulation_{};

  std::string wanted_;
  std::vector<std::string> offered_;
  std::array<uint32_t, TEST_ARGUMENT_COUNT> arguments_{};
  uint32_t result_ = 0, latched_ = 0;
  int expectations_ = 0;
  bool finished_ = false;

  std::vector<uint16_t> disk_, disk_written_, serial_sent_;
  size_t head_ = 0;
  std::vector<CbSlot> disk_slots_;
  std::vector<CiaCycle> cia_cycles_;

  std::unique_ptr<CbFloppy, void (*)(CbFloppy *)> floppy_{nullptr, cb_floppy_free};
  CbDevices devices_{};
  struct {
    uint32_t lows, bit_slots;  // what is left to send, inverted
    uint64_t due;
  } serial_in_{};
};

}  // namespace chipbus

#endif
