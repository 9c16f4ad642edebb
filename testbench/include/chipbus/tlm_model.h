// Puts a SystemC model on the expansion port through a TLM-2.0 socket. docs/reference/cards.md has
// the rules and an example.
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

// A Module(name, arguments...), with a target socket named `socket`, at a fixed address.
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
