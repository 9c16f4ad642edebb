// A Verilator context that starts no threads. The stock one starts a pool, even for a model that
// will never use it.
#ifndef CHIPBUS_EXPANSION_VERILATED_CONTEXT_H
#define CHIPBUS_EXPANSION_VERILATED_CONTEXT_H

#include "verilated.h"

namespace chipbus {

struct SingleThreadContext : VerilatedContext {
  SingleThreadContext() { threads(1); }
};

}  // namespace chipbus

#endif
