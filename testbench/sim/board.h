// The Verilated motherboard with the parts that plug into it: RAM, ROM, the host port and the disk.
// It decides nothing. It clocks the RTL, does what the selects say, and tells the observer.
#ifndef CHIPBUS_SIM_BOARD_H
#define CHIPBUS_SIM_BOARD_H

#include <endian.h>
#include <verilated.h>

#include <cstring>

#include "chipbus/simulation.h"
#include "expansion/pins.h"
#include "expansion/regions.h"
#include "expansion/verilated_context.h"
#include "sim/clocks.h"
#include "sim/peripherals.h"

namespace chipbus {

constexpr uint16_t kPulledUp = 0xFFFF;  // the data bus when nothing drives it

template <typename Rtl>
class Board {
  // Any store of a byte might change a member, so code that runs in every slot keeps its own `rtl`.
  using Root = RootOf<Rtl>;

 public:
  explicit Board(CbSimulation &simulation) : simulation_(simulation) {
    const CbMachine &machine = simulation.machine;
    rtl_.ecs_i = machine.agnus != CB_AGNUS_OCS;
    rtl_.aga_i = machine.agnus == CB_AGNUS_AGA;
    rtl_.quirks_i = machine.quirks == CB_QUIRKS_VAMIGA;
    rtl_.ntsc_i = machine.video == CB_VIDEO_NTSC;
    rtl_.chip_lines_i = (machine.chip_bytes - 1) / kBankBytes;
    rtl_.slow_banks_i = machine.slow_bytes / kBankBytes;
    drive(CpuPins{});
    drive_low_word(0, 0);
    claim(false);
    interrupt(false, false);

    rtl_.power_ni = rtl_.rst_ni = 0;
    for (int slot = 0; slot < kPowerOnSlots; ++slot) clocks_.plain_edge();
    rtl_.power_ni = rtl_.rst_ni = 1;
    peripherals_.refresh();
  }
  ~Board() {
    retire(context_);
    model_.final();
  }

  [[gnu::always_inline]] void drive(const CpuPins &pins) {
    Root &rtl = rtl_;
    if (!pins.reset_n) clocks_.disturb();
    rtl.rst_ni = pins.reset_n;
    rtl.addr_i = pins.address >> 1;
    rtl.cpu_data_i = pins.data;
    rtl.fc_i = pins.fc;
    rtl.rw_i = pins.rw;
    rtl.as_ni = pins.as_n;
    rtl.uds_ni = pins.uds_n;
    rtl.lds_ni = pins.lds_n;
  }
  // Asks, until further notice, that a cycle move the next word too: those bytes of it in `lanes`.
  void drive_low_word(unsigned lanes, uint16_t data) {
    rtl_.low_lanes_i = lanes;
    rtl_.low_data_i = data;
  }
  void end_cycle() {
    Root &rtl = rtl_;
    rtl.as_ni = rtl.uds_ni = rtl.lds_ni = 1;
  }
  void claim(bool by_card) { rtl_.slave_ni = !by_card; }
  void interrupt(bool int2, bool int6) {
    clocks_.set_loose_pin(rtl_.int2_ni, !int2);
    clocks_.set_loose_pin(rtl_.int6_ni, !int6);
  }
  // A card is driving the CPU's pins, so the slots that they ask for are its own.
  void lend(bool to_card) { lent_ = to_card; }

  bool dtack() const { return !rtl_.dtack_no; }
  uint8_t ipl() const { return ~rtl_.ipl_no & 7; }

  // Begins the next slot and carries out its transfer.
  [[gnu::always_inline]] void step() {
    if (!rest()) work();
  }
  // Likewise until `slots` have begun, or until the cycle is answered.
  [[gnu::always_inline]] void step_to(uint64_t slots) {
    while (simulation_.slots < slots) step();
  }
  [[gnu::always_inline]] void step_to_answer() {
    do {
      step();
    } while (!dtack() && !simulation_.stop);
  }

  // Finishes a cycle that the board has acknowledged, and gives what is on the CPU's data bus.
  [[gnu::always_inline]] uint16_t complete(const CpuPins &pins) {
    if (rtl_.owner_o == CB_OWNER_CPU) return rtl_.chip_data_i;
    if (rtl_.rom_sel_o && pins.rw) return load(rom_address(pins.address));
    if (rtl_.host_sel_o) return use_host_port(pins.address, pins.rw, pins.data);
    if (rtl_.cia_sel_o) peripherals_.follow_cias();
    if (!pins.rw) return pins.data;
    if (rtl_.cia_sel_o) return rtl_.cia_data_o;
    if (rtl_.vector_sel_o) return kFirstAutovector + (pins.address >> 1 & 7);
    return kPulledUp;
  }

  // Whether the acknowledged cycle did move its low word, as only AGA's chip RAM can; and the word.
  bool moved_long() const { return rtl_.owner_o == CB_OWNER_CPU && rtl_.width_o; }
  uint16_t low_word() const { return extra_data_[0]; }

  // Keeps the monitors' image of a card's RAM.
  void note_card_write(const CpuPins &pins) { store(pins.address, pins.data, lanes(pins)); }

  // Fills in what happens in this slot.
  void describe(CbSlot &now) const { describe(rtl_, now); }

  // For a waveform of the board's inside: lets the logic see the pins between a slot's rising
  // edges.
  void settle(const CpuPins &pins, bool clock_high) {
    drive(pins);
    rtl_.clk_i = clock_high;
    model_.eval();
  }
  const Rtl &rtl() const { return model_; }

  void list_state(StateList &state) {
    state.add_verilated(model_);
    state.add(extra_data_);
    clocks_.list_state(state);
    peripherals_.list_state(state);
  }

 private:
  static constexpr uint32_t kBankBytes = 256 * 1024;
  static constexpr int kPowerOnSlots = 4;  // enough to empty every pipeline
  static constexpr uint16_t kFirstAutovector = 24;
  static constexpr unsigned kUpper = 2, kLower = 1;

  static unsigned lanes(const CpuPins &pins) {
    return (pins.uds_n ? 0 : kUpper) | (pins.lds_n ? 0 : kLower);
  }

  // Below the ROMs, a select means the overlay.
  static uint32_t rom_address(uint32_t address) {
    return address < CB_EXTENDED_ROM_BASE ? CB_ROM_BASE + address % CB_ROM_BYTES : address;
  }

  uint16_t load(uint32_t address) const {
    uint16_t word;
    std::memcpy(&word, simulation_.memory.bytes + address, sizeof word);
    return be16toh(word);
  }

  void store(uint32_t address, uint16_t word, unsigned lanes) {
    if (lanes & kUpper) simulation_.memory.bytes[address] = word >> 8;
    if (lanes & kLower) simulation_.memory.bytes[address + 1] = word & 0xFF;
  }

  [[gnu::always_inline]] bool rest() {
    CbSimulation &simulation = simulation_;
    if (!clocks_.rests(rtl_)) return false;
    ++simulation.now.slot;
    count_slot(simulation);
    return true;
  }

  [[gnu::noinline]] void work() {
    Root &rtl = rtl_;
    CbSimulation &simulation = simulation_;
    clocks_.edge(rtl);
    count_slot(simulation);
    simulation.now.slot = rtl.hpos_o;
    simulation.now.line = rtl.vpos_o;
    if (VL_UNLIKELY(rtl.notice_o)) return use_noted_slot();
    use_slot(rtl, simulation);
  }

  [[gnu::always_inline]] void count_slot(CbSimulation &simulation) {
    if (VL_UNLIKELY(++simulation.slots == peripherals_.next_poll())) peripherals_.poll_input();
  }

  [[gnu::always_inline]] void use_slot(Root &rtl, CbSimulation &simulation) {
    if (rtl.owner_o == CB_OWNER_IDLE) return;
    move_word(rtl);
    report_slot(rtl, simulation);
  }

  [[gnu::cold]] void use_noted_slot() {
    serve_rare_events();
    use_slot(rtl_, simulation_);
    if (rtl_.frame_end_o) end_frame();
  }

  [[gnu::always_inline]] void move_word(Root &rtl) {
    if (rtl.chip_data_oe_o) {
      rtl.chip_data_i = rtl.chip_data_o;
      if (rtl.ram_sel_o) store(rtl.ram_addr_o << 1, rtl.chip_data_o, rtl.ram_write_o);
    } else if (rtl.ram_sel_o) {
      rtl.chip_data_i = load(rtl.ram_addr_o << 1);
    }
    if (VL_UNLIKELY(rtl.width_o)) move_extra_words();
  }

  void move_extra_words() {
    const uint32_t first = rtl_.ram_addr_o;
    if (rtl_.stores_o) store((first | 1) << 1, rtl_.low_data_o, rtl_.low_write_o);
    for (unsigned word = 1; word <= rtl_.width_o; ++word) {
      extra_data_[word - 1] = load((first | word) << 1);
    }
  }

  [[gnu::always_inline]] void report_slot(const Root &rtl, CbSimulation &simulation) {
    if (simulation.stop) return;
    if (rtl.cpu_waits_o && !lent_) simulation.stall_clocks += clocks_per_slot_;
    if (!simulation.observer.slot) return;
    describe(rtl, simulation.now);
    simulation.observer.slot(simulation.observer.context, &simulation.now);
  }

  [[gnu::always_inline]] void describe(const Root &rtl, CbSlot &now) const {
    now.owner = rtl.owner_o;
    now.address = rtl.bus_addr_o << 1;
    now.data = rtl.chip_data_i;
    now.reg = rtl.reg_o;
    now.pointer = rtl.source_o;
    now.flags = rtl.transfer_o * CB_SLOT_TRANSFER | rtl.stores_o * CB_SLOT_WRITE |
                rtl.sets_reg_o * CB_SLOT_REGISTER | rtl.cpu_waits_o * CB_SLOT_CPU_WAITS;
    now.extra_words = rtl.width_o;
    if (VL_UNLIKELY(lent_)) {
      if (now.owner == CB_OWNER_CPU) now.owner = CB_OWNER_CARD;
      now.flags &= ~CB_SLOT_CPU_WAITS;
    }
    if (VL_UNLIKELY(rtl.width_o)) std::memcpy(now.extra_data, extra_data_, sizeof extra_data_);
  }

  uint16_t use_host_port(uint32_t address, bool reads, uint16_t data) {
    const CbHostPort &host = simulation_.host;
    const uint32_t offset = address - CB_HOST_BASE;
    if (simulation_.stop) return kPulledUp;
    if (reads) return host.read ? host.read(host.context, offset) : kPulledUp;
    if (host.write) host.write(host.context, offset, data);
    return data;
  }

  [[gnu::cold]] void serve_rare_events() {
    // The location registers, in the order of reload_o.
    static constexpr uint16_t kLocations[] = {0x0A0, 0x0B0, 0x0C0, 0x0D0, 0x080, 0x084};
    const CbObserver &observer = simulation_.observer;
    if (simulation_.stop) return;
    if (rtl_.head_read_o || rtl_.head_write_o) peripherals_.serve_disk_head();
    for (size_t bit = 0; bit < std::size(kLocations) && observer.reload; ++bit) {
      if (rtl_.reload_o >> bit & 1) observer.reload(observer.context, kLocations[bit]);
    }
    if (rtl_.sent_o && observer.serial) observer.serial(observer.context, rtl_.sent_word_o);
  }

  [[gnu::cold]] void end_frame() {
    const CbObserver &observer = simulation_.observer;
    if (simulation_.stop) return;
    if (observer.frame) observer.frame(observer.context, simulation_.now.frame);
    ++simulation_.now.frame;
    peripherals_.refresh();
  }

  CbSimulation &simulation_;
  const uint64_t clocks_per_slot_ = cb_machine_clocks_per_slot(&simulation_.machine);
  uint16_t extra_data_[CB_MAX_SLOT_WORDS - 1] = {};  // of the last wide transfer
  bool lent_ = false;
  SingleThreadContext context_;
  Rtl model_{&context_, "board"};
  Root &rtl_ = *model_.rootp;
  Clocks<Rtl> clocks_{model_};
  Peripherals<Rtl> peripherals_{simulation_, model_, clocks_};
};

}  // namespace chipbus

#endif
