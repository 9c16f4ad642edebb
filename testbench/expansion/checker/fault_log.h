// Words one card's faults and passes them to the run's observer.
#ifndef CHIPBUS_EXPANSION_CHECKER_FAULT_LOG_H
#define CHIPBUS_EXPANSION_CHECKER_FAULT_LOG_H

#include <map>
#include <string>
#include <vector>

#include "chipbus/simulation.h"
#include "machine/card/faults.h"

namespace chipbus {

class FaultLog {
 public:
  // `card` is how messages name the card. Its `allowed` kinds are only warnings.
  FaultLog(CbSimulation &simulation, std::string card, std::vector<std::string> allowed = {});

  // Where and when the faults that follow happen.
  void set_address(uint32_t address) { address_ = address; }
  void set_time(uint64_t half_clock) { half_clock_ = half_clock; }
  // From its read to the next cycle, whatever goes wrong in a read-modify-write is put down to
  // that, unless the card has broken the same rule in another cycle.
  void blame_read_modify_write(bool blame) { in_read_modify_write_ = blame; }
  // The format completes a sentence about the card. Later faults of a kind repeat the first one's
  // message, so that they fold into one finding however many addresses are affected.
  void report(const char *kind, const char *format, ...) __attribute__((format(printf, 3, 4)));
  // The same for a fault that the card cannot recover from.
  void report_fatal(const char *kind, const std::string &what);
  bool fatal() const { return fatal_; }

 private:
  CbSimulation &simulation_;
  std::string card_;
  std::vector<std::string> allowed_;
  bool in_read_modify_write_ = false;
  uint32_t address_ = 0;
  uint64_t half_clock_ = 0;
  bool fatal_ = false;
  std::map<std::string, std::string, std::less<>> messages_;  // by kind
};

}  // namespace chipbus

#endif
