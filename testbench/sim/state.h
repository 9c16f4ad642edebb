// Lists the plain memory that holds the testbench's state, for CbSimulation.state.
#ifndef CHIPBUS_SIM_STATE_H
#define CHIPBUS_SIM_STATE_H

#include <verilated.h>

#include <cstring>
#include <type_traits>
#include <vector>

#include "chipbus/simulation.h"

namespace chipbus {

class StateList {
 public:
  template <typename... Parts>
  void add(Parts &...parts) {
    static_assert((std::is_trivially_copyable_v<Parts> && ...));
    (spans_.push_back({&parts, sizeof parts}), ...);
  }

  // Verilator's -O3 flattens a model into its root, whose signals lie between the host's pointers.
  // So this follows any change to the RTL. If a root is laid out otherwise, as an open model's is,
  // there is no state to show.
  template <typename Model>
  void add_verilated(const Model &model) {
    auto *root = reinterpret_cast<char *>(model.rootp);
    const size_t end = reinterpret_cast<const char *>(&model.rootp->vlSymsp) - root;
    spans_.push_back({root + kRootBaseBytes, end - kRootBaseBytes});

    // Pointers to the modules that were kept apart would come first, and they follow the root.
    uintptr_t first;
    std::memcpy(&first, root + kRootBaseBytes, sizeof first);
    const bool is_flat = first - reinterpret_cast<uintptr_t>(model.rootp + 1) > kNearbyBytes;
    const bool pointers_come_last = sizeof *model.rootp - end <= 2 * VL_CACHE_LINE_BYTES;
    hidden_ |= !is_flat || !pointers_come_last;
  }

  void show(CbSimulation &simulation) const {
    simulation.state = spans_.data();
    simulation.state_count = hidden_ ? 0 : spans_.size();
  }

 private:
#if VERILATOR_VERSION_INTEGER < 5044000
  static constexpr size_t kRootBaseBytes = sizeof(VerilatedModule);
#else
  static constexpr size_t kRootBaseBytes = 0;
#endif
  static constexpr uintptr_t kNearbyBytes = 1 << 20;

  std::vector<CbStateSpan> spans_;
  bool hidden_ = false;
};

}  // namespace chipbus

#endif
