// Gathers a stretch of time as one block of an FST file. The block has every value at its start,
// each signal's changes by themselves, an index to those, and the table of times that they refer
// to.
#ifndef CHIPBUS_TRACE_FST_CHANGES_H
#define CHIPBUS_TRACE_FST_CHANGES_H

#include <cstdint>
#include <string>
#include <vector>

namespace chipbus::fst {

class Changes {
 public:
  // These three are as in Writer.
  void declare(unsigned bits);
  void set_time(uint64_t time);
  void change(size_t signal, const std::string &value);

  size_t signal_count() const { return signals_.size(); }
  uint64_t time() const { return time_; }
  // What has been gathered, before it is packed.
  uint64_t gathered_bytes() const { return change_bytes_ + times_.size(); }
  // No less than take_block() would give.
  uint64_t block_bytes() const;
  // At least one time must have been set since the last block.
  std::string take_block();

 private:
  struct Signal {
    unsigned bits;
    std::string value;  // stays empty for text
    std::string changes;
    uint64_t last_row;  // of the table of times
  };

  std::string first_values() const;
  std::string indexed_changes() const;
  std::string table_of_times() const;

  std::vector<Signal> signals_;
  std::string first_values_, times_;
  uint64_t first_time_ = 0, time_ = 0, rows_ = 0, change_bytes_ = 0;
};

}  // namespace chipbus::fst

#endif
