// The rule of RAM, judged against a copy of every write: a read gives back what was last written.
// When it does not, the copy usually shows why.
#ifndef CHIPBUS_EXPANSION_CHECKER_MEMORY_RULES_H
#define CHIPBUS_EXPANSION_CHECKER_MEMORY_RULES_H

#include <vector>

#include "expansion/checker/fault_log.h"
#include "expansion/checker/transfer.h"
#include "machine/card/card_file.h"

namespace chipbus {

class MemoryRules {
 public:
  MemoryRules(FaultLog &log, uint32_t base, uint32_t bytes, CbConnector connector);

  // Takes each transfer in the range, claimed or not.
  void observe(const Transfer &transfer);

 private:
  // Each flag is a pair of bits, one for each lane.
  struct Word {
    uint16_t value = 0;
    uint8_t written = 0;
    uint8_t verified = 0;  // it has read back correctly since it was written
    uint8_t exposed = 0;   // the other lane has been written alone since then
    uint8_t locked = 0;    // the last write to it was that of a read-modify-write
  };

  void write(Word &word, const Transfer &transfer);
  void read(Word &word, const Transfer &transfer);
  void report_unclaimed();
  bool report_byte_lane(const Word &word, uint16_t data, uint8_t wrong);
  bool report_alias(uint32_t offset, uint16_t data);
  bool holds(uint32_t offset, uint16_t data) const;

  FaultLog &log_;
  uint32_t base_, bytes_;
  CbConnector connector_;
  std::vector<Word> words_;
  bool answered_ = false, was_right_ = false;
};

}  // namespace chipbus

#endif
