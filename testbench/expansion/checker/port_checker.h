// The passive protocol checker for one card. It only looks at pins: it applies the handshake's
// rules to every sample, and gathers samples into transfers for the other rules.
#ifndef CHIPBUS_EXPANSION_CHECKER_PORT_CHECKER_H
#define CHIPBUS_EXPANSION_CHECKER_PORT_CHECKER_H

#include <memory>
#include <optional>

#include "expansion/card.h"
#include "expansion/checker/address_rules.h"
#include "expansion/checker/handshake_rules.h"

namespace chipbus {

class PortChecker {
 public:
  PortChecker(FaultLog &log, const std::optional<CardRange> &fixed);

  // Takes the pins after each clock edge, and again whenever an input has changed.
  void observe(const CardInputs &inputs, const CardOutputs &outputs);

 private:
  void reset();
  void gather(const CardInputs &inputs, const CardOutputs &outputs);

  FaultLog &log_;
  std::optional<CardRange> fixed_;
  std::unique_ptr<HandshakeRules> handshake_;
  std::unique_ptr<AddressRules> addresses_;
  CpuPins previous_;
  Transfer transfer_;
};

}  // namespace chipbus

#endif
