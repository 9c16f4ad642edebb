// Runs chipbus from a C++ test, with the words of `chipbus run`.
//
//   auto run = chipbus::run({"game.exe", "--machine", "a500"});
//   EXPECT_TRUE(run.passed()) << run;
//   EXPECT_EQ(run.count("dma-outside-chip"), 0) << run;
//   EXPECT_LE(run.number("cpu.stall_clocks"), 50000);
//   for (auto buffer : run["dma_buffers"]) EXPECT_EQ(buffer.text("region"), "chip") << buffer;
//
// It needs no particular test framework. docs/reference/report.md lists what a report holds.
#ifndef CHIPBUS_TESTING_H
#define CHIPBUS_TESTING_H

#include <iosfwd>
#include <string>
#include <vector>

struct json_t;
struct CbObserver;
struct CbCards;
struct CbTlmModel;

namespace chipbus {

// A value in a report. A path is keys joined by dots; in a list, a key is an index or an entry's
// name or kind: "findings.0.message", "stalls.by_function.main.clocks". Asking for what is not
// there, or is of another type, throws std::runtime_error with the reason, so a test cannot pass on
// a misspelt key.
class Json {
 public:
  explicit Json(json_t *value = nullptr);  // takes a reference of its own
  static Json parse(const std::string &text);
  Json(const Json &other);
  Json &operator=(const Json &other);
  ~Json();

  Json operator[](const std::string &path) const;
  Json operator[](std::size_t index) const;
  bool has(const std::string &path) const;  // it is there, and not null
  double number(const std::string &path = "") const;
  long long integer(const std::string &path = "") const;
  std::string text(const std::string &path = "") const;
  bool flag(const std::string &path = "") const;

  // The entries of a list, or the values of an object.
  class Iterator;
  Iterator begin() const;
  Iterator end() const;
  std::size_t size() const;
  std::vector<std::string> keys() const;

  std::string dump() const;  // as --json writes it
  json_t *raw() const { return value_; }
  bool operator==(const Json &other) const;
  bool operator!=(const Json &other) const { return !(*this == other); }

 private:
  json_t *value_;
};

class Json::Iterator {
 public:
  Iterator(const Json &parent, std::size_t index) : parent_(parent), index_(index) {}
  Json operator*() const { return parent_[index_]; }
  void operator++() { ++index_; }
  bool operator!=(const Iterator &other) const { return index_ != other.index_; }

 private:
  Json parent_;
  std::size_t index_;
};

// What words cannot say.
struct Attachments {
  const CbObserver *observer = nullptr;  // hears every slot and cycle; see chipbus/simulation.h
  const CbCards *cards = nullptr;        // in place of the built-in fast-RAM card
};

// A finished run, which is also its report. Streaming it prints what the command would have.
class Run : public Json {
 public:
  bool passed() const { return status_ == 0; }
  int status() const { return status_; }                 // the exit status: 0, 1 or 2
  const std::string &error() const { return error_; }    // with status 2, why there is no report
  const std::string &output() const { return output_; }  // the program's console and serial output
  const std::string &summary() const { return summary_; }  // the report as people read it

  // The findings of one kind, and how many they are. Repeats have folded into one. These throw for
  // a name that is no kind, and if there is no report.
  std::vector<Json> findings(const std::string &kind) const;
  int count(const std::string &kind) const { return static_cast<int>(findings(kind).size()); }

 private:
  friend Run run(const std::vector<std::string> &words, const Attachments &attachments);
  explicit Run(json_t *report) : Json(report) {}

  int status_ = 0;
  std::string error_, output_, summary_;
};

// Runs in this process; one at a time.
Run run(const std::vector<std::string> &words, const Attachments &attachments = {});
// With a SystemC model on the expansion port; see chipbus/tlm_model.h.
Run run(const std::vector<std::string> &words, const CbTlmModel &card);

std::ostream &operator<<(std::ostream &stream, const Json &json);
std::ostream &operator<<(std::ostream &stream, const Run &run);

}  // namespace chipbus

#endif
