// SystemC models on the expansion port.
#define SC_INCLUDE_DYNAMIC_PROCESSES
#include <gmock/gmock.h>
#include <gtest/gtest.h>
#include <tlm_utils/simple_target_socket.h>

#include <cstring>

#include "chipbus/cards.h"
#include "chipbus/tlm_model.h"
#include "commands/run/run.h"
#include "examples.h"

namespace chipbus {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;

constexpr uint32_t kBytes = 0x20000;
constexpr double kClockNanoseconds = 1e9 / 7093790;

enum class Habit { kAnnotates, kWaits, kNeverReturns, kRefuses, kThrows, kForgets };

struct Access {
  uint64_t offset;
  double nanoseconds;
  bool operator==(const Access &other) const {
    return offset == other.offset && nanoseconds == other.nanoseconds;
  }
};

class Memory : public sc_core::sc_module {
 public:
  tlm_utils::simple_target_socket<Memory> socket{"socket"};

  Memory(const sc_core::sc_module_name &name, Habit habit, double nanoseconds,
         std::vector<Access> *log = nullptr)
      : sc_module(name), habit_(habit), latency_(nanoseconds, sc_core::SC_NS), log_(log) {
    socket.register_b_transport(this, &Memory::transport);
  }

 private:
  void transport(tlm::tlm_generic_payload &payload, sc_core::sc_time &delay) {
    if (log_) log_->push_back({payload.get_address(), sc_core::sc_time_stamp().to_seconds() * 1e9});
    unsigned char *cells = &bytes_.at(payload.get_address()), *data = payload.get_data_ptr();
    if (payload.is_read()) {
      std::memcpy(data, cells, payload.get_data_length());
    } else if (habit_ != Habit::kForgets) {
      std::memcpy(cells, data, payload.get_data_length());
    }
    if (habit_ == Habit::kAnnotates) delay += latency_;
    if (habit_ == Habit::kWaits) wait(latency_);
    if (habit_ == Habit::kNeverReturns) wait(never_);
    if (habit_ == Habit::kThrows) SC_REPORT_ERROR("memory", "parity");
    payload.set_response_status(habit_ == Habit::kRefuses ? tlm::TLM_ADDRESS_ERROR_RESPONSE
                                                          : tlm::TLM_OK_RESPONSE);
  }

  Habit habit_;
  sc_core::sc_time latency_;
  std::vector<Access> *log_;
  std::vector<unsigned char> bytes_ = std::vector<unsigned char>(kBytes);
  sc_core::sc_event never_;
};

TEST(TlmModel, JoinsExecsListAndItsLatencyBecomesWaitStates) {
  const std::tuple<Habit, double, int> cases[] = {
      {Habit::kAnnotates, 0, 0}, {Habit::kAnnotates, 140, 1}, {Habit::kWaits, 300, 3}};
  for (const auto &[habit, nanoseconds, waits] : cases) {
    const chipbus::Run run = chipbus::run({"builtin:bench_card", "--", "128"},
                                          tlm_ram<Memory>("ram", kBytes, habit, nanoseconds));
    ASSERT_TRUE(run.passed()) << run;
    EXPECT_NEAR(run.number("measurements.wait_states.hires4.$200000"), waits, 0.005);
  }
}

TEST(TlmModel, PassesTheCardTestsBehindAnRtlCard) {
  const CbTlmModel model = tlm_ram<Memory>("ram", kBytes, Habit::kWaits, 50.0);
  const std::string first = example("dma_card");
  const CbCards cards = {2, {{first.c_str(), nullptr}, {nullptr, &model}}};
  const chipbus::Run run = chipbus::run({kTestRom, "--frames=3"}, Attachments{nullptr, &cards});
  ASSERT_TRUE(run.passed()) << run;
  EXPECT_EQ(run.integer("measurements.ram_tests.B.tas"), 0);
}

// Its thread never ends, and is still waiting when each run does.
class RefreshedMemory : public Memory {
 public:
  RefreshedMemory(const sc_core::sc_module_name &name, int *refreshes)
      : Memory(name, Habit::kAnnotates, 0) {
    sc_core::sc_spawn([refreshes] {
      for (;; ++*refreshes) sc_core::wait(15, sc_core::SC_US);
    });
  }
};

TEST(TlmModel, MayHaveThreadsOfItsOwn) {
  for (int again = 0; again < 2; again++) {
    int refreshes = 0;
    const chipbus::Run run =
        chipbus::run({kTestRom, "--frames=1"}, tlm_ram<RefreshedMemory>("ram", kBytes, &refreshes));
    ASSERT_TRUE(run.passed()) << run;
    const double expected = run.number("cpu.clocks") * kClockNanoseconds / 15000;
    EXPECT_NEAR(refreshes, expected, expected / 20);
  }
}

// The test ROM reads the start of each 64K page, which is enough to reach a fixed device.
std::vector<Access> accesses_with_quantum(uint32_t quantum, std::vector<uint64_t> *end_clocks) {
  std::vector<Access> log;
  const CbTlmModel model = tlm_device<Memory>("io", 0xEA0000, kBytes, Habit::kWaits, 200.0, &log);
  const CbCards cards = {1, {{nullptr, &model}}};
  CbRunOptions options = {};
  CbError error;
  cb_machine_parse(nullptr, &options.machine, &error);
  options.rom = "builtin:card_test";
  options.cards = &cards;
  options.quantum = quantum;
  json_t *report = cb_run(&options, &error);
  end_clocks->push_back(Json(report).integer("cpu.clocks"));
  json_decref(report);
  return log;
}

TEST(TlmModel, AtAFixedAddressSeesOffsetsAtTimesThatIgnoreTheQuantum) {
  std::vector<uint64_t> end_clocks;
  const std::vector<Access> log = accesses_with_quantum(1, &end_clocks);
  EXPECT_EQ(accesses_with_quantum(1000000, &end_clocks), log);
  EXPECT_EQ(end_clocks[0], end_clocks[1]);

  ASSERT_EQ(log.size(),
            72U);  // in each of two pages, 3 for each of six surveys, and 18 for a fine one
  EXPECT_EQ(log[0].offset, 0U);
  EXPECT_EQ(log[3].offset, 0x10000U);
  // The ROM ends soon after its last survey, which shows that SystemC's time is the machine's.
  EXPECT_NEAR(log.back().nanoseconds / kClockNanoseconds, end_clocks[0] - 2500.0, 2500);
}

TEST(TlmModel, ThatMisbehavesGetsAFinding) {
  const std::tuple<Habit, const char *, const char *> cases[] = {
      {Habit::kNeverReturns, "card-dtack-missing", "no DTACK"},
      {Habit::kRefuses, "card-stopped", "TLM_ADDRESS_ERROR_RESPONSE"},
      {Habit::kThrows, "card-stopped", "memory: parity"},
      {Habit::kForgets, "card-data-mismatch", "reads $0000 where $0001 was written"}};
  for (const auto &[habit, kind, words] : cases) {
    const chipbus::Run run = chipbus::run({kTestRom}, tlm_ram<Memory>("ram", kBytes, habit, 0.0));
    ASSERT_THAT(kinds_in(run), ElementsAre(kind)) << run;
    EXPECT_THAT(run.text("findings.0.message"), HasSubstr(words));
  }
}

TEST(TlmModel, WithAnImpossibleRangeIsRefused) {
  const std::tuple<uint32_t, uint32_t, const char *> cases[] = {
      {CbTlmModel::kAutoconfig, 0x30000, "power of two"},
      {0x200001, 2, "whole words"},
      {0x100000, 2, "must lie in"},
      {0x9F0000, 0x20000, "must lie in"}};
  for (const auto &[base, bytes, cause] : cases) {
    const chipbus::Run run =
        chipbus::run({kTestRom}, tlm_device<Memory>("io", base, bytes, Habit::kAnnotates, 0.0));
    EXPECT_EQ(run.status(), 2);
    EXPECT_THAT(run.error(), HasSubstr(cause));
  }
}

}  // namespace
}  // namespace chipbus
