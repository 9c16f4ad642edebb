// chipbus::run(): the command line, called in this process.
#include <ostream>
#include <stdexcept>

#include "captured_stream.h"
#include "chipbus/cards.h"
#include "chipbus/cli.h"
#include "chipbus/testing.h"
#include "monitor/policy.h"

namespace chipbus {

Run run(const std::vector<std::string> &words, const Attachments &attachments) {
  std::vector<const char *> pointers;
  pointers.reserve(words.size());
  for (const std::string &word : words) pointers.push_back(word.c_str());

  CapturedStream console, text;
  CbInvocation invocation{};
  invocation.console = console.file();
  invocation.text = text.file();
  if (attachments.observer) invocation.observer = *attachments.observer;
  invocation.cards = attachments.cards;
  CbExitStatus status = cb_cli_run(pointers.size(), pointers.data(), &invocation);

  Run result(invocation.report);
  json_decref(invocation.report);
  result.status_ = status;
  if (status == CB_EXIT_ERROR) result.error_ = invocation.error.message;
  result.output_ = console.text();
  result.summary_ = text.text();
  return result;
}

Run run(const std::vector<std::string> &words, const CbTlmModel &card) {
  const CbCards cards{1, {{nullptr, &card}}};
  return run(words, Attachments{nullptr, &cards});
}

std::vector<Json> Run::findings(const std::string &kind) const {
  if (!raw()) throw std::runtime_error("there is no report: " + error_);
  CbPolicy unused{};
  CbError error;
  if (!cb_policy_set(&unused, kind.c_str(), CB_SEVERITY_ERROR, &error)) {
    throw std::runtime_error(error.message);
  }
  std::vector<Json> found;
  for (const Json &finding : (*this)["findings"]) {
    if (finding.text("kind") == kind) found.push_back(finding);
  }
  return found;
}

std::ostream &operator<<(std::ostream &stream, const Run &run) {
  stream << '\n' << run.output() << run.summary();
  return run.error().empty() ? stream : stream << "chipbus: " << run.error() << '\n';
}

}  // namespace chipbus
