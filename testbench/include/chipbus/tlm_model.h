// Puts a SystemC model on the expansion bus's simple port, from a test that is linked to
// chipbus::testbench. Debian's SystemC links only with C++17.
//
//   struct Psram : sc_core::sc_module {
//     tlm_utils::simple_target_socket<Psram> socket{"socket"};
//     std::vector<unsigned char> cells = std::vector<unsigned char>(1 << 20);
//
//     explicit Psram(const sc_core::sc_module_name &name) : sc_module(name) {
//       socket.register_b_transport(this, &Psram::transport);
//     }
//     void transport(tlm::tlm_generic_payload &payload, sc_core::sc_time &delay) {
//       unsigned char *cell = &cells[payload.get_address()], *data = payload.get_data_ptr();
//       if (payload.is_read()) std::copy_n(cell, payload.get_data_length(), data);
//       if (payload.is_write()) std::copy_n(data, payload.get_data_length(), cell);
//       delay += sc_core::sc_time(200, sc_core::SC_NS);  // two wait states
//       payload.set_response_status(tlm::TLM_OK_RESPONSE);
//     }
//   };
//
//   auto run = chipbus::run({"builtin:demo"}, chipbus::tlm_ram<Psram>("psram", 1 << 20));
//
// Transactions are blocking, of 1 or 2 bytes in address order, at an offset from the base and at
// the machine's true time. The wait states are the annotated delay plus any wait(), rounded up to
// whole clocks. An error response or an exception gives the finding card-stopped.
//
// To chain models with RTL cards, fill a CbCards and pass it in Attachments.
#ifndef CHIPBUS_TLM_MODEL_H
#define CHIPBUS_TLM_MODEL_H

#include <cstdint>
#include <functional>
#include <memory>
#include <string>
#include <tlm>

// Every run has a new SystemC context, so this holds a way to build the model, not the model.
struct CbTlmModel {
  static constexpr uint32_t kAutoconfig = 0;

  std::string name;
  uint32_t base;  // or kAutoconfig, for a Zorro II RAM card that software places
  uint32_t bytes;
  bool is_ram;  // the checker expects reads to give back what was written
  // Builds the model during elaboration and binds the socket. The result lives as long as the run.
  std::function<std::shared_ptr<void>(tlm::tlm_initiator_socket<> &)> build;
};

namespace chipbus {

// A Module(name, arguments...), with a 32-bit target socket named `socket`, at a fixed address in
// $200000-$9FFFFF or $E90000-$EFFFFF. Its data is checked only if `is_ram` is then set.
template <typename Module, typename... Arguments>
CbTlmModel tlm_device(const std::string &name, uint32_t base, uint32_t bytes,
                      Arguments... arguments) {
  return {name, base, bytes, false, [=](tlm::tlm_initiator_socket<> &socket) {
            auto module = std::make_shared<Module>("model", arguments...);
            socket.bind(module->socket);
            return module;
          }};
}

// The same as the RAM of an autoconfig card, which joins Exec's free list.
template <typename Module, typename... Arguments>
CbTlmModel tlm_ram(const std::string &name, uint32_t bytes, Arguments... arguments) {
  CbTlmModel model = tlm_device<Module>(name, CbTlmModel::kAutoconfig, bytes, arguments...);
  model.is_ram = true;
  return model;
}

}  // namespace chipbus

#endif
