// Words one card's faults and passes them to the run's observer.
#ifndef CHIPBUS_EXPANSION_CHECKER_FAULT_LOG_H
#define CHIPBUS_EXPANSION_CHECKER_FAULT_LOG_H

#include <map>
#include <string>

#include "chipbus/simulation.h"

namespace chipbus {

// The kinds of finding, which docs/cards.md explains.
namespace fault {
constexpr char kDtackMissing[] = "card-dtack-missing";
constexpr char kDtackUnasked[] = "card-dtack-unasked";
constexpr char kDtackHeld[] = "card-dtack-held";
constexpr char kBusClash[] = "card-bus-clash";
constexpr char kOutOfRange[] = "card-out-of-range";
constexpr char kUnconfigured[] = "card-unconfigured";
constexpr char kByteLane[] = "card-byte-lane";
constexpr char kDataMismatch[] = "card-data-mismatch";
constexpr char kWrongSize[] = "card-wrong-size";
constexpr char kBadDescriptor[] = "card-bad-descriptor";
constexpr char kShutUpIgnored[] = "card-shut-up-ignored";
constexpr char kChainBroken[] = "card-chain-broken";
constexpr char kStopped[] = "card-stopped";
}  // namespace fault

class FaultLog {
 public:
  // `card` is how messages name the card.
  FaultLog(CbSimulation &simulation, std::string card);

  // Where and when the faults that follow happen.
  void locate(uint32_t address, uint64_t half_clock) {
    address_ = address;
    half_clock_ = half_clock;
  }
  // The format completes a sentence about the card. Later faults of a kind repeat the first one's
  // message, so that they fold into one finding however many addresses are affected.
  void report(const char *kind, const char *format, ...) __attribute__((format(printf, 3, 4)));
  // The same for a fault that the card cannot recover from.
  void report_fatal(const char *kind, const std::string &what);
  bool fatal() const { return fatal_; }

 private:
  CbSimulation &simulation_;
  std::string card_;
  uint32_t address_ = 0;
  uint64_t half_clock_ = 0;
  bool fatal_ = false;
  std::map<std::string, std::string, std::less<>> messages_;  // by kind
};

}  // namespace chipbus

#endif
