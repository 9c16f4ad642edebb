// The allocator's edges: impossible sizes, damaged lists, pools and low-memory handlers.
// random_test.cpp covers ordinary use.
#include <gtest/gtest.h>

#include <string>

#include "system.h"

extern "C" {
void memory_alert(ULONG number) { chipbus::System::alerts.push_back(number); }
void memory_clear(APTR block, ULONG size) { std::memset(block, 0, size); }
LONG exec_call_interrupt(ExecBase *, const Interrupt *interrupt, const void *argument) {
  return (*static_cast<chipbus::Handler *>(interrupt->is_Data))(
      *static_cast<const MemHandlerData *>(argument));
}
}

namespace chipbus {
namespace {

using Alerts = std::vector<ULONG>;

class Allocator : public testing::Test, protected System {
 protected:
  static constexpr ULONG kLower = kBase + 0x1000, kSize = 0x4000, kUpper = kLower + kSize;
  MemHeader *region = add_region(kLower, kSize, MEMF_PUBLIC | MEMF_CHIP, -10);

  bool all_free() { return chunks(region) == Chunks{{kLower, kSize}} && region->mh_Free == kSize; }
  static Alerts take_alerts() { return std::exchange(alerts, {}); }
  void TearDown() override {
    EXPECT_EQ(alerts, Alerts{});
    EXPECT_EQ(exec.TDNestCnt, -1);
  }
};

TEST_F(Allocator, SizeZeroGivesNothingAndIsNoFailure) {
  Pool *pool = exec_create_pool(&exec, MEMF_ANY, 256, 64);
  EXPECT_EQ(exec_alloc_pooled(&exec, pool, 0), nullptr);
  exec_delete_pool(&exec, pool);
  EXPECT_EQ(alloc(0), 0u);
  EXPECT_EQ(exec_allocate(region, 0), nullptr);
  EXPECT_EQ(exec_alloc_vec(&exec, 0, MEMF_ANY), nullptr);
  EXPECT_EQ(exec_alloc_abs(&exec, 0, at(kLower + 1)), nullptr);
  EXPECT_EQ(process.pr_Result2, 0);
  EXPECT_TRUE(all_free());
}

TEST_F(Allocator, FreeingNothingDoesNothing) {
  free(0, 8);
  free(kLower, 0);
  exec_deallocate(region, at(kLower), 0);
  exec_free_vec(&exec, nullptr);
  exec_delete_pool(&exec, nullptr);
  EXPECT_TRUE(all_free());
}

TEST_F(Allocator, SizesNearFourGigabytesFail) {
  for (ULONG size = -2 * kHeader; size != 0; size++) {
    SCOPED_TRACE(size);
    EXPECT_EQ(alloc(size), 0u);
    EXPECT_EQ(alloc(size, MEMF_REVERSE | MEMF_CLEAR), 0u);
    EXPECT_EQ(exec_allocate(region, size), nullptr);
    EXPECT_EQ(exec_alloc_vec(&exec, size, MEMF_ANY), nullptr);
    EXPECT_EQ(exec_alloc_abs(&exec, size, at(kLower + 0x100)), nullptr);
    for (ULONG puddle : {ULONG{256}, size}) {
      Pool *pool = exec_create_pool(&exec, MEMF_ANY, puddle, puddle);
      EXPECT_EQ(exec_alloc_pooled(&exec, pool, size), nullptr);
      EXPECT_EQ(exec_alloc_pooled(&exec, pool, 8) == nullptr, puddle == size);
      exec_delete_pool(&exec, pool);
    }
    free(kLower + 0x100, size);
    exec_deallocate(region, at(kLower + 0x100), size);
    EXPECT_EQ(take_alerts(), (Alerts{AN_BadFreeAddr, AN_BadFreeAddr}));
    ASSERT_TRUE(all_free());
  }
}

TEST_F(Allocator, OnlyAFailedAllocMemSetsResult2AndOnlyInAProcess) {
  EXPECT_EQ(exec_allocate(region, kSize + 1), nullptr);
  EXPECT_EQ(exec_alloc_abs(&exec, 8, at(kUpper)), nullptr);
  process.pr_Task.tc_Node.ln_Type = NT_TASK;
  EXPECT_EQ(alloc(kSize + 1), 0u);
  EXPECT_EQ(process.pr_Result2, 0);

  process.pr_Task.tc_Node.ln_Type = NT_PROCESS;
  EXPECT_EQ(alloc(8, MEMF_FAST), 0u);
  EXPECT_NE(alloc(8), 0u);
  EXPECT_EQ(process.pr_Result2, 103);
}

TEST_F(Allocator, FreeingHalfABlockReleasesWholeUnits) {
  const ULONG block = alloc(100);
  free(block, 50);
  EXPECT_EQ(chunks(region), (Chunks{{block, 56}, {block + 104, kSize - 104}}));
}

TEST_F(Allocator, DeallocateOutsideTheBoundsEnlargesTheRegion) {
  exec_deallocate(region, at(kUpper + 64), 32);
  EXPECT_EQ(region->mh_Free, kSize + 32);
  EXPECT_EQ(address(exec_allocate(region, kSize)), kLower);
  EXPECT_EQ(address(exec_allocate(region, 32)), kUpper + 64);
}

TEST_F(Allocator, AddMemListTrimsInwardsAndIgnoresWhatIsTooSmall) {
  constexpr ULONG kOther = kBase + 0x10000;
  for (ULONG size : {ULONG{0}, kHeader, kHeader + 7, ULONG{0xFFFFFFF0}})
    exec_add_mem_list(&exec, size, MEMF_FAST, 0, at(kOther), nullptr);
  EXPECT_EQ(avail(MEMF_FAST | MEMF_TOTAL), 0u);
  EXPECT_TRUE(holds_only(kOther, 2 * kHeader, kDirt));

  exec_add_mem_list(&exec, 1002, MEMF_FAST, 0, at(kOther + 3), "odd");
  EXPECT_EQ(chunks(at<MemHeader>(kOther + 8)), (Chunks{{kOther + 8 + kHeader, 992 - kHeader}}));
  EXPECT_EQ(exec_type_of_mem(&exec, at(kOther + 8)), 0u);  // the header itself
  EXPECT_EQ(exec_type_of_mem(&exec, at(kOther + 999)), MEMF_FAST);
  EXPECT_EQ(exec_type_of_mem(&exec, at(kOther + 1000)), 0u);
}

TEST_F(Allocator, FreeingOutsideEveryRegionRaisesBadFreeAddr) {
  ASSERT_EQ(alloc(kSize), kLower);
  free(kUpper, 8);
  free(kLower - 8, 8);
  free(kUpper - 8, 16);
  exec_free_vec(&exec, at(kLower + 5));
  EXPECT_EQ(take_alerts(), Alerts(4, AN_BadFreeAddr));
  EXPECT_EQ(avail(), 0u);
}

TEST_F(Allocator, ADamagedChunkRaisesAnAlertFromEveryWalk) {
  // Free: 16 bytes at kLower, and all from kLower + 32.
  ASSERT_EQ(alloc(32), kLower);
  free(kLower, 16);
  struct Damage {
    const char *name;
    ULONG next, bytes;
    ULONG request;  // a size that makes the allocator rely on the damage
  };
  for (const Damage &damage :
       {Damage{"a loop", kLower, 16, 64}, Damage{"a link that falls", kLower - 64, 16, 64},
        Damage{"an odd link", kLower + 33, 16, 64},
        Damage{"a size that overlaps the next", kLower + 32, kSize - 16, kSize - 24},
        Damage{"a size beyond all that is free", 0, 0xFFFFFFFF, 64}}) {
    SCOPED_TRACE(damage.name);
    at<ULONG>(kLower)[0] = damage.next;
    at<ULONG>(kLower)[1] = damage.bytes;
    EXPECT_EQ(alloc(damage.request), 0u);
    EXPECT_EQ(alloc(damage.request, MEMF_REVERSE), 0u);
    EXPECT_EQ(exec_alloc_abs(&exec, 8, at(kLower + 40)), nullptr);
    free(kLower + 16, 16);
    EXPECT_EQ(take_alerts(), Alerts(4, AN_MemCorrupt));
    EXPECT_EQ(avail(MEMF_LARGEST), 0u);
    EXPECT_EQ(take_alerts(), Alerts{AN_MemoryInsane});
  }
}

TEST_F(Allocator, AvailMemLargestNoticesAWrongTotal) {
  region->mh_Free += 8;
  EXPECT_EQ(avail(), kSize + 8);
  EXPECT_EQ(take_alerts(), Alerts{});
  avail(MEMF_LARGEST);
  EXPECT_EQ(take_alerts(), Alerts{AN_MemoryInsane});
}

TEST_F(Allocator, AllocEntryNamesTheListWhenThatIsWhatFails) {
  ASSERT_EQ(alloc(kSize), kLower);
  EntryList wanted{};
  wanted.add(8, MEMF_CHIP);
  EXPECT_EQ(address(exec_alloc_entry(&exec, wanted.list())), 0x80000001u);
}

TEST_F(Allocator, CreatePoolChecksOnlyItsThreshold) {
  EXPECT_EQ(exec_create_pool(&exec, MEMF_ANY, 100, 101), nullptr);
  Pool *pool = exec_create_pool(&exec, MEMF_FAST, 100, 100);
  ASSERT_NE(pool, nullptr);
  EXPECT_EQ(exec_alloc_pooled(&exec, pool, 8), nullptr);
  EXPECT_EQ(process.pr_Result2, 103);
}

TEST_F(Allocator, SmallBlocksShareAPuddleAndLargeOnesHaveTheirOwn) {
  Pool *pool = exec_create_pool(&exec, MEMF_ANY, 256, 64);
  const ULONG before = avail();
  std::vector<APTR> small(4);
  for (APTR &block : small) block = exec_alloc_pooled(&exec, pool, 64);
  EXPECT_EQ(avail(), before - (kHeader + 256));
  exec_free_pooled(&exec, pool, small.back(), 64);
  small.pop_back();

  APTR large = exec_alloc_pooled(&exec, pool, 65);
  EXPECT_EQ(avail(), before - (kHeader + 256) - (kHeader + 72));
  exec_free_pooled(&exec, pool, large, 65);
  for (APTR block : small) exec_free_pooled(&exec, pool, block, 64);
  EXPECT_EQ(avail(), before);
}

TEST_F(Allocator, FreePooledRefusesStrangersAndRepeats) {
  Pool *pool = exec_create_pool(&exec, MEMF_ANY, 256, 64);
  APTR first = exec_alloc_pooled(&exec, pool, 8);
  ASSERT_NE(exec_alloc_pooled(&exec, pool, 8), nullptr);
  exec_free_pooled(&exec, pool, at(alloc(8)), 8);
  exec_free_pooled(&exec, pool, first, 8);
  exec_free_pooled(&exec, pool, first, 8);
  exec_free_pooled(&exec, pool, nullptr, 8);
  EXPECT_EQ(take_alerts(), (Alerts{AN_BadFreeAddr, AN_FreeTwice}));
}

// Memory is full. Each call of a handler adds its letter to `calls`: a capital with MEMHF_RECYCLE.
class Handlers : public Allocator {
 protected:
  struct Installed {
    Interrupt interrupt;
    Handler code;
  };

  void SetUp() override { ASSERT_EQ(alloc(kSize), kLower); }

  Interrupt *add(char letter, BYTE priority, const Handler &body) {
    Installed &handler = installed[letter - 'a'];
    handler.code = [=](const MemHandlerData &data) {
      calls += static_cast<char>(data.memh_Flags & MEMHF_RECYCLE ? toupper(letter) : letter);
      EXPECT_GE(exec.TDNestCnt, 0) << "not under Forbid";
      return body(data);
    };
    handler.interrupt.is_Node.ln_Pri = priority;
    handler.interrupt.is_Data = &handler.code;
    exec_add_mem_handler(&exec, &handler.interrupt);
    return &handler.interrupt;
  }

  // Frees some bytes each time, and gives a fixed answer.
  Handler freeing(ULONG bytes, LONG answer) {
    return [=](const MemHandlerData &) {
      free(kLower + freed, bytes);
      freed += bytes;
      return answer;
    };
  }

  Installed installed[4]{};
  std::string calls;
  ULONG freed = 0;
};

TEST_F(Handlers, RunByPriorityThenInOrderOfAdding) {
  add('a', -5, freeing(0, MEM_DID_NOTHING));
  add('b', 5, freeing(0, MEM_ALL_DONE));
  add('c', 5, freeing(0, MEM_DID_NOTHING));
  add('d', 9, freeing(0, MEM_ALL_DONE));
  EXPECT_EQ(alloc(8), 0u);
  EXPECT_EQ(calls, "dbca");
  EXPECT_EQ(process.pr_Result2, 103);
}

TEST_F(Handlers, SeeTheRequestAsItWasMade) {
  add('a', 0, [](const MemHandlerData &data) {
    EXPECT_EQ(data.memh_RequestSize, 13u);
    EXPECT_EQ(data.memh_RequestFlags, MEMF_CHIP | MEMF_CLEAR);
    return MEM_DID_NOTHING;
  });
  alloc(13, MEMF_CHIP | MEMF_CLEAR);
  EXPECT_EQ(calls, "a");
}

TEST_F(Handlers, DidNothingMeansNoRetry) {
  add('a', 0, freeing(64, MEM_DID_NOTHING));
  EXPECT_EQ(alloc(8), 0u);
}

TEST_F(Handlers, AllDoneMeansOneRetry) {
  add('a', 2, freeing(8, MEM_ALL_DONE));
  add('b', 1, freeing(8, MEM_ALL_DONE));
  add('c', 0, freeing(8, MEM_ALL_DONE));
  EXPECT_EQ(alloc(16, MEMF_CLEAR), kLower);
  EXPECT_EQ(calls, "ab");
  EXPECT_TRUE(holds_only(kLower, 16, 0));
  EXPECT_EQ(process.pr_Result2, 0);
}

TEST_F(Handlers, TryAgainRepeatsWithRecycleAndTheNextStartsAfresh) {
  add('a', 1,
      [&](const MemHandlerData &) { return calls.size() < 3 ? MEM_TRY_AGAIN : MEM_ALL_DONE; });
  add('b', 0, freeing(8, MEM_TRY_AGAIN));
  EXPECT_EQ(alloc(16), kLower);
  EXPECT_EQ(calls, "aAAbB");
}

TEST_F(Handlers, AreSkippedWithNoExpungeAndForSizeZero) {
  add('a', 0, freeing(64, MEM_ALL_DONE));
  EXPECT_EQ(alloc(8, MEMF_NO_EXPUNGE), 0u);
  EXPECT_EQ(alloc(0), 0u);
  EXPECT_EQ(exec_alloc_abs(&exec, 8, at(kLower)), nullptr);
  EXPECT_EQ(calls, "");
}

TEST_F(Handlers, MayRemoveThemselvesAndTheNext) {
  Interrupt *next = add('b', 1, freeing(0, MEM_DID_NOTHING));
  Interrupt *self = nullptr;
  self = add('a', 2, [&](const MemHandlerData &) {
    for (Interrupt *gone : {self, next}) {
      exec_rem_mem_handler(&exec, gone);
      std::memset(gone, kDirt, sizeof *gone);
    }
    return MEM_ALL_DONE;
  });
  add('c', 0, freeing(0, MEM_DID_NOTHING));
  alloc(8);
  alloc(8);
  EXPECT_EQ(calls, "acc");
}

TEST_F(Handlers, DoNotRunForAHandlersOwnAllocation) {
  add('a', 0, [&](const MemHandlerData &) {
    EXPECT_EQ(alloc(8), 0u);
    return MEM_DID_NOTHING;
  });
  alloc(8);
  EXPECT_EQ(calls, "a");
}

}  // namespace
}  // namespace chipbus
