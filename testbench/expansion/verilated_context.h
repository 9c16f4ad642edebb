// How the Verilated models' contexts begin and end.
#ifndef CHIPBUS_EXPANSION_VERILATED_CONTEXT_H
#define CHIPBUS_EXPANSION_VERILATED_CONTEXT_H

#include "verilated.h"

#ifdef CHIPBUS_COVERAGE_FOLDER
#include <unistd.h>

#include "verilated_cov.h"
#endif

namespace chipbus {

// The stock context starts a pool of threads, even for a model that will never use it.
struct SingleThreadContext : VerilatedContext {
  SingleThreadContext() { threads(1); }
};

// To be called just before the context's model is destroyed. An open model's scopes sign off from
// the thread's current context, and a build for coverage saves the counts, which the model holds.
inline void retire(VerilatedContext &context) {
  Verilated::threadContextp(&context);
#ifdef CHIPBUS_COVERAGE_FOLDER
  char path[] = CHIPBUS_COVERAGE_FOLDER "/XXXXXX";
  close(mkstemp(path));
  context.coveragep()->write(path);
#endif
}

}  // namespace chipbus

#endif
