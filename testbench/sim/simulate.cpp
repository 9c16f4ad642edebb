// cb_simulate(): elaborates the testbench in a SystemC context of its own, and runs it.
#include <Vamiga_board.h>
#include <Vopen_board.h>
#include <Vopen_board___024root.h>

#include <cstdio>
#include <exception>

#include "sim/cpu.h"
#include "sim/fresh_context.h"
#include "sim/transactor.h"

namespace chipbus {
namespace {

template <typename Rtl>
class Testbench : public sc_core::sc_module {
 public:
  Testbench(const sc_core::sc_module_name &name, CbSimulation &simulation)
      : sc_module(name), cpu_("cpu", simulation), transactor_("transactor", simulation) {
    cpu_.socket.bind(transactor_.socket);
    cpu_.lines.bind(transactor_);
  }

 private:
  Cpu cpu_;
  Transactor<Rtl> transactor_;
};

template <typename Rtl>
void simulate(CbSimulation &simulation) {
  const FreshContext context;
  Testbench<Rtl> testbench("chipbus", simulation);
  sc_core::sc_start();
}

}  // namespace
}  // namespace chipbus

bool cb_simulate(CbSimulation *simulation, CbError *error) {
  try {
    if (simulation->trace && simulation->trace->all_signals) {
      chipbus::simulate<Vopen_board>(*simulation);
    } else {
      chipbus::simulate<Vamiga_board>(*simulation);
    }
    return true;
  } catch (const std::exception &failure) {
    return cb_fail(error, "%s", failure.what());
  }
}

// libsystemc has a main() that calls this. It is reached only if the linker took that one.
__attribute__((weak)) int sc_main(int /*argc*/, char ** /*argv*/) {
  std::fputs("chipbus: link the library that holds main() before libsystemc\n", stderr);
  return 2;
}
