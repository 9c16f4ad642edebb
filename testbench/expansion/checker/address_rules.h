// The rules of where a card may answer, judged by following autoconfig as software carries it out:
//   1. While CFGIN is asserted and CFGOUT is not, it answers at $E80000 with a valid descriptor.
//   2. Elsewhere it answers only in the ranges it was given, at the sizes it declared.
//   3. After a base address or a shut-up it asserts CFGOUT, or offers another board. Never before.
// A range declared as RAM must then keep MemoryRules.
#ifndef CHIPBUS_EXPANSION_CHECKER_ADDRESS_RULES_H
#define CHIPBUS_EXPANSION_CHECKER_ADDRESS_RULES_H

#include <optional>
#include <vector>

#include "expansion/checker/descriptor.h"
#include "expansion/checker/fault_log.h"
#include "expansion/checker/memory_rules.h"
#include "expansion/checker/transfer.h"

namespace chipbus {

struct CardRange {
  uint32_t base, bytes;
  bool is_ram;
};

class AddressRules {
 public:
  // A card with a fixed range takes no part in autoconfig.
  AddressRules(FaultLog &log, const std::optional<CardRange> &fixed);

  void observe(const Transfer &transfer);

 private:
  static constexpr unsigned kMaxBoards = 8;  // on one card

  struct Board {
    CardRange range;
    std::optional<MemoryRules> memory;
  };

  void map(const CardRange &range);
  void observe_config(const Transfer &transfer);
  void judge_silence(const Transfer &transfer);
  void judge_descriptor(uint32_t reg);
  void write_register(uint32_t reg, uint8_t nibble);
  void finish_board();
  void report_stray(const Transfer &transfer);

  FaultLog &log_;
  bool fixed_;
  std::vector<Board> boards_;
  unsigned finished_ = 0;  // boards mapped or shut up
  Descriptor offer_;
  std::optional<Descriptor>
      refused_;  // the last board, if it was told to shut up and said it could
  uint8_t base_low_ = 0;
};

}  // namespace chipbus

#endif
