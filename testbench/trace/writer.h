// What the two waveform formats have in common. Time is in picoseconds.
#ifndef CHIPBUS_TRACE_WRITER_H
#define CHIPBUS_TRACE_WRITER_H

#include <cstdint>
#include <cstdio>
#include <memory>
#include <string>

namespace chipbus {

// The width of a signal whose values are words, which GTKWave shows as they are.
constexpr unsigned kText = 0;

// Declarations come first, then times in order from 0, each followed by its changes.
class Writer {
 public:
  virtual ~Writer() = default;

  virtual void enter_scope(const std::string &name) = 0;
  virtual void leave_scope() = 0;
  // Signals are numbered from 0 in the order declared.
  virtual void declare(const std::string &name, unsigned bits) = 0;
  virtual void end_declarations(const std::string &comment) = 0;

  virtual void set_time(uint64_t time) = 0;
  // `value` is text, or a 0, 1, x or z for each bit from the highest.
  virtual void change(size_t signal, const std::string &value) = 0;

  // No less than the file would take if it ended now, and exact once it has.
  virtual uint64_t bytes() const = 0;
  // Throws std::runtime_error for a failure that the stream does not remember.
  virtual void finish() = 0;
};

std::unique_ptr<Writer> make_vcd_writer(FILE *stream);
// Throws std::runtime_error if it can make no temporary file.
std::unique_ptr<Writer> make_fst_writer(FILE *stream, uint64_t limit);

}  // namespace chipbus

#endif
