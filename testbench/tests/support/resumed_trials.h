// Holds each trial of a sweep, which is resumed at its allocation, to a run from power-on.
#ifndef CHIPBUS_TESTS_SUPPORT_RESUMED_TRIALS_H
#define CHIPBUS_TESTS_SUPPORT_RESUMED_TRIALS_H

#include <gtest/gtest.h>

#include <iterator>

#include "chipbus/testing.h"
#include "cli/commands.h"
#include "commands/sweep/sweep.h"
#include "tests/support/command.h"

namespace chipbus {

class ResumedTrials {
 public:
  using Words = std::vector<std::string>;

  // Sweeps one program on the default machine, with two workers.
  ResumedTrials(const std::string &program, Words options, Words arguments, uint32_t max_trials,
                bool everything = false)
      : program_(program), options_(std::move(options)), arguments_(std::move(arguments)) {
    CbSweepPlan plan{};
    plan.run = run_and_record;
    cb_words_add(&plan.programs, program.c_str());
    cb_words_add(&plan.machines, "a500-fast");
    for (const std::string &word : options_) cb_words_add(&plan.options, word.c_str());
    for (const std::string &word : arguments_) cb_words_add(&plan.arguments, word.c_str());
    plan.trials = true;
    plan.everything = everything;
    plan.seed = CB_DEFAULT_DIRTY_SEED;
    plan.max_trials = max_trials;
    plan.workers = 2;
    records = &folder_;
    CbError error;
    json_t *report = cb_sweep(&plan, &error);
    entry_ = Json(report)["runs.0"];
    json_decref(report);
    for (CbWords *words : {&plan.programs, &plan.machines, &plan.options, &plan.arguments}) {
      cb_words_free(words);
    }
  }

  // How many of the sweep's runs began at power-on.
  size_t starts() const { return folder_.read("starts").size(); }

  // Gives the trials' whole reports, each of which must be that of `chipbus run`.
  std::vector<Json> compare() const {
    std::vector<Json> reports;
    for (const Json &trial : entry_["trials"]) {
      std::istringstream conditions(trial.text("conditions"));
      Words words{std::istream_iterator<std::string>(conditions), {}};
      for (const Words &part : {Words{program_}, options_, Words{"--"}, arguments_}) {
        words.insert(words.end(), part.begin(), part.end());
      }
      const Run plain = run(words);
      reports.push_back(Json::parse(folder_.read(name_of(plain))));
      EXPECT_EQ(reports.back().dump(), plain.dump()) << trial.text("command");
    }
    return reports;
  }

 private:
  static std::string name_of(const Json &report) {
    const Json program = report["program"];
    return program["fail_alloc"].dump() + program["guard_heap"].dump() +
           program["dirty_ram"].dump();
  }

  // It is called once in each worker, and returns in the worker and in each of its children.
  static bool run_and_record(const CbWords *words, CbBranchPoint branch, json_t **report,
                             CbError *error) {
    std::ofstream(*records / "starts", std::ios::app) << '.';
    const bool ok = cb_run_for_sweep(words, branch, report, error);
    if (*report) records->write(name_of(Json(*report)), Json(*report).dump());
    return ok;
  }

  static inline const TempFolder *records;
  TempFolder folder_;
  std::string program_;
  Words options_, arguments_;
  Json entry_;
};

}  // namespace chipbus

#endif
