#include "trace/fst_changes.h"

#include <string_view>
#include <unordered_map>

#include "trace/fst_bytes.h"
#include "trace/writer.h"

namespace chipbus::fst {
namespace {

// A change begins with the rows of time since the signal's last, above bits that say its form.
std::string encode(unsigned bits, uint64_t rows, const std::string &value) {
  if (bits == kText) return varint(rows << 1) + varint(value.size()) + value;
  const bool is_binary = value.find_first_of("xz") == std::string::npos;
  if (bits == 1 && is_binary) return varint(rows << 2 | (value[0] == '1' ? 2 : 0));
  if (bits == 1) return varint(rows << 4 | (value[0] == 'z' ? 3 : 1));
  if (!is_binary) return varint(rows << 1 | 1) + value;

  std::string bytes = varint(rows << 1);
  for (unsigned first = 0; first < bits; first += 8) {
    unsigned eight = 0;
    for (unsigned bit = first; bit < first + 8; ++bit) {
      eight = eight << 1 | (bit < bits && value[bit] == '1');
    }
    bytes += static_cast<char>(eight);
  }
  return bytes;
}

}  // namespace

void Changes::declare(unsigned bits) {
  signals_.push_back({bits, std::string(bits, 'x'), "", 0});
  first_values_ += signals_.back().value;
}

void Changes::set_time(uint64_t time) {
  if (rows_ && time == time_) return;
  if (!rows_) first_time_ = time;
  times_ += varint(rows_++ ? time - time_ : time);
  time_ = time;
}

void Changes::change(size_t signal, const std::string &value) {
  Signal &changed = signals_[signal];
  const std::string bytes = encode(changed.bits, rows_ - 1 - changed.last_row, value);
  changed.changes += bytes;
  changed.last_row = rows_ - 1;
  if (changed.bits != kText) changed.value = value;
  change_bytes_ += bytes.size();
}

uint64_t Changes::block_bytes() const {
  constexpr uint64_t kLengthsOfBlock = 128, kLengthsOfSignal = 10;
  return kLengthsOfBlock + kLengthsOfSignal * signals_.size() + first_values_.size() +
         gathered_bytes();
}

std::string Changes::first_values() const {
  const std::string bytes = packed(first_values_);
  return varint(first_values_.size()) + varint(bytes.size()) + varint(signals_.size()) + bytes;
}

// An even entry of the index counts signals that did not change. An odd one is how far on the next
// signal's changes begin or, if negative, the number from 1 of a signal that changed alike.
std::string Changes::indexed_changes() const {
  std::string bytes = "Z", index;  // for zlib
  std::unordered_map<std::string_view, int64_t> numbers;
  int64_t number = 0, start = 0;
  uint64_t unchanged = 0;
  const auto count_unchanged = [&] {
    if (unchanged) index += varint(2 * unchanged);
    unchanged = 0;
  };
  for (const Signal &signal : signals_) {
    ++number;
    if (signal.changes.empty()) {
      ++unchanged;
      continue;
    }
    count_unchanged();
    const auto [alike, is_new] = numbers.emplace(signal.changes, number);
    const auto end = static_cast<int64_t>(bytes.size());
    index += signed_varint(2 * (is_new ? end - start : -alike->second) + 1);
    if (!is_new) continue;
    start = end;
    const std::string own = packed(signal.changes);
    bytes += varint(own.size() < signal.changes.size() ? signal.changes.size() : 0) + own;
  }
  count_unchanged();
  return varint(signals_.size()) + bytes + index + fixed(index.size());
}

std::string Changes::table_of_times() const {
  const std::string bytes = packed(times_);
  return bytes + fixed(times_.size()) + fixed(bytes.size()) + fixed(rows_);
}

std::string Changes::take_block() {
  std::string bytes = block(kChanges, fixed(first_time_) + fixed(time_) + fixed(change_bytes_) +
                                          first_values() + indexed_changes() + table_of_times());
  first_values_.clear();
  for (Signal &signal : signals_) {
    first_values_ += signal.value;
    signal.changes = std::string();
    signal.last_row = 0;
  }
  times_.clear();
  rows_ = change_bytes_ = 0;
  return bytes;
}

}  // namespace chipbus::fst
