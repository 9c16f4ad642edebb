// What the allocator runs on in these tests: an ExecBase, a process and some memory below 4 GB.
#ifndef TESTS_ALLOCATOR_SYSTEM_H
#define TESTS_ALLOCATOR_SYSTEM_H

#include <sys/mman.h>

#include <cstring>
#include <functional>
#include <stdexcept>
#include <utility>
#include <vector>

extern "C" {
#include <dos/dosextens.h>
#include <exec/alerts.h>

#include "memory/memory.h"
}

namespace chipbus {

inline ULONG address(const void *pointer) { return reinterpret_cast<uintptr_t>(pointer); }

template <typename T = UBYTE>
T *at(ULONG address) {
  return reinterpret_cast<T *>(uintptr_t{address});
}

// A low-memory handler's is_Data points to one of these.
using Handler = std::function<LONG(const MemHandlerData &)>;
// Free chunks as address and size.
using Chunks = std::vector<std::pair<ULONG, ULONG>>;

class System {
 public:
  static constexpr ULONG kBase = 0x10000000, kBytes = 0x40000;
  static constexpr ULONG kHeader = sizeof(MemHeader);  // larger than on the 68000
  static constexpr UBYTE kDirt = 0xA5;                 // what memory holds at first

  // The allocator's hook takes no context.
  static inline std::vector<ULONG> alerts;

  System() {
    if (mmap(at(kBase), kBytes, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0) !=
        at(kBase))
      throw std::runtime_error("cannot map memory below 4 GB");
    std::memset(at(kBase), kDirt, kBytes);
    NewList(&exec.MemList);
    NewMinList(&exec.ex_MemHandlers);
    exec.TDNestCnt = -1;
    process.pr_Task.tc_Node.ln_Type = NT_PROCESS;
    exec.ThisTask = &process.pr_Task;
    alerts.clear();
  }
  ~System() { munmap(at(kBase), kBytes); }
  System(const System &) = delete;
  System &operator=(const System &) = delete;

  // Adds a region whose free memory is exactly `bytes` at `lower`.
  MemHeader *add_region(ULONG lower, ULONG bytes, ULONG attributes, LONG priority) {
    exec_add_mem_list(&exec, kHeader + bytes, attributes, priority, at(lower - kHeader), nullptr);
    return at<MemHeader>(lower - kHeader);
  }

  ULONG alloc(ULONG size, ULONG flags = MEMF_ANY) {
    return address(exec_alloc_mem(&exec, size, flags));
  }
  void free(ULONG block, ULONG size) { exec_free_mem(&exec, at(block), size); }
  ULONG avail(ULONG flags = MEMF_ANY) { return exec_avail_mem(&exec, flags); }

  // A chunk is two longs: the next one's address, and its own size.
  static Chunks chunks(const MemHeader *region) {
    Chunks list;
    for (ULONG chunk = address(region->mh_First); chunk; chunk = at<ULONG>(chunk)[0])
      list.emplace_back(chunk, at<ULONG>(chunk)[1]);
    return list;
  }

  static bool holds_only(ULONG block, ULONG size, UBYTE value) {
    return size == 0 ||
           (*at(block) == value && std::memcmp(at(block), at(block + 1), size - 1) == 0);
  }

  ExecBase exec{};
  Process process{};
};

// A MemList with room for more than one entry.
struct EntryList {
  static constexpr int kMost = 4;
  Node node;
  UWORD count;
  MemEntry entries[kMost];

  MemList *list() { return reinterpret_cast<MemList *>(this); }
  void add(ULONG size, ULONG flags) {
    entries[count].me_Reqs = flags;
    entries[count++].me_Length = size;
  }
  static MemEntry &entry(MemList *list, int index) {
    return at<MemEntry>(address(list) + offsetof(MemList, ml_ME))[index];
  }
};

}  // namespace chipbus

#endif
