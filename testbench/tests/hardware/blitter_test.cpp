// Plays seeded random blits on the blitter, and compares what it leaves with what it should.
#include <gtest/gtest.h>

#include <algorithm>
#include <functional>
#include <sstream>

#include "blits.h"
#include "rom_bench.h"

namespace chipbus {
namespace {

// Feeds blits to the blit player, and checks the whole arena after each.
class BlitBench : public RomBench {
 public:
  using Maker = std::function<Blit(Dice &, const Arena &)>;

  BlitBench(Maker maker, int count, const CbMachine &machine = kA500)
      : RomBench("blit_player", machine), maker_(std::move(maker)), count_(count) {
    frame_limit_ = 400;
  }

  void play() {
    run("play()");
    EXPECT_EQ(done_, count_);
  }
  int zero_blits() const { return zero_blits_; }

  bool checks_zero = true;

 private:
  int32_t answer(TestCall call) override {
    if (call == TEST_NEXT_WRITE) return next_write();
    if (call != TEST_BLIT_DONE) return RomBench::answer(call);
    check(argument(0));
    return 0;
  }

  Arena arena() const {
    const uint8_t *start = memory().bytes + TEST_ARENA;
    return {{start, start + TEST_ARENA_BYTES}};
  }

  int32_t next_write() {
    if (!begun_ && done_ < count_ && !testing::Test::HasFailure()) {
      Dice dice(done_);
      blit_ = maker_(dice, arena());
      blit_.writes.emplace_front(DMACON, (dice.one_in(2) ? SETCLR : 0) | BLTPRI);
      begun_ = true;
      written_.str("");
    }
    if (blit_.writes.empty()) return TEST_NO_WORD;
    const auto [offset, value] = blit_.writes.front();
    blit_.writes.pop_front();
    written_ << std::hex << " " << offset << "=" << value;
    return offset << 16 | value;
  }

  void check(uint16_t dmaconr) {
    SCOPED_TRACE("seed " + std::to_string(done_) + ":" + written_.str());
    const auto actual = arena().bytes;
    if (actual != blit_.after.bytes) {
      const auto [got, wanted] =
          std::mismatch(actual.begin(), actual.end(), blit_.after.bytes.begin());
      ADD_FAILURE() << std::hex << "the byte at $" << TEST_ARENA + (got - actual.begin()) << " is $"
                    << int{*got} << ", not $" << int{*wanted};
    }
    if (checks_zero) {
      EXPECT_EQ((dmaconr & BZERO) != 0, blit_.zero);
    }
    zero_blits_ += blit_.zero;
    done_++;
    begun_ = false;
  }

  Maker maker_;
  int count_, done_ = 0, zero_blits_ = 0;
  bool begun_ = false;
  Blit blit_;
  std::ostringstream written_;
};

TEST(Blitter, AreasMatchTheManual) {
  BlitBench bench(small_blit, 1500);
  bench.play();
  EXPECT_GT(bench.zero_blits(), 10) << "BZERO was hardly tested";
}

TEST(Blitter, ASizeOfZeroIsTheLargest) { BlitBench(largest_blit, 20).play(); }

TEST(Blitter, EcsHasLargerSizes) { BlitBench(ecs_blit, 20, kA600).play(); }

TEST(Blitter, VamigasQuirkLeavesOneWordOfAnAbcdFill) {
  CbMachine machine = kA500;
  machine.quirks = CB_QUIRKS_VAMIGA;
  BlitBench(vamiga_fill, 20, machine).play();
}

TEST(Blitter, LinesMatchTheManual) {
  BlitBench bench(line_blit, 600);
  bench.checks_zero = false;  // the manual gives BZERO no meaning for a line
  bench.play();
}

}  // namespace
}  // namespace chipbus
