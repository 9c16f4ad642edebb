// Seeded random calls, made on the allocator and on the model. After each one the free lists must
// be exactly the model's runs of free memory, and so ordered, merged and summed in mh_Free.
#include <gtest/gtest.h>

#include <random>

#include "model.h"

namespace chipbus {
namespace {

class RandomCalls : public testing::TestWithParam<int>, protected System {
 protected:
  enum class Kind { kMem, kVec, kEntry, kPooled };
  struct Filled {
    ULONG address, size;
    UBYTE value;
  };
  struct Live {
    Kind kind;
    std::vector<Filled> blocks;
    MemList *list = nullptr;
    int pool = 0;
  };
  struct PoolState {
    Pool *handle = nullptr;
    ULONG flags = 0;
  };
  static constexpr int kPools = 3;

  // Added worst first, with two of one priority, so that the order is the allocator's work.
  void SetUp() override {
    const auto add = [&](ULONG offset, ULONG bytes, ULONG attributes, LONG priority) {
      add_region(kBase + offset, bytes, attributes, priority);
      return ModelRegion{kBase + offset, attributes, std::string(bytes / 8, ModelRegion::kFree)};
    };
    const ModelRegion chip = add(0x1000, 0x2000, 0x703, -10), slow = add(0x8000, 0x1000, 0x705, -5),
                      first = add(0x6000, 0x1800, 0x605, 0), second = add(0x4000, 0x408, 0x404, 0);
    model.regions = {first, second, slow, chip};
  }

  ULONG below(ULONG limit) { return random() % limit; }
  ULONG any_size() { return below(below(8) ? 100 : 3000); }
  ULONG any_address() { return kBase + below(0x9100); }
  ULONG any_flags() {
    static constexpr ULONG kRequirements[] = {MEMF_ANY,      MEMF_ANY,    MEMF_CHIP,
                                              MEMF_FAST,     MEMF_PUBLIC, MEMF_FAST | MEMF_LOCAL,
                                              MEMF_24BITDMA, MEMF_KICK,   MEMF_CHIP | MEMF_FAST};
    const ULONG requirements = kRequirements[below(std::size(kRequirements))];
    return requirements | (random() & (MEMF_CLEAR | MEMF_REVERSE));
  }

  // The filling shows later whether anything else wrote to the block.
  Filled fill(ULONG block, ULONG size, ULONG flags) {
    EXPECT_TRUE(!(flags & MEMF_CLEAR) || holds_only(block, size, 0)) << "not cleared";
    const UBYTE value = 1 + below(255);
    if (block) std::memset(at(block), value, size);
    return {block, size, value};
  }

  void alloc_mem() {
    const ULONG size = any_size(), flags = any_flags(), block = alloc(size, flags);
    ASSERT_EQ(block, model.alloc(size, flags));
    if (block) live.push_back({Kind::kMem, {fill(block, (size + 7) / 8 * 8, flags)}});
    if (block) live.back().blocks[0].size = size;
  }

  void alloc_abs() {
    const ULONG size = any_size(), wanted = any_address();
    const ULONG block = address(exec_alloc_abs(&exec, size, at(wanted)));
    ASSERT_EQ(block, model.alloc_abs(wanted, size));
    if (block) live.push_back({Kind::kMem, {fill(wanted, size, 0)}});
  }

  void alloc_vec() {
    const ULONG size = 1 + any_size(), flags = any_flags(), start = model.alloc(size + 4, flags);
    ASSERT_EQ(address(exec_alloc_vec(&exec, size, flags)), start ? start + 4 : 0);
    if (!start) return;
    EXPECT_EQ(*at<ULONG>(start), size + 4);
    live.push_back({Kind::kVec, {fill(start + 4, size, flags)}});
  }

  static ULONG list_bytes(size_t count) {
    return offsetof(MemList, ml_ME) + count * sizeof(MemEntry);
  }

  void alloc_entry() {
    EntryList wanted{};
    for (ULONG count = below(EntryList::kMost + 1); wanted.count < count;) {
      const ULONG size = below(4) ? any_size() : 0;
      wanted.add(size, any_flags());
    }
    MemList *list = exec_alloc_entry(&exec, wanted.list());

    const Model before = model;
    ULONG expected = model.alloc(list_bytes(wanted.count), MEMF_PUBLIC);
    if (!expected) expected = 0x80000000 | MEMF_PUBLIC;
    std::vector<ULONG> blocks;
    for (int i = 0; i < wanted.count && expected < 0x80000000; i++) {
      const MemEntry &entry = wanted.entries[i];
      blocks.push_back(model.alloc(entry.me_Length, entry.me_Reqs));
      if (entry.me_Length && !blocks.back()) expected = 0x80000000 | entry.me_Reqs;
    }
    ASSERT_EQ(address(list), expected);
    if (expected >= 0x80000000) {
      model = before;
      return;
    }

    live.push_back({Kind::kEntry, {}, list});
    for (int i = 0; i < wanted.count; i++) {
      ASSERT_EQ(address(EntryList::entry(list, i).me_Addr), blocks[i]);
      live.back().blocks.push_back(
          fill(blocks[i], wanted.entries[i].me_Length, wanted.entries[i].me_Reqs));
    }
  }

  // Where a pool puts things is its own affair. The model learns which units it took and gave back,
  // and the comparison that follows fails if it touched anyone else's.
  void follow_pool(int pool) {
    const char mark = static_cast<char>('0' + pool);
    for (ModelRegion &region : model.regions) {
      ModelRegion actual{region.lower, 0, std::string(region.units.size(), ModelRegion::kTaken)};
      for (const auto &[start, bytes] : chunks(header_of(region)))
        actual.mark(start, bytes, ModelRegion::kFree);
      for (size_t i = 0; i < region.units.size(); i++) {
        char &unit = region.units[i];
        if (unit == mark || unit == ModelRegion::kFree)
          unit = actual.units[i] == ModelRegion::kFree ? ModelRegion::kFree : mark;
      }
    }
    for (const Live &item : live) {
      if (item.kind != Kind::kPooled || item.pool != pool) continue;
      const Filled &block = item.blocks[0];
      const ModelRegion *region = model.region_of(block.address);
      ASSERT_TRUE(region && region->suits(pools[pool].flags));
      ASSERT_EQ(region->owners(block.address, block.size).find_first_not_of(mark),
                std::string::npos);
    }
  }

  void use_pool() {
    const int index = static_cast<int>(below(kPools));
    PoolState &pool = pools[index];
    if (pool.handle && below(40) == 0) return delete_pool(index);
    if (pool.handle) {
      const ULONG size = any_size(), block = address(exec_alloc_pooled(&exec, pool.handle, size));
      EXPECT_EQ(block % 4, 0u);
      if (block) live.push_back({Kind::kPooled, {fill(block, size, pool.flags)}, nullptr, index});
    } else {
      const ULONG puddle = below(4) ? below(1000) : 0;
      pool.flags = any_flags();
      pool.handle = exec_create_pool(&exec, pool.flags, puddle, below(puddle + 1));
    }
    follow_pool(index);
  }

  void delete_pool(int index) {
    exec_delete_pool(&exec, std::exchange(pools[index].handle, nullptr));
    const auto in_pool = [=](const Live &item) {
      return item.kind == Kind::kPooled && item.pool == index;
    };
    live.erase(std::remove_if(live.begin(), live.end(), in_pool), live.end());
    for (ModelRegion &region : model.regions)
      std::replace(region.units.begin(), region.units.end(), static_cast<char>('0' + index),
                   ModelRegion::kFree);
  }

  void free_one() {
    if (live.empty()) return;
    std::swap(live[below(live.size())], live.back());
    const Live item = live.back();
    live.pop_back();
    for (const Filled &block : item.blocks)
      ASSERT_TRUE(holds_only(block.address, block.size, block.value)) << "overwritten";

    if (item.kind == Kind::kEntry) {
      exec_free_entry(&exec, item.list);
      for (const Filled &block : item.blocks) model.free(block.address, block.size);
      return model.free(address(item.list), list_bytes(item.blocks.size()));
    }
    const Filled &block = item.blocks[0];
    if (item.kind == Kind::kPooled) {
      exec_free_pooled(&exec, pools[item.pool].handle, at(block.address), block.size);
      return follow_pool(item.pool);
    }
    if (item.kind == Kind::kVec)
      exec_free_vec(&exec, at(block.address));
    else
      free(block.address, block.size);
    model.free(block.address, block.size);  // AllocVec's size shares the block's first unit
  }

  // Any overlap with free memory is refused, and changes nothing.
  void free_twice() {
    const ULONG start = any_address(), size = 1 + any_size();
    const ModelRegion *region = model.region_of(start);
    if (!region || !region->holds(start + size - 1)) return;
    if (region->owners(start, size).find(ModelRegion::kFree) == std::string::npos) return;
    free(start, size);
    ASSERT_EQ(std::exchange(alerts, {}), std::vector<ULONG>{AN_FreeTwice});
  }

  void ask() {
    const ULONG requirements = any_flags(),
                flags = requirements | (random() & (MEMF_LARGEST | MEMF_TOTAL));
    ASSERT_EQ(avail(flags), model.avail(flags));
    const ULONG somewhere = any_address();
    const ModelRegion *region = model.region_of(somewhere);
    ASSERT_EQ(exec_type_of_mem(&exec, at(somewhere)), region ? region->attributes : 0);
  }

  static MemHeader *header_of(const ModelRegion &region) {
    return at<MemHeader>(region.lower - kHeader);
  }

  void compare() {
    for (const ModelRegion &region : model.regions) {
      ASSERT_EQ(chunks(header_of(region)), region.chunks());
      ASSERT_EQ(header_of(region)->mh_Free,
                8 * std::count(region.units.begin(), region.units.end(), ModelRegion::kFree));
    }
    ASSERT_TRUE(alerts.empty());
    ASSERT_EQ(exec.TDNestCnt, -1);
  }

  // Memory fills up and drains in turn, so that both failures and merges are common.
  void step(int number) {
    const bool filling = number / 500 % 2 == 0;
    if (below(100) < (filling ? 15 : 55)) return free_one();
    switch (below(8)) {
      case 0: return alloc_abs();
      case 1: return alloc_vec();
      case 2: return alloc_entry();
      case 3: return use_pool();
      case 4: return free_twice();
      case 5: return ask();
      default: return alloc_mem();
    }
  }

  std::mt19937 random{static_cast<unsigned>(GetParam())};
  Model model;
  std::vector<Live> live;
  PoolState pools[kPools];
};

TEST_P(RandomCalls, AgreeWithTheModel) {
  for (int number = 0; number < 4000; number++) {
    step(number);
    compare();
    ASSERT_FALSE(HasFailure()) << "seed " << GetParam() << ", call " << number;
  }
  while (!live.empty()) free_one();
  for (int pool = 0; pool < kPools; pool++) delete_pool(pool);
  compare();
  EXPECT_EQ(avail(), avail(MEMF_TOTAL));
}

INSTANTIATE_TEST_SUITE_P(Seeds, RandomCalls, testing::Range(1, 9));

}  // namespace
}  // namespace chipbus
