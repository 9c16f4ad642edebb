#include <verilated.h>
// Verilator 5.006 does not compile after SystemC, which this brings in.
#include "sim/cpu.h"

#include <endian.h>

#include <algorithm>

#include "machine/m68k/run.h"
#include "sim/bridge.h"

namespace chipbus {
namespace {

constexpr uint32_t kDefaultQuantum = 8192;
// Observers run on this stack too, and some of them read DWARF.
constexpr size_t kStackBytes = size_t{4} << 20;

Cpu &self(void *context) { return *static_cast<Cpu *>(context); }

bool is_word(unsigned control) { return !(~control & (CB_CYCLE_UDS | CB_CYCLE_LDS)); }

}  // namespace

Cpu::Cpu(const sc_core::sc_module_name &name, CbSimulation &simulation)
    : sc_module(name), simulation_(simulation), period_(simulation.machine) {
  payload_.set_streaming_width(sizeof(uint32_t));
  payload_.set_extension(&extension_);

  SC_HAS_PROCESS(Cpu);
  SC_THREAD(run);
  set_stack_size(kStackBytes);
}

Cpu::~Cpu() { payload_.clear_extension(&extension_); }

// The motherboard's clock in which the CPU's time lies.
uint64_t Cpu::board_clock() const { return simulation_.cpu.clock >> (bridge_ ? 1 : 0); }

// Adds the clocks that the CPU has spent without the motherboard.
inline void Cpu::catch_up(uint64_t clock) {
  period_.add(delay_, clock - extension_.clock);
  extension_.clock = clock;
}

inline void Cpu::aim(uint32_t address, unsigned char *bytes, unsigned count) {
  payload_.set_address(address);
  payload_.set_data_ptr(bytes);
  payload_.set_data_length(count);
}

inline void Cpu::transport(unsigned control) {
  extension_.control = control & (CB_CYCLE_FC | CB_CYCLE_LOCK);
  payload_.set_response_status(tlm::TLM_INCOMPLETE_RESPONSE);
  payload_.set_command(control & CB_CYCLE_WRITE ? tlm::TLM_WRITE_COMMAND : tlm::TLM_READ_COMMAND);
  target_->b_transport(payload_, delay_);
}

[[gnu::cold]] void Cpu::raise_bus_error() {
  const unsigned control = extension_.control | payload_.is_write() * CB_CYCLE_WRITE;
  cb_m68k_bus_error(&simulation_.cpu, payload_.get_address(), control | CB_CYCLE_UDS);
}

[[gnu::always_inline]] inline uint16_t Cpu::any_cycle(uint32_t address, uint16_t data,
                                                      unsigned control) {
  catch_up(simulation_.cpu.clock);
  word_ = htobe16(data);
  auto *bytes = reinterpret_cast<unsigned char *>(&word_);
  const unsigned lane = !(control & CB_CYCLE_UDS);
  if (!is_word(control)) {
    aim(address + lane, bytes + lane, 1);
  } else {
    aim(address, bytes, sizeof word_);
  }
  transport(control);
  simulation_.cpu.clock = extension_.clock;
  simulation_.cpu.ipl = extension_.ipl;
  if (payload_.get_response_status() != tlm::TLM_OK_RESPONSE) raise_bus_error();
  return is_word(control) ? be16toh(word_) : bytes[lane] << (lane ? 0 : 8);
}

[[gnu::noinline]] uint16_t Cpu::rare_cycle(uint32_t address, uint16_t data, unsigned control) {
  return any_cycle(address, data, control);
}

// A word that comes soon after the last gets a copy of its own, which saves no registers.
inline uint16_t Cpu::cycle(uint32_t address, uint16_t data, unsigned control) {
  const bool usual = is_word(control) && period_.is_short(simulation_.cpu.clock - extension_.clock);
  return VL_LIKELY(usual) ? any_cycle(address, data, control) : rare_cycle(address, data, control);
}

inline unsigned Cpu::transfer(CbM68kTransfer &cycle) {
  return bridge_->transfer(cycle, [&](uint64_t clock, unsigned char *bytes, unsigned count) {
    catch_up(clock);
    extension_.moved_long = false;
    aim(cycle.address, bytes, count);
    transport(cycle.control);
    if (payload_.get_response_status() != tlm::TLM_OK_RESPONSE) raise_bus_error();
    return BoardAnswer{extension_.clock, extension_.moved_long};
  });
}

CbM68kBus Cpu::connect() {
  CbM68kBus bus{};
  bus.context = this;
  bus.order = simulation_.machine.quirks == CB_QUIRKS_VAMIGA ? CB_M68K_ORDER_VAMIGA
                                                             : CB_M68K_ORDER_MICROCODE;
  bus.cycle = [](void *context, uint32_t address, uint16_t data, unsigned control) {
    return self(context).cycle(address, data, control);
  };
  bus.sample_ipl = [](void *context) {
    Cpu &cpu = self(context);
    cpu.simulation_.cpu.ipl = cpu.lines->ipl_at(cpu.board_clock());
  };
  bus.reset = [](void *context) { self(context).lines->pulse_reset(self(context).board_clock()); };
  bus.exception = [](void *context, const CbException *exception) {
    const CbSimulation &simulation = self(context).simulation_;
    if (simulation.observer.exception && !simulation.stop) {
      simulation.observer.exception(simulation.observer.context, exception);
    }
  };
  if (simulation_.machine.cpu == CB_CPU_68020) connect_68020(bus);
  return bus;
}

void Cpu::connect_68020(CbM68kBus &bus) {
  bridge_ = std::make_unique<Bridge>(simulation_, *lines[0]);
  extension_.one_cycle = true;
  bus.part = CB_CPU_68020;
  bus.transfer = [](void *context, CbM68kTransfer *cycle) {
    return self(context).transfer(*cycle);
  };
  bus.image = simulation_.memory.bytes;
  bus.stale_code = [](void *context, const CbStaleCode *stale) {
    const CbSimulation &simulation = self(context).simulation_;
    if (simulation.observer.stale_code && !simulation.stop) {
      simulation.observer.stale_code(simulation.observer.context, stale);
    }
  };
}

void Cpu::run() {
  CbM68k &cpu = simulation_.cpu;
  const uint32_t quantum = simulation_.quantum ? simulation_.quantum : kDefaultQuantum;
  target_ = socket[0];
  const CbM68kBus bus = connect();
  cb_m68k_reset(&cpu, &bus);

  while (!simulation_.stop) {
    cb_m68k_run(&simulation_, cpu.clock + quantum);
    // A halted CPU never comes to the bus again, but the board runs on.
    if (cpu.halted) lines->ipl_at(board_clock());
    catch_up(std::max(board_clock(), extension_.clock));  // a posted write may be further on
    // A user's TLM model may already have taken SystemC's time part of the way.
    synced_ += delay_;
    wait(synced_ - std::min(synced_, sc_core::sc_time_stamp()));
    delay_ = sc_core::SC_ZERO_TIME;
  }
  // The last instruction may have run on past the end.
  cpu.clock =
      std::min(cpu.clock, simulation_.slots * cb_machine_clocks_per_slot(&simulation_.machine));
  sc_core::sc_pause();
}

}  // namespace chipbus
