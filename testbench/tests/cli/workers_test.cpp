// The sweep's workers, given a stand-in for a run that only counts allocations.
#include "commands/sweep/workers.h"

#include <sys/mman.h>

#include <atomic>
#include <csignal>

#include "fixtures.h"

namespace chipbus {
namespace {

class Peak {
 public:
  void add(int change) {
    const int now = now_ += change;
    for (int most = most_; most < now && !most_.compare_exchange_weak(most, now);) continue;
  }
  int most() const { return most_; }

 private:
  std::atomic<int> now_, most_;
};

// What all the processes share.
struct Shared {
  uint32_t allocations;  // that the program makes
  uint32_t fatal_failure, fatal_allocation;
  std::atomic<int> starts;
  Peak running, alive;
};

Shared *shared;

// Its one word is the allocation to fail. It reports that, and which one did fail.
bool stand_in(const CbWords *words, CbBranchPoint branch, json_t **report, CbError * /*error*/) {
  constexpr int kWorkMicroseconds = 2000;
  uint32_t wanted = std::stoul(words->items[0]), failed = 0;
  shared->starts++;
  shared->alive.add(1);
  for (uint32_t number = 1; number <= shared->allocations && !failed; number++) {
    if (number == shared->fatal_allocation) raise(SIGKILL);
    if (number != wanted) continue;
    const pid_t before = getpid();
    const uint32_t later = branch.reached(branch.context);
    if (getpid() != before) shared->alive.add(1);
    (later ? wanted : failed) = later ? later : number;
    shared->running.add(1);
    usleep(kWorkMicroseconds);
    shared->running.add(-1);
  }
  if (failed && failed == shared->fatal_failure) raise(SIGKILL);
  *report = json_sprintf("%u/%u", failed, wanted);
  shared->alive.add(-1);
  return true;
}

class Workers : public testing::Test {
 protected:
  Workers() {
    shared = static_cast<Shared *>(
        mmap(nullptr, sizeof *shared, PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0));
  }
  ~Workers() override { munmap(shared, sizeof *shared); }

  // Fails allocations 1 to `length`, `series` times over, and gives each run's answer.
  Words work(size_t series, uint32_t length, uint32_t workers) {
    for (uint32_t number = 1; number <= length; number++) {
      numbers_.push_back(std::to_string(number));
    }
    answers_.resize(series * length);
    CbWork work{};
    work.run = stand_in;
    work.context = this;
    work.count = answers_.size();
    work.workers = workers;
    work.describe = [](void *self, size_t index, CbWords *words) {
      const Words &numbers = static_cast<Workers *>(self)->numbers_;
      cb_words_add(words, numbers[index % numbers.size()].c_str());
    };
    work.later_failure = [](void *self, size_t index) -> uint32_t {
      const size_t place = index % static_cast<Workers *>(self)->numbers_.size();
      return place ? place + 1 : 0;
    };
    work.collect = [](void *self, size_t index, json_t *report, const char *error) {
      static_cast<Workers *>(self)->answers_[index] += error ? error : json_string_value(report);
    };
    CbError error;
    EXPECT_TRUE(cb_do_work(&work, &error)) << error.message;
    EXPECT_EQ(waitpid(-1, nullptr, WNOHANG), -1) << "a process is left";
    return answers_;
  }

 private:
  Words numbers_, answers_;
};

constexpr const char *kKilled = "the simulator was killed: Killed";

class WorkersAtOnce : public Workers, public testing::WithParamInterface<int> {};

TEST_P(WorkersAtOnce, EachSeriesStartsOnceAndTheLimitHolds) {
  const int series = 8, length = 10, limit = GetParam();
  shared->allocations = length;
  const Words answers = work(series, length, limit);
  for (size_t i = 0; i < answers.size(); i++) {
    const std::string number = std::to_string(i % length + 1);
    EXPECT_THAT(answers[i],
                testing::AllOf(testing::StartsWith(number + "/"), testing::EndsWith("/" + number)));
  }
  EXPECT_EQ(shared->starts, series);
  EXPECT_LE(shared->running.most(), limit);
  EXPECT_LE(shared->alive.most(), 2 * limit);
}

INSTANTIATE_TEST_SUITE_P(Jobs, WorkersAtOnce, testing::Values(1, 3));

TEST_F(Workers, AnAllocationThatNeverComesFailsNothing) {
  shared->allocations = 2;
  EXPECT_THAT(work(1, 4, 2), ElementsAre("1/1", "2/2", "0/3", "0/4"));
}

TEST_F(Workers, ACrashAfterAFailureTakesOnlyThatRun) {
  shared->allocations = 4;
  shared->fatal_failure = 2;
  EXPECT_THAT(work(1, 4, 2), ElementsAre("1/1", kKilled, "3/3", "4/4"));
}

TEST_F(Workers, ACrashBeforeAnAllocationSparesTheRunsThatHadBranched) {
  shared->allocations = 4;
  shared->fatal_allocation = 3;
  EXPECT_THAT(work(1, 4, 3), ElementsAre("1/1", "2/2", kKilled, kKilled));
}

}  // namespace
}  // namespace chipbus
