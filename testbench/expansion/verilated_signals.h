// Lists the wires and registers of a model that was Verilated with --public-flat-rw.
#ifndef CHIPBUS_EXPANSION_VERILATED_SIGNALS_H
#define CHIPBUS_EXPANSION_VERILATED_SIGNALS_H

#include <utility>
#include <vector>

#include "expansion/card_signal.h"
#include "verilated.h"
#include "verilated_syms.h"

namespace chipbus {

// A longer array is a memory, which is left out.
constexpr int kMaxTracedElements = 32;

// How many bits an element has, and the number of the lowest.
inline std::pair<unsigned, int> packed_range(const VerilatedVar &variable) {
#if VERILATOR_VERSION_INTEGER < 5034000
  return {variable.elements(0), variable.low(0)};
#else  // those two now describe any variable as one bit
  const std::vector<VerilatedRange> &ranges = variable.packedRanges();
  unsigned bits = 1;
  for (const VerilatedRange &range : ranges) bits *= range.elements();
  return {bits, ranges.size() == 1 ? ranges[0].low() : 0};
#endif
}

inline void add_variable(std::vector<CardSignal> &signals, const std::string &name,
                         const VerilatedVar &variable) {
  if (variable.isParam() || variable.vltype() < VLVT_UINT8 || variable.vltype() > VLVT_WDATA) {
    return;
  }
  const auto [bits, low_bit] = packed_range(variable);
  if (variable.udims() == 0) signals.push_back({name, bits, low_bit, variable.datap()});
  if (variable.udims() != 1 || variable.elements(1) > kMaxTracedElements) return;
  for (int index = variable.low(1); index <= variable.high(1); index++) {
    signals.push_back({name + "[" + std::to_string(index) + "]", bits, low_bit,
                       variable.datapAdjustIndex(variable.datap(), 1, index)});
  }
}

// Those in and below the instance `top`, which is given the name `name`.
template <typename Rtl>
std::vector<CardSignal> verilated_signals(const Rtl &rtl, const std::string &top,
                                          const std::string &name) {
  const std::string root = std::string(rtl.name()) + "." + top;
  std::vector<CardSignal> signals;
  for (const auto &[path, scope] : *rtl.contextp()->scopeNameMap()) {
    if (std::string(path).rfind(root, 0) != 0 || !scope->varsp()) continue;
    for (const auto &[leaf, variable] : *scope->varsp()) {
      add_variable(signals, name + (path + root.size()) + "." + leaf, variable);
    }
  }
  return signals;
}

}  // namespace chipbus

#endif
