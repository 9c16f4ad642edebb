// The two halves of the expansion port, as the transactor drives and sees them.
#ifndef CHIPBUS_EXPANSION_PINS_H
#define CHIPBUS_EXPANSION_PINS_H

#include <cstdint>
#include <optional>

namespace chipbus {

struct CpuPins {
  uint32_t address = 0;  // a byte address; bit 0 is not a pin
  uint16_t data = 0;
  uint8_t fc = 0;
  bool as_n = true;
  bool uds_n = true;
  bool lds_n = true;
  bool rw = true;
  bool reset_n = true;
  bool locked = false;      // a read-modify-write holds AS asserted, even while `as_n` is set
  bool addressing = false;  // the address is driven; otherwise it is the last one
  bool writing = false;     // likewise the data
};

enum class Answer { kNone, kDone, kBusError };

struct CardPins {
  uint16_t data = 0;
  bool data_oe = false;
  bool dtack_n = true;
  bool slave_n = true;
};

// What the motherboard shows the expansion bus.
struct BoardPins {
  bool dtack = false;
  std::optional<uint16_t> data;
  bool cpu_busy = false;  // the CPU is between S0 and S7, whether or not the cards can see that
};

// What the expansion bus shows the motherboard and the CPU, at the end of a half clock.
struct PortState {
  CardPins card;                      // all cards together, and the backplane's own DTACK
  uint16_t card_data_lines = 0xFFFF;  // those that they drive, with card.data_oe
  bool board_selected = true;
  bool bus_error = false, int2 = false, int6 = false;
  bool gave_up = false;    // the checker has reported a card that will never answer
  bool cpu_held = false;   // it may not begin a cycle
  unsigned master = 0;     // the card, from 1, to which the bus is lent
  unsigned commanded = 0;  // a bit, by that number, for each card that the CPU may be writing to
  bool master_strobes = false;  // a card asserts AS
  CpuPins bus;                  // whoever drives it
};

// Time on the port is counted in half clocks, and the even ones begin with a rising edge.
inline bool is_rising(uint64_t half_clock) { return half_clock % 2 == 0; }

// A23-A1.
inline uint32_t address_pins(const CpuPins &pins) { return (pins.address & 0xFFFFFF) >> 1; }

// Copies the pins to and from any Verilated model with the port's names.
template <typename Rtl>
[[gnu::always_inline]] inline void drive_pins(Rtl &rtl, const CpuPins &pins) {
  rtl.rst_ni = pins.reset_n;
  rtl.addr_i = address_pins(pins);
  rtl.data_i = pins.data;
  rtl.fc_i = pins.fc;
  rtl.as_ni = pins.as_n;
  rtl.uds_ni = pins.uds_n;
  rtl.lds_ni = pins.lds_n;
  rtl.rw_i = pins.rw;
}

template <typename Rtl>
CardPins sense_pins(const Rtl &rtl) {
  return {rtl.data_o, rtl.data_oe_o != 0, rtl.dtack_no != 0, rtl.slave_no != 0};
}

}  // namespace chipbus

#endif
