// Writes a Value Change Dump (IEEE 1364, clause 18), with GTKWave's `string` variables for text.
// It has no $date, so that the same run gives the same bytes.
#include <algorithm>
#include <vector>

#include "trace/writer.h"

namespace chipbus {
namespace {

// Letters only: '#' and '$' are legal in a code, but they trip simple readers.
std::string code_for(size_t signal) {
  constexpr size_t kLetters = 26;
  std::string code;
  do {
    code += static_cast<char>('A' + signal % kLetters);
    signal /= kLetters;
  } while (signal);
  return code;
}

// A reader extends a short value with zeros, or with its first digit if that is x or z.
size_t redundant_digits(const std::string &value) {
  return value[0] == '1' ? 0 : std::min(value.find_first_not_of(value[0]), value.size() - 1);
}

class VcdWriter : public Writer {
 public:
  explicit VcdWriter(FILE *stream) : stream_(stream) {
    pending_ = "$version chipbus $end\n$timescale 1ps $end\n";
  }

  void enter_scope(const std::string &name) override {
    pending_ += "$scope module " + name + " $end\n";
  }
  void leave_scope() override { pending_ += "$upscope $end\n"; }

  void declare(const std::string &name, unsigned bits) override {
    variables_.push_back({code_for(variables_.size()), bits});
    const std::string type = bits == kText ? "string 1" : "wire " + std::to_string(bits);
    pending_ += "$var " + type + " " + variables_.back().code + " " + name + " $end\n";
  }

  void end_declarations(const std::string &comment) override {
    pending_ += "$comment " + comment + " $end\n$enddefinitions $end\n";
  }

  void set_time(uint64_t time) override {
    if (pending_.size() >= kBufferBytes) flush();
    pending_.append("#").append(std::to_string(time)).append("\n");
  }

  void change(size_t signal, const std::string &value) override {
    const Variable &variable = variables_[signal];
    if (variable.bits == kText) {
      pending_.append("s").append(value).append(" ");
    } else if (variable.bits == 1) {
      pending_.append(value);
    } else {
      pending_.append("b").append(value, redundant_digits(value)).append(" ");
    }
    pending_.append(variable.code).append("\n");
  }

  uint64_t bytes() const override { return written_ + pending_.size(); }
  void finish() override { flush(); }

 private:
  static constexpr size_t kBufferBytes = 1 << 16;

  struct Variable {
    std::string code;
    unsigned bits;
  };

  void flush() {
    std::fwrite(pending_.data(), 1, pending_.size(), stream_);
    written_ += pending_.size();
    pending_.clear();
  }

  FILE *stream_;
  std::vector<Variable> variables_;
  std::string pending_;
  uint64_t written_ = 0;
};

}  // namespace

std::unique_ptr<Writer> make_vcd_writer(FILE *stream) {
  return std::make_unique<VcdWriter>(stream);
}

}  // namespace chipbus
