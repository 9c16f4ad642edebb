// A TLM-2.0 target that turns transactions into bus cycles, and clocks the board and the expansion
// cards up to their time. A cycle lasts until the RTL answers it.
#ifndef CHIPBUS_SIM_TRANSACTOR_H
#define CHIPBUS_SIM_TRANSACTOR_H

#include <endian.h>

#include <cstring>

#include "sim/cpu_bus.h"
#include "sim/edge_bus.h"
#include "sim/quick_buses.h"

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
        edges_(simulation, board_, expansion_) {
    socket.bind(*this);
    show_state();
  }

  void b_transport(tlm::tlm_generic_payload &payload, sc_core::sc_time &delay) override {
    CycleExtension *cycle = payload.get_extension<CycleExtension>();
    if (VL_UNLIKELY(!cycle)) return transport_plain(payload, delay);
    if (VL_UNLIKELY(!reads_one_word(payload) || edges_.watched(cycle->clock))) {
      return transport_any(payload, *cycle, delay);
    }
    if (may_be_a_cards(payload.get_address())) return read_card_word(payload, *cycle, delay);
    read_word<Route::kBoard>(payload, *cycle, delay);
  }

  // The base protocol lets a target complete a transaction in the call that begins it.
  tlm::tlm_sync_enum nb_transport_fw(tlm::tlm_generic_payload &payload, tlm::tlm_phase & /*phase*/,
                                     sc_core::sc_time &delay) override {
    b_transport(payload, delay);
    return tlm::TLM_COMPLETED;
  }
  // These ways in would skip the RTL.
  bool get_direct_mem_ptr(tlm::tlm_generic_payload & /*payload*/, tlm::tlm_dmi & /*dmi*/) override {
    return false;
  }
  unsigned transport_dbg(tlm::tlm_generic_payload & /*payload*/) override { return 0; }

  uint8_t ipl_at(uint64_t clock) override {
    edges_.idle_through(clock);
    return board_.ipl();
  }
  void pulse_reset(uint64_t clock) override { edges_.pulse_reset(clock); }
  void show(const M68020Cycle &cycle) override { edges_.show(cycle); }

 private:
  using Timing = M68000Timing;
  static constexpr unsigned kPortBytes = kBusWidth / 8;
  enum class Route { kAny, kBoard, kCard };  // of a cycle, as far as it is known

  void show_state() {
    if constexpr (std::is_same_v<Rtl, Vamiga_board>) {
      QuickCard *card = expansion_.quick_card();
      if (!card && !expansion_.empty()) return;
      if (card) state_.add_verilated(card->rtl());
      board_.list_state(state_);
      edges_.list_state(state_);
      state_.show(simulation_);
    }
  }

  bool may_be_a_cards(uint32_t address) const { return has_cards_ && zorro::is_expansion(address); }

  // Most cycles are of this kind, so it has copies of the cycle in which the strobes are constants.
  template <Route Way>
  [[gnu::always_inline]] void read_word(tlm::tlm_generic_payload &payload, CycleExtension &cycle,
                                        sc_core::sc_time &delay) {
    const uint64_t start = cycle.clock;
    payload.set_response_status(tlm::TLM_OK_RESPONSE);  // only a watched bus has BERR
    move<kPortBytes, Way>(payload.get_address() & -kPortBytes, payload.get_data_ptr(),
                          cycle.control & (CB_CYCLE_FC | CB_CYCLE_LOCK), cycle);
    period_.add(delay, cycle.clock - start);
  }

  [[gnu::noinline]] void read_card_word(tlm::tlm_generic_payload &payload, CycleExtension &cycle,
                                        sc_core::sc_time &delay) {
    if (VL_UNLIKELY(!expansion_.quick_card())) return transport_any(payload, cycle, delay);
    read_word<Route::kCard>(payload, cycle, delay);
  }

  [[gnu::noinline]] void transport_any(tlm::tlm_generic_payload &payload, CycleExtension &cycle,
                                       sc_core::sc_time &delay) {
    const uint64_t start = cycle.clock;
    payload.set_response_status(carry(payload, cycle));
    period_.add(delay, cycle.clock - start);
  }

  // The extension is ignorable. Without it the time says when to start, once the bus is free.
  [[gnu::cold]] void transport_plain(tlm::tlm_generic_payload &payload, sc_core::sc_time &delay) {
    const sc_core::sc_time &now = sc_core::sc_time_stamp();
    CycleExtension cycle;
    cycle.clock =
        std::max(period_.clocks_until(now + delay), simulation_.slots * Timing::kClocksPerSlot);
    payload.set_response_status(carry(payload, cycle));
    delay = sc_core::SC_ZERO_TIME;
    period_.add(delay, cycle.clock);
    delay -= now;
  }

  [[gnu::always_inline]] tlm::tlm_response_status carry(tlm::tlm_generic_payload &payload,
                                                        CycleExtension &cycle) {
    const tlm::tlm_response_status objection = check_attributes(payload);
    if (VL_UNLIKELY(objection != tlm::TLM_INCOMPLETE_RESPONSE)) return objection;
    const unsigned control = cycle.control | payload.is_write() * CB_CYCLE_WRITE;
    const uint32_t address = payload.get_address(), length = payload.get_data_length();
    unsigned char *bytes = payload.get_data_ptr();
    const bool moved = length == kPortBytes && address % kPortBytes == 0
                           ? move<kPortBytes>(address, bytes, control, cycle)
                       : length == 1 ? move<1>(address, bytes, control, cycle)
                                     : move_in_parts(address, bytes, length, control, cycle);
    return moved ? tlm::TLM_OK_RESPONSE : tlm::TLM_GENERIC_ERROR_RESPONSE;
  }

  // Sizes the bus: each cycle moves as many of the remaining bytes as lie in one word of the port.
  [[gnu::noinline]] bool move_in_parts(uint32_t address, unsigned char *bytes, unsigned length,
                                       unsigned control, CycleExtension &cycle) {
    if (cycle.one_cycle) return offer_long(address, bytes, length, control, cycle);
    for (unsigned done = 0; done < length;) {
      const bool whole = (address + done) % kPortBytes == 0 && length - done >= kPortBytes;
      if (whole ? !move<kPortBytes>(address + done, bytes + done, control, cycle)
                : !move<1>(address + done, bytes + done, control, cycle)) {
        return false;
      }
      done += whole ? kPortBytes : 1;
    }
    return true;
  }

  // Moves the bytes that lie in the first word, and those in the second if the board takes both.
  bool offer_long(uint32_t address, unsigned char *bytes, unsigned length, unsigned control,
                  CycleExtension &cycle) {
    const unsigned first = std::min(length, kPortBytes - address % kPortBytes);
    const unsigned second = length - first;
    unsigned char *low = bytes + first;
    if (second) board_.drive_low_word(second == 1 ? 2 : 3, low[0] << 8 | low[second - 1]);
    const bool moved = first == 1 ? move<1>(address, bytes, control, cycle)
                                  : move<kPortBytes>(address, bytes, control, cycle);
    board_.drive_low_word(0, 0);
    cycle.moved_long = second && board_.moved_long();
    if (!cycle.moved_long) return moved;
    const uint16_t word = board_.low_word();
    if (!(control & CB_CYCLE_WRITE)) {
      low[second - 1] = word;
      low[0] = word >> 8;
    }
    report(address + first, word, control | CB_CYCLE_UDS | (second > 1) * CB_CYCLE_LDS, 0, 0);
    return moved;
  }

  [[gnu::always_inline]] void report(uint32_t address, uint16_t data, unsigned control,
                                     uint32_t waits, uint32_t stalls) const {
    if (control & CB_FC_PROGRAM && !stalls && simulation_.quiet_fetches) return;
    const CbObserver &observer = simulation_.observer;
    if (!observer.cycle || simulation_.stop) return;
    const CbCycle record{address, simulation_.cpu.instruction_pc, waits * cpu_clocks_, stalls,
                         data,    static_cast<uint8_t>(control)};
    observer.cycle(observer.context, &record);
  }

  // One bus cycle. False for a bus error.
  template <unsigned Count, Route Way = Route::kAny>
  [[gnu::always_inline]] bool move(uint32_t address, unsigned char *bytes, unsigned control,
                                   CycleExtension &cycle) {
    const bool upper = address % kPortBytes == 0, lower = Count > 1 || !upper;
    control |= upper * CB_CYCLE_UDS | lower * CB_CYCLE_LDS;
    address &= -kPortBytes;
    const uint16_t data = bytes[0] << 8 | bytes[Count - 1];  // a byte is on both lanes

    const uint64_t start = cycle.clock, stalls_before = simulation_.stall_clocks;
    const Outcome outcome = run<Way>(address, data, control, cycle.clock);
    cycle.ipl = outcome.ipl;
    if (!(control & CB_CYCLE_WRITE)) {
      // In one store, since a load that spans two has to wait for them.
      const uint16_t word = htobe16(upper ? outcome.data : outcome.data << 8);
      std::memcpy(bytes, &word, Count);
    }
    report(address, outcome.data, control, cycle.clock - start - kClocksPerCycle<Timing>,
           simulation_.stall_clocks - stalls_before);
    return !outcome.bus_error;
  }

  // Takes the quickest way that shows every edge to whatever needs it.
  template <Route Way>
  [[gnu::always_inline]] Outcome run(uint32_t address, uint16_t data, unsigned control,
                                     uint64_t &clock) {
    if constexpr (Way == Route::kAny) {
      if (VL_UNLIKELY(edges_.watched(clock))) return run_by_edges(address, data, control, clock);
      if (may_be_a_cards(address)) return run_on_card(address, data, control, clock);
    }
    const CpuPins pins = pins_for(address, data, control);
    return Way == Route::kCard ? offer_to_card(pins, clock) : run_by_slots(pins, clock);
  }

  [[gnu::always_inline]] Outcome run_by_slots(const CpuPins &pins, uint64_t &clock) {
    SlotBus<Timing, Rtl> bus(simulation_, board_, clock);
    return run_cycle<Timing>(bus, pins, pins);
  }

  [[gnu::always_inline]] Outcome offer_to_card(const CpuPins &pins, uint64_t &clock) {
    CardBus<Timing, Rtl> bus(simulation_, board_, *expansion_.quick_card(), clock);
    return VL_LIKELY(bus.claims(pins)) ? run_cycle<Timing>(bus, pins, pins)
                                       : run_by_slots(pins, clock);
  }

  [[gnu::noinline]] Outcome run_on_card(uint32_t address, uint16_t data, unsigned control,
                                        uint64_t &clock) {
    if (VL_UNLIKELY(!expansion_.quick_card())) return run_by_edges(address, data, control, clock);
    return offer_to_card(pins_for(address, data, control), clock);
  }

  [[gnu::noinline]] Outcome run_by_edges(uint32_t address, uint16_t data, unsigned control,
                                         uint64_t &clock) {
    return edges_.run(pins_for(address, data, control), clock);
  }

  // The pins in the middle of a cycle, when all are valid.
  static CpuPins pins_for(uint32_t address, uint16_t data, unsigned control) {
    CpuPins pins;
    pins.address = address;
    pins.fc = control & CB_CYCLE_FC;
    pins.rw = !(control & CB_CYCLE_WRITE);
    pins.as_n = false;
    pins.uds_n = !(control & CB_CYCLE_UDS);
    pins.lds_n = !(control & CB_CYCLE_LDS);
    pins.locked = control & CB_CYCLE_LOCK;
    pins.data = data;
    return pins;
  }

  CbSimulation &simulation_;
  const ClockPeriod period_;
  // In one of the motherboard's.
  const uint32_t cpu_clocks_ =
      cb_machine_clocks_per_slot(&simulation_.machine) / CB_CLOCKS_PER_SLOT;
  Board<Rtl> board_;
  Expansion expansion_;
  const bool has_cards_ = !expansion_.empty();
  EdgeBus<Rtl> edges_;
  StateList state_;
};

}  // namespace chipbus

#endif
