// Plays the firmware's part at the host port, with no simulator.
#ifndef CHIPBUS_TESTS_LOADER_PORT_H
#define CHIPBUS_TESTS_LOADER_PORT_H

#include <memory>
#include <sstream>
#include <stdexcept>

#include "host_port.h"
#include "machine/host/host.h"
#include "tests/support/hex.h"
#include "tests/support/hunk_writer.h"

namespace chipbus {

using Program = std::shared_ptr<CbProgram>;

// Both throw the loader's message.
inline Program open_program(const Bytes &bytes) {
  CbError error;
  CbProgram *program = cb_program_from_bytes("test", bytes.data(), bytes.size(), &error);
  if (!program) throw std::runtime_error(error.message);
  return {program, cb_program_free};
}

inline Program open_program(const std::string &path) {
  CbError error;
  CbProgram *program = cb_program_open(path.c_str(), &error);
  if (!program) throw std::runtime_error(error.message);
  return {program, cb_program_free};
}

class Port {
 public:
  explicit Port(Program program = {}, const std::vector<const char *> &arguments = {})
      : program_(std::move(program)) {
    const uint8_t rom = 0;
    CbError error;
    cb_memory_init(&simulation.memory, cb_machine_preset(0), &rom, sizeof rom, &error);
    CbHostOptions options{program_.get(), arguments.data(), arguments.size(), 0, symbols.get(),
                          false,          nullptr};
    host.reset(cb_host_create(&simulation, &options, &error), cb_host_free);
    if (host) return;
    cb_memory_free(&simulation.memory);
    throw std::runtime_error(error.message);
  }
  Port(const Port &) = delete;
  Port &operator=(const Port &) = delete;
  ~Port() { cb_memory_free(&simulation.memory); }

  uint16_t read(uint32_t offset) const { return simulation.host.read(host.get(), offset); }
  void write(uint32_t offset, uint16_t word) const {
    simulation.host.write(host.get(), offset, word);
  }

  int32_t call(HostCall which, const std::vector<uint32_t> &arguments = {}) const {
    const uint32_t block = HOST_CALLS + which * HOST_CALL_BYTES;
    for (uint32_t i = 0; i < arguments.size(); i++) {
      write(block + 4 * i, arguments[i] >> 16);
      write(block + 4 * i + 2, arguments[i]);
    }
    write(block + HOST_CALL_GO, 1);
    return read(block + HOST_CALL_RESULT) << 16 | read(block + HOST_CALL_RESULT + 2);
  }

  // Makes a call that answers in the window.
  Bytes fetch(HostCall which, const std::vector<uint32_t> &arguments = {}) const {
    Bytes bytes(std::max(call(which, arguments), 0));
    for (uint32_t i = 0; i < bytes.size(); i++)
      bytes[i] = read(HOST_WINDOW + (i & ~1U)) >> (i % 2 ? 0 : 8);
    return bytes;
  }

  // Puts bytes and a NUL into chip RAM, and returns their address.
  uint32_t store(const Bytes &bytes) {
    const uint32_t address = next_address_;
    std::copy(bytes.begin(), bytes.end(), simulation.memory.bytes + address);
    next_address_ += bytes.size() + 1;
    return address;
  }

  // Hunk n goes to `first` + n * `spacing`.
  void place(uint32_t first, uint32_t spacing) const {
    for (uint32_t i = 0; i < cb_program_hunk_count(program_.get()); i++) {
      call(HOST_HUNK_PLACE, {i, first + i * spacing});
    }
  }
  Bytes hunk(uint32_t index) const { return fetch(HOST_HUNK_READ, {0, UINT32_MAX, index}); }

  // "main+0x1a (demo.c:14)", "code hunk 0+0x1a" or "$07F000".
  std::string describe(uint32_t address) const {
    const CbLocation found = cb_symbols_locate(symbols.get(), address);
    if (!found.symbol) return dollar_hex(address, 6);
    std::ostringstream text;
    text << found.symbol;
    if (found.offset) text << "+0x" << std::hex << found.offset << std::dec;
    if (!found.file) return text.str();
    text << " (" << cb_source_file_name(found.file) << ":" << found.line << ")";
    return text.str();
  }

 private:
  Program program_;
  uint32_t next_address_ = 0x1000;

 public:
  CbSimulation simulation{};
  std::shared_ptr<CbSymbols> symbols{cb_symbols_create(nullptr, 0), cb_symbols_free};
  std::shared_ptr<CbHost> host;
};

}  // namespace chipbus

#endif
