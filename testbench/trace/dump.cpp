#include "trace/dump.h"

#include <algorithm>
#include <cctype>
#include <string_view>

namespace chipbus {
namespace {

// What a value's line takes in a VCD besides the value, at most.
constexpr uint64_t kLineOverhead = 8;

// The scopes of a dotted name and then its leaf. A user's escaped identifier may hold anything.
std::vector<std::string> split(const std::string &name) {
  std::vector<std::string> parts(1);
  for (const char character : name) {
    if (character == '.') {
      parts.emplace_back();
    } else {
      parts.back() += std::isgraph(static_cast<unsigned char>(character)) ? character : '_';
    }
  }
  return parts;
}

std::string bit_range(const Signal &signal) {
  if (signal.bits <= 1) return "";
  const int high_bit = signal.low_bit + static_cast<int>(signal.bits) - 1;
  return " [" + std::to_string(high_bit) + ":" + std::to_string(signal.low_bit) + "]";
}

std::string_view bytes_of(const Signal &signal) {
  if (signal.bits == kText) return *static_cast<const char *const *>(signal.value);
  if (signal.driven && !*signal.driven) return "";
  return {static_cast<const char *>(signal.value), (signal.bits + 7) / 8};
}

void to_digits(std::string_view bytes, unsigned bits, std::string &digits) {
  digits.assign(bits, 'z');
  for (unsigned bit = 0; bit < bits && !bytes.empty(); ++bit) {
    digits[bits - 1 - bit] = bytes[bit / 8] >> bit % 8 & 1 ? '1' : '0';
  }
}

}  // namespace

Dump::Dump(CbTrace &trace, const std::vector<Signal> &signals, const std::string &comment)
    : trace_(trace) {
  if (trace.fst) writers_.push_back(make_fst_writer(trace.fst, cb_trace_limit(&trace)));
  if (trace.vcd) writers_.push_back(make_vcd_writer(trace.vcd));
  declare(signals);
  for (const auto &writer : writers_) writer->end_declarations(comment);
  for (const Signal &signal : signals) {
    tracked_.push_back({signal, ""});
    largest_sample_ += kLineOverhead + signal.bits;
    if (signal.bits == kText) largest_sample_ += CB_TRACE_NAME_BYTES;
  }
}

void Dump::declare(const std::vector<Signal> &signals) {
  for (const auto &writer : writers_) {
    std::vector<std::string> open;
    for (const Signal &signal : signals) {
      std::vector<std::string> scopes = split(signal.name);
      const std::string leaf = scopes.back();
      scopes.pop_back();
      const auto [stale, fresh] =
          std::mismatch(open.begin(), open.end(), scopes.begin(), scopes.end());
      std::for_each(stale, open.end(), [&](const auto &) { writer->leave_scope(); });
      std::for_each(fresh, scopes.end(), [&](const auto &scope) { writer->enter_scope(scope); });
      writer->declare(leaf + bit_range(signal), signal.bits);
      open = scopes;
    }
    for (size_t depth = open.size(); depth > 0; --depth) writer->leave_scope();
  }
}

void Dump::write(size_t index, const std::string &value) {
  for (const auto &writer : writers_) writer->change(index, value);
}

void Dump::sample(uint64_t time) {
  for (const auto &writer : writers_) writer->set_time(time);
  for (size_t index = 0; index < tracked_.size(); ++index) {
    auto &[signal, seen] = tracked_[index];
    const std::string_view bytes = bytes_of(signal);
    if (bytes == seen && !unknown_) continue;
    seen = bytes;
    to_digits(bytes, signal.bits, digits_);
    write(index, signal.bits == kText ? seen : digits_);
  }
  unknown_ = false;
}

void Dump::blank(uint64_t time) {
  for (const auto &writer : writers_) writer->set_time(time);
  for (size_t index = 0; index < tracked_.size(); ++index) {
    const unsigned bits = tracked_[index].signal.bits;
    write(index, bits == kText ? CB_TRACE_NO_NAME : std::string(bits, 'x'));
  }
  unknown_ = true;
}

bool Dump::full() const {
  // A slot's four edges, a blank and the closing sample.
  constexpr uint64_t kSamplesInHand = 6;
  return std::any_of(writers_.begin(), writers_.end(), [&](const auto &writer) {
    return writer->bytes() + kSamplesInHand * largest_sample_ > cb_trace_limit(&trace_);
  });
}

void Dump::finish(uint64_t time) {
  for (const auto &writer : writers_) {
    writer->set_time(time);
    writer->finish();
  }
  if (trace_.fst) trace_.result.fst_bytes = writers_.front()->bytes();
  if (trace_.vcd) trace_.result.vcd_bytes = writers_.back()->bytes();
}

}  // namespace chipbus
