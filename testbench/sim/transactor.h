// Turns the CPU's transactions into activity on the 68000's pins, and clocks the board and the
// expansion cards up to the CPU's time. A cycle lasts until the RTL answers it with DTACK.
#ifndef CHIPBUS_SIM_TRANSACTOR_H
#define CHIPBUS_SIM_TRANSACTOR_H

#include "expansion/builtin_card.h"
#include "expansion/expansion.h"
#include "sim/board.h"
#include "sim/cpu_bus.h"
#include "trace/tap.h"

namespace chipbus {

template <typename Rtl>
class Transactor : public sc_core::sc_module, public tlm::tlm_fw_transport_if<>, public CpuLines {
 public:
  tlm::tlm_target_socket<kBusWidth> socket{"socket"};

  Transactor(const sc_core::sc_module_name &name, CbSimulation &simulation)
      : sc_module(name),
        simulation_(simulation),
        period_(simulation.machine),
        board_(simulation),
        expansion_(simulation),
        tap_(make_tap(simulation, board_, expansion_)),
        every_edge_(tap_ || expansion_.needs_every_edge()) {
    socket.bind(*this);
    power_on_cards();
  }

  void b_transport(tlm::tlm_generic_payload &payload, sc_core::sc_time &delay) override {
    CycleExtension &cycle = *payload.get_extension<CycleExtension>();
    uint16_t &data = *reinterpret_cast<uint16_t *>(payload.get_data_ptr());
    const uint64_t start = cycle.clock;
    const uint64_t stalls_before = simulation_.stall_clocks;
    const CpuPins pins = pins_for(payload.get_address(), data, cycle.control);

    data = run_cycle(pins, cycle);
    period_.add(delay, cycle.clock - start);
    payload.set_response_status(tlm::TLM_OK_RESPONSE);

    const CbObserver &observer = simulation_.observer;
    if (observer.cycle && !simulation_.stop) {
      const CbCycle record{pins.address,
                           simulation_.cpu.instruction_pc,
                           static_cast<uint32_t>(cycle.clock - start - kClocksPerCycle),
                           static_cast<uint32_t>(simulation_.stall_clocks - stalls_before),
                           data,
                           static_cast<uint8_t>(cycle.control)};
      observer.cycle(observer.context, &record);
    }
  }

  uint8_t ipl_at(uint64_t clock) override {
    idle_until(clock);
    while (next_slot_clock() <= clock && !simulation_.stop) step_idle();
    return board_.ipl();
  }

  void pulse_reset(uint64_t clock) override {
    idle_until(clock);
    CpuPins pins = pins_;
    pins.reset_n = false;
    while (half_clock_ < 2 * (clock + kResetClocks)) edge(pins);
    pins.reset_n = true;
    edge(pins);
    board_.drive(pins);
  }

  // Only blocking transport is offered: any other way in would skip the RTL.
  tlm::tlm_sync_enum nb_transport_fw(tlm::tlm_generic_payload &payload, tlm::tlm_phase & /*phase*/,
                                     sc_core::sc_time & /*delay*/) override {
    payload.set_response_status(tlm::TLM_GENERIC_ERROR_RESPONSE);
    return tlm::TLM_COMPLETED;
  }
  bool get_direct_mem_ptr(tlm::tlm_generic_payload & /*payload*/, tlm::tlm_dmi & /*dmi*/) override {
    return false;
  }
  unsigned transport_dbg(tlm::tlm_generic_payload & /*payload*/) override { return 0; }

 private:
  static constexpr uint64_t kResetClocks = 124;
  static constexpr int kPowerOnEdges = 16;

  // The pins in the middle of a cycle, when all are valid.
  static CpuPins pins_for(uint32_t address, uint16_t data, unsigned control) {
    CpuPins pins;
    pins.address = address;
    pins.fc = control & CB_CYCLE_FC;
    pins.rw = !(control & CB_CYCLE_WRITE);
    pins.as_n = false;
    pins.uds_n = !(control & CB_CYCLE_UDS);
    pins.lds_n = !(control & CB_CYCLE_LDS);
    pins.data = data;
    return pins;
  }

  static bool in_zorro_space(uint32_t address) {
    return address - CB_FAST_BASE < CB_FAST_END - CB_FAST_BASE ||
           address - CB_AUTOCONFIG_BASE < CB_HOST_BASE - CB_AUTOCONFIG_BASE;
  }

  uint64_t next_slot_clock() const { return simulation_.slots * CB_CLOCKS_PER_SLOT; }

  void power_on_cards() {
    CpuPins pins;
    for (int half = 0; half < kPowerOnEdges; ++half) {
      pins.reset_n = half >= kPowerOnEdges - 2;
      expansion_.edge(half % 2, pins);  // before time begins
    }
  }

  // Takes the quickest way that shows every edge to whatever needs it.
  uint16_t run_cycle(const CpuPins &pins, CycleExtension &cycle) {
    if (every_edge_) return cycle_by_edges(pins, cycle);
    if (expansion_.empty() || !in_zorro_space(pins.address)) return cycle_by_slots(pins, cycle);
    QuickCard *card = expansion_.quick_card();
    return card ? cycle_by_clocks(*card, pins, cycle) : cycle_by_edges(pins, cycle);
  }

  // The board needs one evaluation a slot. When nothing looks at the clock edges in between, this
  // gives the same result as cycle_by_edges() for less.
  uint16_t cycle_by_slots(const CpuPins &pins, CycleExtension &cycle) {
    step_through(cycle.clock + 1);
    board_.drive(pins);
    board_.step();
    cycle.ipl = board_.ipl();
    while (!board_.dtack() && !simulation_.stop) board_.step();
    const uint16_t data = board_.complete(pins);
    board_.end_cycle();
    cycle.clock = next_slot_clock();
    return data;
  }

  // The same for the built-in card, which uses only rising edges. While the card claims a cycle the
  // board selects nothing, so it runs on as if the bus were idle.
  uint16_t cycle_by_clocks(QuickCard &card, const CpuPins &pins, CycleExtension &cycle) {
    CpuPins early = pins;
    if (!pins.rw) early.uds_n = early.lds_n = true;
    card.apply(early);  // S2
    if (card.outputs().slave_n) {
      card.end_cycle();
      return cycle_by_slots(pins, cycle);
    }
    card.rise();  // S4
    if (!pins.rw) card.apply(pins);
    uint64_t clock = cycle.clock + 2;
    step_through(clock);
    cycle.ipl = board_.ipl();
    while (card.outputs().dtack_n && !simulation_.stop) {
      card.rise();
      step_through(++clock);
    }
    card.rise();  // S6
    step_through(++clock);

    const CardPins answer = card.outputs();
    card.end_cycle();
    cycle.clock = clock + 1;
    if (pins.rw) return answer.data_oe ? answer.data : kPulledUp;
    board_.note_card_write(pins);
    return pins.data;
  }

  void step_through(uint64_t clock) {
    while (next_slot_clock() <= clock) board_.step();
  }

  // States S0 to S7 of the 68000's bus cycle (MC68000 User's Manual, section 5.1).
  uint16_t cycle_by_edges(const CpuPins &valid, CycleExtension &cycle) {
    idle_until(cycle.clock);
    CpuPins pins = pins_;
    pins.fc = valid.fc;
    pins.rw = true;
    if (half_clock_ == 2 * cycle.clock) edge(pins);  // S0
    pins.address = valid.address;
    edge(pins);  // S1
    pins.as_n = false;
    pins.rw = valid.rw;
    if (valid.rw) strobe(pins, valid);
    edge(pins);  // S2
    if (!valid.rw) pins.data = valid.data;
    edge(pins);  // S3
    strobe(pins, valid);
    edge(pins);  // S4
    cycle.ipl = board_.ipl();
    while (!board_.dtack() && card_.dtack_n && !expansion_.gave_up() && !simulation_.stop) {
      edge(pins);
      edge(pins);
    }
    edge(pins);  // S5
    edge(pins);  // S6

    uint16_t data = board_.complete(pins);
    if (!card_.slave_n && !pins.rw) board_.note_card_write(pins);
    if (card_.data_oe && pins.rw) data = card_.data;
    if (VL_UNLIKELY(tap_) && pins.rw) tap_->latch(data);
    pins.as_n = pins.uds_n = pins.lds_n = true;
    edge(pins);  // S7
    board_.end_cycle();
    board_.claim(false);
    cycle.clock = half_clock_ / 2;
    return data;
  }

  static void strobe(CpuPins &pins, const CpuPins &valid) {
    pins.uds_n = valid.uds_n;
    pins.lds_n = valid.lds_n;
  }

  // The next edge of the CPU's clock, after which the pins change to `pins`. Every fourth begins a
  // slot. A write's strobes fall at that very edge, and the board's buffers see them in time.
  void edge(const CpuPins &pins) {
    if (half_clock_ == 2 * next_slot_clock()) {
      strobe(pins_, pins);
      board_.drive(pins_);
      board_.claim(!card_.slave_n);
      board_.step();
    }
    card_ = expansion_.edge(half_clock_++, pins);
    pins_ = pins;
    if (VL_UNLIKELY(tap_) && !tap_->edge(half_clock_ - 1, pins_, card_)) {
      tap_.reset();
      every_edge_ = expansion_.needs_every_edge();
    }
  }

  // Runs everything before `clock` with the bus idle.
  void idle_until(uint64_t clock) {
    if (every_edge_) {
      while (half_clock_ < 2 * clock) edge(pins_);
    } else {
      while (next_slot_clock() < clock) board_.step();
      half_clock_ = 2 * clock;
    }
  }

  void step_idle() {
    if (every_edge_) {
      edge(pins_);
    } else {
      board_.step();
    }
  }

  CbSimulation &simulation_;
  const ClockPeriod period_;
  Board<Rtl> board_;
  Expansion expansion_;
  std::unique_ptr<Tap<Rtl>> tap_;  // until a waveform's window is over
  bool every_edge_;
  uint64_t half_clock_ = 0;  // the next edge
  CpuPins pins_;
  CardPins card_;
};

}  // namespace chipbus

#endif
