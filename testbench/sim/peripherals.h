// Carries signals between the board's connectors and what the simulation has plugged into them: the
// disk drive and the input devices.
#ifndef CHIPBUS_SIM_PERIPHERALS_H
#define CHIPBUS_SIM_PERIPHERALS_H

#include "chipbus/simulation.h"
#include "sim/clocks.h"
#include "sim/state.h"

namespace chipbus {

template <typename Rtl>
class Peripherals {
 public:
  Peripherals(CbSimulation &simulation, Rtl &rtl, Clocks<Rtl> &clocks)
      : simulation_(simulation), rtl_(rtl), clocks_(clocks) {
    set_input_pins();
    set_drive_lines(CB_DRIVE_STATUS);
  }

  // The slot in which poll_input() is next due.
  uint64_t next_poll() const { return next_poll_; }

  [[gnu::cold]] void poll_input() {
    const CbInputPort &input = simulation_.input;
    handshake_ = rtl_.keyboard_handshake_o;
    if (!input.poll || simulation_.stop) return;
    next_poll_ = input.poll(input.context, simulation_.slots, handshake_, &pins_);
    set_input_pins();
  }

  void serve_disk_head() {
    const CbDiskPort &disk = simulation_.disk;
    sense_drive();
    if (rtl_.head_read_o && disk.read) rtl_.head_word_i = disk.read(disk.context);
    if (rtl_.head_write_o && disk.write) disk.write(disk.context, rtl_.head_word_o);
  }

  // After the CPU has used a CIA.
  void follow_cias() {
    if (rtl_.drive_control_no != drive_control_) control_drive();
    if (rtl_.keyboard_handshake_o != handshake_) poll_input();
  }

  // At power-on and after each frame, when the host may have changed something.
  [[gnu::cold]] void refresh() {
    follow_cias();
    sense_drive();
    poll_input();
  }

  void list_state(StateList &state) { state.add(next_poll_, pins_, drive_control_, handshake_); }

 private:
  [[gnu::cold]] void control_drive() {
    const CbDiskPort &disk = simulation_.disk;
    drive_control_ = rtl_.drive_control_no;
    if (!disk.control || simulation_.stop) return;
    sense_drive();  // so that it knows the time
    set_drive_lines(disk.control(disk.context, drive_control_) & CB_DRIVE_STATUS);
    sense_drive();
  }

  void sense_drive() {
    const CbDiskPort &disk = simulation_.disk;
    if (disk.sense && !simulation_.stop) {
      set_drive_lines(disk.sense(disk.context, simulation_.slots));
    }
  }

  void set_drive_lines(unsigned lines) {
    rtl_.drive_status_ni = (lines & CB_DRIVE_STATUS) >> 2;
    rtl_.drive_turning_i = (lines & CB_DRIVE_TURNING) != 0;
    clocks_.set_loose_pin(rtl_.drive_index_ni, !(lines & CB_DRIVE_INDEX));
  }

  void set_input_pins() {
    const unsigned left = ~pins_.ports[0], right = ~pins_.ports[1];
    const auto both = [&](unsigned first_pin, unsigned width) {
      const unsigned mask = (1U << width) - 1;
      return (right / first_pin & mask) << width | (left / first_pin & mask);
    };
    rtl_.directions_ni = both(CB_PIN_UP, 4);
    rtl_.fire_ni = both(CB_PIN_BUTTON1, 1);
    rtl_.pot_pins_ni = both(CB_PIN_BUTTON3, 2);
    clocks_.set_loose_pin(rtl_.keyboard_clock_i, !pins_.keyboard_clock);
    clocks_.set_loose_pin(rtl_.keyboard_data_i, !pins_.keyboard_data);
    clocks_.set_loose_pin(rtl_.rxd_i, !pins_.serial);
  }

  CbSimulation &simulation_;
  Rtl &rtl_;
  Clocks<Rtl> &clocks_;
  uint64_t next_poll_ = CB_NEVER;
  CbInputPins pins_{};
  uint8_t drive_control_ = 0;  // as the drive last saw it
  bool handshake_ = false;     // as the keyboard last saw it
};

}  // namespace chipbus

#endif
