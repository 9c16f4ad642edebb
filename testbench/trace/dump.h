// A set of signals on its way to a trace's files: it finds what has changed and tells each writer.
#ifndef CHIPBUS_TRACE_DUMP_H
#define CHIPBUS_TRACE_DUMP_H

#include <vector>

#include "expansion/card.h"
#include "output/trace/trace.h"
#include "trace/writer.h"

namespace chipbus {

// With kText for its bits, `value` points at a `const char *` that holds no space.
struct Signal : CardSignal {
  const bool *driven = nullptr;  // if this is set and false, the signal floats
};

class Dump {
 public:
  // Signals of one scope must be together. Throws std::runtime_error if a file cannot be made.
  Dump(CbTrace &trace, const std::vector<Signal> &signals, const std::string &comment);

  void sample(uint64_t time);
  // Marks every signal unknown until the next sample.
  void blank(uint64_t time);
  // One more sample might take a file past its limit.
  bool full() const;
  bool failed() const { return trace_.vcd && std::ferror(trace_.vcd); }
  // Completes the files and notes their sizes. Throws as the constructor does.
  void finish(uint64_t time);

 private:
  struct Tracked {
    Signal signal;
    std::string seen;  // its bytes when last written; empty while it floats
  };

  void declare(const std::vector<Signal> &signals);
  void write(size_t index, const std::string &value);

  CbTrace &trace_;
  std::vector<std::unique_ptr<Writer>> writers_;
  std::vector<Tracked> tracked_;
  uint64_t largest_sample_ = 0;
  bool unknown_ = true;
  std::string digits_;
};

}  // namespace chipbus

#endif
